using System.Diagnostics;

namespace RailDrt.Common;

/// <summary>Tells a search when to stop, and passes its progress on.</summary>
internal sealed class SearchClock(double limitSeconds, Action<SolveProgress>? progress, CancellationToken cancellation)
{
    public const double DefaultLimitSeconds = 10;

    /// <summary>A plan is called optimal when a lower bound is within this share of its objective.</summary>
    private const double ProofGap = 1e-4;

    private readonly long _started = Stopwatch.GetTimestamp();
    private SolveProgress _best = new();
    private SearchClock? _whole;

    public double LimitSeconds => limitSeconds;

    public double ElapsedSeconds => Stopwatch.GetElapsedTime(_started).TotalSeconds;

    public double SecondsLeft => cancellation.IsCancellationRequested ? 0 : Math.Clamp(limitSeconds - ElapsedSeconds, 0, _whole?.SecondsLeft ?? limitSeconds);

    /// <summary>True at the time limit, or when the caller has cancelled.</summary>
    public bool IsOver => SecondsLeft == 0;

    public bool IsCancelled => cancellation.IsCancellationRequested;

    public static bool Proves(double lowerBound, double objective) => objective - lowerBound <= ProofGap * Math.Abs(objective);

    /// <summary>How a solve ends that has a plan.</summary>
    public SolveStatus StatusOf(double objective, double? lowerBound) =>
        lowerBound is { } bound && Proves(bound, objective) ? SolveStatus.Optimal
        : cancellation.IsCancellationRequested ? SolveStatus.Cancelled
        : SolveStatus.Feasible;

    /// <summary>A clock for one step of the search, which starts now and ends with this one at the latest.</summary>
    /// <param name="isNarrower">Whether the step solves only a part of the problem, so that its bounds do not hold for the whole.</param>
    public SearchClock Part(double seconds, bool isNarrower = false) =>
        new(Math.Min(seconds, limitSeconds),
            step => Report(step.Objective, step.HasLowerBound && !isNarrower ? step.LowerBound : null), cancellation)
        { _whole = this };

    /// <summary>Passes on the best objective and bound so far, if either is news.</summary>
    public void Report(double objective, double? lowerBound = null)
    {
        var step = new SolveProgress(_best) { Objective = _best.HasObjective ? Math.Min(_best.Objective, objective) : objective };
        if (lowerBound is { } bound)
        {
            step.LowerBound = Math.Max(_best.LowerBound, bound);
        }

        if (!step.Equals(_best))
        {
            _best = step;
            progress?.Invoke(new SolveProgress(step) { ElapsedS = ElapsedSeconds });
        }
    }

    /// <summary>Runs a native solver, and stops it on cancellation. It forgets a request that comes before it has started, so that is repeated.</summary>
    public T Interrupting<T>(Action stop, Func<T> solve)
    {
        using var ended = new ManualResetEvent(false);
        var timer = new Timer(_ => stop());
        try
        {
            using var cancelled = cancellation.Register(() => timer.Change(0, 20));
            return solve();
        }
        finally
        {
            timer.Dispose(ended);
            ended.WaitOne();
        }
    }
}
