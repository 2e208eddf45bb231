using System.Collections.Concurrent;

namespace RailDrt.Studies.Service.Tracking;

/// <summary>Tells a job that is waiting its turn from one that is lost, so that a long queue is not filled with copies.</summary>
internal sealed class QueueWatch(PlatformSettings settings)
{
    /// <summary>By kind: when a worker last reported, and when the latest command that any has taken was sent.</summary>
    private readonly ConcurrentDictionary<string, (DateTimeOffset Heard, DateTimeOffset Reached)> _queues = new();

    public void Heard(string kind, DateTimeOffset commandTime) => _queues.AddOrUpdate(
        kind, (DateTimeOffset.UtcNow, commandTime), (_, queue) => (DateTimeOffset.UtcNow, commandTime > queue.Reached ? commandTime : queue.Reached));

    /// <summary>Whether a job should be sent: for the first time, or again after a silence that the queue does not explain.</summary>
    public bool IsDue(string kind, OpenJob job)
    {
        var now = DateTimeOffset.UtcNow;
        if (job.ReportTime is not null)
        {
            return now - job.ReportTime.ToDateTimeOffset() > settings.Lease;
        }

        if (job.Command.SendTime?.ToDateTimeOffset() is not { } sent)
        {
            return true;
        }

        // While no worker is there, each copy waits twice as long as the last.
        var isQueued = _queues.TryGetValue(kind, out var queue) && now - queue.Heard < settings.Lease && queue.Reached <= sent;
        return !isQueued && now - sent > settings.Lease * (1 << Math.Clamp(job.Sends - 1, 0, 6));
    }
}
