using System.Diagnostics;
using System.Net;
using System.Text;
using System.Text.Json;
using Google.Protobuf;
using RailDrt.Cli.Screen;

namespace RailDrt.Cli.Remote;

/// <summary>The server cannot be reached, or has said no.</summary>
internal sealed class ServerException(string message, int exitCode) : Exception(message)
{
    public int ExitCode => exitCode;
}

/// <summary>Calls the front door. Every call of ours can be repeated, so once the server has answered, an outage is waited out.</summary>
internal sealed class RestClient(Uri server, Terminal terminal) : IDisposable
{
    private static readonly TimeSpan PatienceAtFirst = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(30);
    private static readonly JsonParser Parser = new(JsonParser.Settings.Default.WithIgnoreUnknownFields(true));

    private readonly HttpClient _http = new(
        new SocketsHttpHandler { UseProxy = !server.IsLoopback, AllowAutoRedirect = false, ConnectTimeout = PatienceAtFirst })
    {
        BaseAddress = new Uri(server.GetLeftPart(UriPartial.Path).TrimEnd('/') + "/v1/"),
        Timeout = TimeSpan.FromMinutes(10),
        DefaultRequestHeaders =
        {
            ExpectContinue = true,
            Authorization = Environment.GetEnvironmentVariable("RAILDRT_API_KEY")?.Trim() is { Length: > 0 } key ? new("Bearer", key) : null,
        },
    };

    private bool _hasAnswered;

    public Task<T> GetAsync<T>(string path, CancellationToken giveUp)
        where T : IMessage, new() => CallAsync<T>(() => _http.GetAsync($"./{path}", giveUp), giveUp);

    public Task<T> PostAsync<T>(string path, IMessage? body, CancellationToken giveUp)
        where T : IMessage, new() =>
        CallAsync<T>(() => _http.PostAsync($"./{path}", new StringContent(body?.ToString() ?? "{}", Encoding.UTF8, "application/json"), giveUp), giveUp);

    public Task<UploadedFile> UploadAsync(ByteString content, CancellationToken giveUp) => CallAsync<UploadedFile>(
        () => _http.PostAsync("files",
            new ReadOnlyMemoryContent(content.Memory) { Headers = { ContentType = new("application/octet-stream") } }, giveUp), giveUp);

    public void Dispose() => _http.Dispose();

    private async Task<T> CallAsync<T>(Func<Task<HttpResponseMessage>> call, CancellationToken giveUp)
        where T : IMessage, new()
    {
        for (var (started, attempt) = (Stopwatch.GetTimestamp(), 0); ; attempt++)
        {
            try
            {
                using var response = await call();
                return await ReadAsync<T>(response, giveUp);
            }
            catch (Exception error) when (error is HttpRequestException or IOException or TaskCanceledException && !giveUp.IsCancellationRequested)
            {
                if (Stopwatch.GetElapsedTime(started) > (_hasAnswered ? Patience : PatienceAtFirst))
                {
                    throw new ServerException($"The server at {server.Authority} does not answer. {error.Message}", ExitCode.Failed);
                }

                if (attempt == 0 && _hasAnswered)
                {
                    terminal.Error.WriteLine("warning: The server is away. Waiting for it.");
                }

                await Task.Delay(500, giveUp);
            }
        }
    }

    private async Task<T> ReadAsync<T>(HttpResponseMessage response, CancellationToken giveUp)
        where T : IMessage, new()
    {
        _hasAnswered = true;
        if (response.StatusCode is HttpStatusCode.BadGateway or HttpStatusCode.ServiceUnavailable or HttpStatusCode.GatewayTimeout)
        {
            response.EnsureSuccessStatusCode();
        }

        using var body = new StreamReader(await response.Content.ReadAsStreamAsync(giveUp));
        try
        {
            return response.IsSuccessStatusCode ? Parser.Parse<T>(body) : throw new ServerException(
                response.StatusCode == HttpStatusCode.Unauthorized
                    ? "The server wants an API key. Put a valid one in RAILDRT_API_KEY."
                    : $"The server says: {JsonElement.Parse(await body.ReadToEndAsync(giveUp)).GetProperty("message")}",
                response.StatusCode is HttpStatusCode.TooManyRequests or >= HttpStatusCode.InternalServerError ? ExitCode.Failed : ExitCode.BadInput);
        }
        catch (Exception error)
            when (error is JsonException or InvalidJsonException or InvalidProtocolBufferException or KeyNotFoundException or InvalidOperationException)
        {
            throw new ServerException(
                $"{server.Authority} answers with {(int)response.StatusCode}, and not as RailDrt does. Give the address of its REST port.", ExitCode.BadInput);
        }
    }
}
