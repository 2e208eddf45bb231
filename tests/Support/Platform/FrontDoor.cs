using Google.Protobuf;
using Grpc.Net.Client;

namespace RailDrt.Tests;

/// <summary>Calls a platform as an outside program would.</summary>
internal sealed class FrontDoor : IDisposable
{
    private static int _studies;

    public FrontDoor(int port, string? key = null)
    {
        HttpClient Client(int at) => new(new SocketsHttpHandler { UseProxy = false })
        {
            BaseAddress = new Uri($"http://127.0.0.1:{at}"),
            DefaultRequestHeaders = { Authorization = key is null ? null : new("Bearer", key) },
        };
        Rest = Client(port);
        Channel = GrpcChannel.ForAddress($"http://127.0.0.1:{port + 1}",
            new() { HttpClient = Client(port + 1), DisposeHttpClient = true, MaxReceiveMessageSize = null });
        (Studies, Bookings) = (new(Channel), new(Channel));
    }

    public HttpClient Rest { get; }

    public GrpcChannel Channel { get; }

    public StudyService.StudyServiceClient Studies { get; }

    public BookingService.BookingServiceClient Bookings { get; }

    public string Url => Rest.BaseAddress!.AbsoluteUri;

    /// <summary>Scenarios that each take their whole time limit, and that no earlier study has asked for.</summary>
    public static string SlowStudy(int scenarios, double seconds) => $$"""
        kind: timetable
        line: {stops: stops.csv, sidings: midpoints}
        parameters: {vehicles: 6, first_departure_s: {{100 + Interlocked.Increment(ref _studies)}}}
        time_limit_s: {{seconds}}
        sweep: {parameters.max_sidings: [{{string.Join(", ", Enumerable.Range(0, scenarios))}}]}
        """;

    /// <summary>Scenarios that take milliseconds, and that no earlier study has asked for.</summary>
    public static string QuickStudy(int scenarios) => $$"""
        kind: capacity
        network: {stations: stations.csv, links: grid-links.csv}
        demand: {model: gravity, passengers_per_hour: 30000}
        parameters: {track_cost_per_km: {{50_000_000 + Interlocked.Increment(ref _studies)}}}
        sweep: {parameters.value_of_time: [{{string.Join(", ", Enumerable.Range(0, scenarios).Select(i => 10 + i / 100.0))}}]}
        """;

    /// <summary>Uploads those of the examples' tables that the study names.</summary>
    public async Task<StudyDefinition> DefineAsync(string text)
    {
        var definition = new StudyDefinition { Text = text };
        foreach (var path in Directory.GetFiles(Repository.At("examples"), "*.csv", SearchOption.AllDirectories)
            .Where(path => text.Contains($" {Path.GetFileName(path)}")))
        {
            definition.Files[Path.GetFileName(path)] = await UploadAsync(await File.ReadAllBytesAsync(path));
        }

        return definition;
    }

    public async Task<string> UploadAsync(byte[] content) => (await Studies.UploadFileAsync(new() { File = new() { Data = ByteString.CopyFrom(content) } })).Id;

    public async Task<Study> SubmitAsync(string text, string requestId = "") =>
        await Studies.SubmitStudyAsync(new() { Definition = await DefineAsync(text), RequestId = requestId });

    public async Task<Study> WhenAsync(Study study, Func<Study, bool> holds)
    {
        await Wait.UntilAsync(async () => holds(study = await Studies.GetStudyAsync(new() { Id = study.Id })));
        return study;
    }

    public Task<Study> WhenSolvingAsync(Study study) => WhenAsync(study, now => now.Scenarios.Any(scenario => scenario.Progress is { HasObjective: true }));

    public Task<Study> WhenEndedAsync(Study study) => WhenAsync(study, now => now.State != StudyState.Running);

    public async Task<List<Study>> WatchAsync(Study study)
    {
        using var call = Studies.WatchStudy(new() { Id = study.Id }, deadline: DateTime.UtcNow + Wait.Patience);
        return await call.ResponseStream.ReadAllAsync().ToListAsync();
    }

    public void Dispose()
    {
        Channel.Dispose();
        Rest.Dispose();
    }
}
