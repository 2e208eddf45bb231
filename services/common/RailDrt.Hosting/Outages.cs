using Grpc.Core;
using RailDrt.Hosting.Storage;

namespace RailDrt.Hosting;

/// <summary>Failures that pass: the store, the broker or another service is away for a while.</summary>
internal static class Outages
{
    public static readonly TimeSpan RetryEvery = TimeSpan.FromSeconds(1);

    public static bool IsOutage(this Exception error) =>
        error is StoreAwayException or TimeoutException or RpcException { StatusCode: StatusCode.Unavailable or StatusCode.DeadlineExceeded }
            or RpcException { Status.DebugException: HttpRequestException or IOException };

    /// <summary>Tries until it works, or until <paramref name="giveUp"/>.</summary>
    public static async Task<T> SitOutAsync<T>(this ILogger log, string subject, Func<Task<T>> work, CancellationToken giveUp)
    {
        for (var attempt = 0; ; attempt++)
        {
            try
            {
                return await work();
            }
            catch (Exception error) when (error.IsOutage())
            {
                if (attempt % 30 == 0)
                {
                    log.HeldUp(subject, error.Message);
                }

                await Task.Delay(RetryEvery, giveUp);
            }
        }
    }

    /// <summary>Logs a failure of work that a later round will try again.</summary>
    public static async Task GuardAsync(this ILogger log, string subject, Func<Task> work)
    {
        try
        {
            await work();
        }
        catch (Exception error) when (error.IsOutage())
        {
            log.HeldUp(subject, error.Message);
        }
        catch (Exception error)
        {
            log.BrokeDown(subject, error);
        }
    }
}
