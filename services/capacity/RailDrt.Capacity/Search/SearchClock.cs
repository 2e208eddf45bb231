using System.Diagnostics;

namespace RailDrt.Capacity.Search;

/// <summary>Tells a search when to stop, and passes its progress on.</summary>
internal sealed class SearchClock : IDisposable
{
    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly CancellationTokenSource _stop;
    private readonly Action<SolveProgress>? _progress;

    public SearchClock(double limitSeconds, Action<SolveProgress>? progress, CancellationToken cancellation)
    {
        (LimitSeconds, _progress) = (limitSeconds, progress);
        _stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        _stop.CancelAfter(TimeSpan.FromSeconds(limitSeconds));
    }

    public double LimitSeconds { get; }

    public double ElapsedSeconds => Stopwatch.GetElapsedTime(_started).TotalSeconds;

    /// <summary>Set at the time limit, or when the caller cancels.</summary>
    public CancellationToken Stop => _stop.Token;

    public void Report(double objective) => _progress?.Invoke(new SolveProgress { ElapsedS = ElapsedSeconds, Objective = objective });

    public void Dispose() => _stop.Dispose();
}
