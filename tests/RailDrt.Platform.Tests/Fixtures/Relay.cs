using System.Net;
using System.Net.Sockets;

namespace RailDrt.Platform.Tests.Fixtures;

/// <summary>Passes connections on to a server, until a test cuts them.</summary>
internal sealed class Relay : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, Ports.Pair());
    private TaskCompletionSource _cut = new();

    public Relay(string host, int port)
    {
        _listener.Start();
        _ = Task.Run(async () =>
        {
            while (true)
            {
                _ = PassAsync(await _listener.AcceptTcpClientAsync(), host, port);
            }
        });
    }

    public int Port => ((IPEndPoint)_listener.LocalEndpoint).Port;

    public void Cut() => _cut.TrySetResult();

    public void Mend() => _cut = new();

    public void Dispose()
    {
        Cut();
        _listener.Dispose();
    }

    private async Task PassAsync(TcpClient caller, string host, int port)
    {
        using TcpClient from = caller, to = new() { NoDelay = caller.NoDelay = true };
        if (_cut.Task is { IsCompleted: false } cut)
        {
            await to.ConnectAsync(host, port);
            await Task.WhenAny(from.GetStream().CopyToAsync(to.GetStream()), to.GetStream().CopyToAsync(from.GetStream()), cut);
        }
    }
}
