using Google.Api;
using Google.Protobuf;
using RailDrt.Studies.Outputs;

namespace RailDrt.Studies.Service.Results;

/// <summary>Writes an ended study's outputs when they are first asked for, with the code that a local run uses, and keeps them.</summary>
internal sealed class OutputShelf(StudyStore store, ResultReader results) : IDisposable
{
    private static readonly Dictionary<string, string> ContentTypes = new()
    {
        [".html"] = "text/html; charset=utf-8",
        [".csv"] = "text/csv; charset=utf-8",
        [".json"] = "application/json",
        [".geojson"] = "application/geo+json",
        [".svg"] = "image/svg+xml",
        [".zip"] = "application/zip",
        [".xlsx"] = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    };

    private readonly SemaphoreSlim _writing = new(1);

    public async Task<ListOutputsResponse> ListAsync(string id) =>
        ListOutputsResponse.Parser.ParseFrom(await store.Outputs.FindAsync(id) ?? await WriteAsync(id));

    public async Task<HttpBody> ReadAsync(string id, string path) =>
        (await ListAsync(id)).Paths.Contains(path) && await store.Outputs.FindAsync($"{id}/{path}") is { } content
            ? new HttpBody { Data = content, ContentType = ContentTypes.GetValueOrDefault(Path.GetExtension(path), "application/octet-stream") }
            : throw Refusal(StatusCode.NotFound, "The study has no such output. ListOutputs gives their paths.");

    public void Dispose() => _writing.Dispose();

    private async Task<ByteString> WriteAsync(string id)
    {
        await _writing.WaitAsync();
        var scratch = Directory.CreateTempSubdirectory("raildrt-");
        try
        {
            return await store.Outputs.FindAsync(id) ?? await WriteAsync(id, scratch.FullName);
        }
        finally
        {
            _writing.Release();
            scratch.Delete(recursive: true);
        }
    }

    private async Task<ByteString> WriteAsync(string id, string scratch)
    {
        var check = await results.CheckOfAsync(id);
        using var folder = OutputFolder.Open(scratch, []) ?? throw new IOException("The temporary folder cannot be written to.");
        var outputs = new StudyOutputs(new StudyResult { Name = check.Name, Problems = { check.Problems } }, check.Scenarios.Count, folder);
        for (var index = 0; index < check.Scenarios.Count; index++)
        {
            outputs.Add(index, await results.ReadAsync(id, index));
        }

        await outputs.FinishAsync();
        foreach (var path in folder.Files)
        {
            await store.Outputs.AddAsync($"{id}/{path}", await File.ReadAllBytesAsync(folder.Staged(path)));
        }

        var list = new ListOutputsResponse { Paths = { folder.Files } }.ToByteString();
        await store.Outputs.AddAsync(id, list.Memory);
        return list;
    }
}
