using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Runtime.CompilerServices;

namespace RailDrt.Tests;

internal static class Wait
{
    /// <summary>Only there so that a test that hangs ends.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    public static readonly HttpClient Http = new(new SocketsHttpHandler { UseProxy = false });

    public static Task UntilAsync(Func<bool> holds, [CallerArgumentExpression(nameof(holds))] string what = "") =>
        UntilAsync(() => Task.FromResult(holds()), what);

    /// <summary>A server that does not answer yet counts as "no".</summary>
    public static async Task UntilAsync(Func<Task<bool>> holds, [CallerArgumentExpression(nameof(holds))] string what = "")
    {
        Exception? last = null;
        for (var started = Stopwatch.GetTimestamp(); Stopwatch.GetElapsedTime(started) < Patience; await Task.Delay(50))
        {
            try
            {
                if (await holds())
                {
                    return;
                }
            }
            catch (Exception error) when (error is HttpRequestException or IOException or RpcException { StatusCode: StatusCode.Unavailable })
            {
                last = error;
            }
        }

        throw new TimeoutException($"This never came true: {what}", last);
    }

    public static Task UntilHealthyAsync(Child server, int port) => UntilAsync(async () => server.HasExited
        ? throw new InvalidOperationException($"The server has ended:\n{server.Output}")
        : (await Http.GetAsync($"http://127.0.0.1:{port}/healthz")).IsSuccessStatusCode);
}

internal static class Ports
{
    /// <summary>Below the range from which the system gives ports to clients.</summary>
    private static int _last = 12_000 + Environment.ProcessId % 90 * 200;

    /// <summary>A port that is free on loopback, as the next one is.</summary>
    public static int Pair()
    {
        var port = Interlocked.Add(ref _last, 2);
        try
        {
            using TcpListener first = new(IPAddress.Loopback, port), second = new(IPAddress.Loopback, port + 1);
            first.Start();
            second.Start();
            return port;
        }
        catch (SocketException)
        {
            return Pair();
        }
    }
}
