namespace RailDrt.Timetable.ClockFace;

/// <summary>
/// Finds the meeting points for one interval, exactly, by dynamic programming along the <see cref="Loop"/>. Waiting longer is always
/// possible at a meet, so of two ways to get somewhere in the same period with as many sidings, only the earlier matters.
/// </summary>
internal sealed class MeetPlanner(Loop loop, int interval)
{
    private readonly int _clearance = loop.Rules.ClearanceS;

    /// <summary>False if a stay longer than the interval was refused for a point's capacity, where a finer look might allow it.</summary>
    public bool IsExact { get; private set; } = true;

    /// <summary>The fewest vehicles, and the fewest new sidings with those; null if the limits allow none.</summary>
    public (int Vehicles, int Sidings)? Least(int mostVehicles) =>
        Ends(loop.Rules.TurnaroundS, mostVehicles, loop.Rules.MaxSidings).Select(end => ((int, int)?)(VehiclesOf(end), end.Sidings)).Min();

    public int FewestSidings(int mostVehicles) => Ends(loop.Rules.TurnaroundS, mostVehicles, loop.Rules.MaxSidings).Min(end => end.Sidings);

    /// <summary>The shortest trips within limits that are known to work. Among equals, it shares the slack between the terminals.</summary>
    public Pattern Shortest(int mostVehicles, int sidings)
    {
        Label? best = null;
        (long Waiting, int Vehicles, long Unevenness) Rank(Label end) =>
            (end.Lag - end.Start.Lag, VehiclesOf(end), Math.Abs(VehiclesOf(end) * (long)interval - end.Lag - loop.Reach[loop.Last] - end.Start.Lag));
        for (var start = loop.Rules.TurnaroundS; start <= loop.Rules.TurnaroundS + interval
            && Ends(start, mostVehicles, sidings) is { Count: > 0 } ends; start++)
        {
            best = ends.Append(best ?? ends[0]).MinBy(Rank);
        }

        return PatternOf(best!);
    }

    private int VehiclesOf(Label end) => (int)Math.Max(end.Period + 1, (end.Lag + loop.Reach[loop.Last] + loop.Rules.TurnaroundS + interval - 1) / interval);

    /// <param name="start">The least turnaround at the first terminal.</param>
    private List<Label> Ends(int start, int mostVehicles, int mostSidings)
    {
        List<Label> labels = interval < loop.Rules.HeadwayS ? [] : [.. Resume(null, 0, start, start / interval, 0)];
        for (var p = 1; p <= loop.Last && labels.Count > 0; p++)
        {
            var (point, reach) = (loop.Points[p], loop.Reach[p]);
            labels.RemoveAll(label => label.Lag + reach + _clearance > (label.Period + 1L) * interval || VehiclesOf(label) > mostVehicles);
            if (p == loop.Last || point.IsHalt)
            {
                continue;
            }

            var (arrived, at, isNew) = (labels.ToArray(), p, loop.IsNew(p));
            labels = point.IsHub ? [] : labels;
            foreach (var label in arrived.Where(label => !isNew || label.Sidings < mostSidings))
            {
                var ready = label.Lag + loop.Leave(p) + (point.IsHub ? 0 : point.LeastStaySeconds);
                var ways = Resume(label, at, ready, point.IsHub
                    ? ready / interval
                    : Math.Max(ready / interval, label.Period + 1), label.Sidings + (isNew ? 1 : 0));
                foreach (var next in ways.Take(point.IsHub || ready / interval > label.Period ? 2 : 1).Where(Fits))
                {
                    Keep(labels, next, isAtHub: point.IsHub);
                }
            }
        }

        return labels;
    }

    /// <summary>Going on as soon as possible in a period, and at the start of the next.</summary>
    private Label[] Resume(Label? before, int point, long ready, long period, int sidings) =>
    [
        new(sidings, period, Math.Max(ready, period * interval + _clearance) - loop.Leave(point), point, before),
        new(sidings, period + 1, (period + 1) * interval + _clearance - loop.Leave(point), point, before),
    ];

    /// <summary>At a hub all labels start from the same place, so one also beats those of the same phase in a later period.</summary>
    private void Keep(List<Label> labels, Label next, bool isAtHub)
    {
        bool Beats(Label a, Label b) =>
            a.Sidings <= b.Sidings && (isAtHub ? a.Period <= b.Period : a.Period == b.Period) && a.Lag - a.Period * interval <= b.Lag - b.Period * interval;
        if (!labels.Exists(label => Beats(label, next)))
        {
            labels.RemoveAll(label => Beats(next, label));
            labels.Add(next);
        }
    }

    private bool Fits(Label label)
    {
        var (point, waiting) = (loop.Points[label.Point], label.Lag - label.Before!.Lag);
        var fits = point.Capacity == 0
            || (point.IsHub ? point.LeastStaySeconds + (waiting + 1) / 2 <= point.Capacity / 2 * (long)interval : waiting <= point.Capacity * (long)interval);
        IsExact &= fits || label.Period > label.Before.Period + 1 && 2 * point.LeastStaySeconds <= interval;
        return fits;
    }

    private Pattern PatternOf(Label end)
    {
        Stay?[][] stays = [.. loop.Ways.Select(_ => Array.ConvertAll(loop.Points, point => point.IsHub ? new Stay(point.LeastStaySeconds) : (Stay?)null))];
        var waited = new int[2];
        for (var label = end; label.Before is not null; label = label.Before)
        {
            // At a hub both directions share the wait. A siding is entered by the direction that has waited less.
            var (point, waiting, first) = (loop.Points[label.Point], (int)(label.Lag - label.Before.Lag), waited[0] <= waited[1] ? 0 : 1);
            foreach (var (direction, seconds) in point.IsHub ? [(first, (waiting + 1) / 2), (1 - first, waiting / 2)] : new[] { (first, waiting) })
            {
                stays[direction][label.Point] = new Stay((stays[direction][label.Point]?.Seconds ?? 0) + seconds);
                waited[direction] += seconds;
            }
        }

        (stays[1][0], stays[0][^1]) = (new Stay((int)end.Start.Lag), new Stay((int)(VehiclesOf(end) * (long)interval - end.Lag - loop.Reach[loop.Last])));
        return new Pattern(interval, VehiclesOf(end), stays);
    }

    /// <summary>A way to leave a point.</summary>
    /// <param name="Period">The multiples of the interval that have been passed.</param>
    /// <param name="Lag">The first turnaround and all waiting so far.</param>
    private sealed record Label(int Sidings, long Period, long Lag, int Point, Label? Before)
    {
        public Label Start => Before?.Start ?? this;
    }
}
