namespace RailDrt.Platform.Tests.Fixtures;

/// <summary>A <c>raildrt serve</c> with low limits, for the tests of one class.</summary>
public sealed class Server : IAsyncLifetime
{
    internal Served Served { get; } = new(("RAILDRT_MAX_REQUEST_MB", "1"), ("RAILDRT_MAX_QUEUED", "50"));

    public async ValueTask InitializeAsync() => await Served.StartAsync();

    public ValueTask DisposeAsync()
    {
        Served.Dispose();
        return ValueTask.CompletedTask;
    }
}
