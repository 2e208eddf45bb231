namespace RailDrt.Common.Lines;

/// <summary>A hub or a siding, as a trip in one direction finds it.</summary>
/// <param name="Siding">Its index among the line's sidings; -1 for a hub.</param>
/// <param name="Capacity">The vehicles that it holds; 0 where that is never a limit.</param>
/// <param name="RunSeconds">Running time from the start of the trip, without any stay.</param>
internal readonly record struct Point(string Id, int Siding, int Capacity, int RunSeconds, int LeastStaySeconds)
{
    public bool IsHub => Siding < 0;

    public bool IsHalt => IsHub && Capacity == 1;
}

/// <summary>
/// The line in one direction, with some of its sidings. Points are numbered in travel order, and segment q leads from point q
/// to point q + 1. In the other direction, point q is <see cref="Last"/> − q and segment q is <see cref="Last"/> − 1 − q.
/// </summary>
internal sealed class Way
{
    /// <summary>Keeps a siding at an exact share of its section, as at a midpoint, from losing a second to rounding.</summary>
    private const double Slack = 1e-6;

    private Way(List<Point> points)
    {
        Points = [.. points];
        Last = points.Count - 1;
        NextHub = new int[points.Count];
        SecondsToGo = new int[points.Count];
        for (var q = Last - 1; q >= 0; q--)
        {
            var next = points[q + 1];
            NextHub[q] = next.IsHub ? q + 1 : NextHub[q + 1];
            SecondsToGo[q] = Run(q, q + 1) + (next.IsHub ? next.LeastStaySeconds : 0) + SecondsToGo[q + 1];
        }
    }

    public Point[] Points { get; }

    public int Last { get; }

    public int[] NextHub { get; }

    /// <summary>The least time from leaving each point to arriving at the far terminal.</summary>
    public int[] SecondsToGo { get; }

    /// <summary>The way in line order, then the way back.</summary>
    /// <param name="request">With its defaults.</param>
    /// <param name="sidings">Indices among the line's sidings.</param>
    public static Way[] Both(TimetableRequest request, IReadOnlyCollection<int> sidings) =>
        [Of(request, sidings, back: false), Of(request, sidings, back: true)];

    public int Run(int from, int to) => Points[to].RunSeconds - Points[from].RunSeconds;

    /// <summary>-1 if there is no such point.</summary>
    public int NumberOf(string id) => Array.FindIndex(Points, point => point.Id == id);

    /// <summary>0 for a trip that runs this way, and 1 for one that runs the other.</summary>
    public int DirectionOf(Trip trip) => NumberOf(trip.Calls[0].Point) < NumberOf(trip.Calls[^1].Point) ? 0 : 1;

    /// <summary>The number of each point on another way in the same direction; -1 where that lacks it.</summary>
    public int[] NumbersOn(Way other) => Array.ConvertAll(Points, point => other.NumberOf(point.Id));

    private static Way Of(TimetableRequest request, IReadOnlyCollection<int> sidings, bool back)
    {
        var (line, parameters) = (request.Line, request.Parameters);
        var hubs = (back ? line.Hubs.Reverse() : line.Hubs).ToList();
        List<Point> points = [new Point(hubs[0].Id, -1, 0, 0, 0)];
        foreach (var (from, to) in hubs.Zip(hubs.Skip(1)))
        {
            var (start, run) = (points[^1].RunSeconds, back ? to.RunFromNextS : from.RunToNextS);
            var within = sidings.Select(index => (Index: index, Siding: line.Sidings[index], Share: (line.Sidings[index].Km - from.Km) / (to.Km - from.Km)));
            points.AddRange(within.Where(at => at.Share is > 0 and < 1).OrderBy(at => at.Share).Select(at =>
                new Point(at.Siding.Id, at.Index, at.Siding.Capacity, start + (int)(run * at.Share + Slack), parameters.SidingTimeS)));
            var isTerminal = ReferenceEquals(to, hubs[^1]);
            points.Add(new Point(to.Id, -1, isTerminal ? 0 : to.Capacity, start + run, isTerminal ? 0 : parameters.DwellS));
        }

        return new Way(points);
    }
}
