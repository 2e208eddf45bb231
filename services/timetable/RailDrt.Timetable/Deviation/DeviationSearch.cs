using RailDrt.Common;

namespace RailDrt.Timetable.Deviation;

/// <summary>Shares the time limit out: a search without sidings, as in the paper, then with them, then a try at a proof, then more search.</summary>
internal static class DeviationSearch
{
    private const double ShareWithoutSidings = 0.03;
    private const double ShareBeforeProof = 0.08;
    private const double ShareOfProof = 0.75;

    /// <summary>
    /// A proof is tried up to this many pairs of opposing trips times segments, at a time limit of one second. The effort grows
    /// so steeply that a longer limit adds little. On larger problems CP-SAT's bound stays near 0, and the time is better spent searching.
    /// </summary>
    private const double ProvableSize = 400;

    /// <param name="request">With its defaults.</param>
    /// <param name="starts">Valid timetables to go on from.</param>
    public static (Schedule Best, long? LowerBound) Run(TimetableRequest request, Roster roster, IEnumerable<Schedule> starts, SearchClock clock)
    {
        var (random, sidings) = (new Random(1), new SidingChoice(request).All);
        if (sidings.Length > 0)
        {
            var bare = new PatternSearch(new TimetableRequest(request) { Line = new Line { Hubs = { request.Line.Hubs } } }, roster, clock, random);
            bare.Improve(ShareWithoutSidings * clock.LimitSeconds, mostRounds: roster.Vehicles);
            starts = starts.Append(bare.Best);
        }

        var search = new PatternSearch(request, roster, clock, random);
        foreach (var start in starts)
        {
            search.Offer(start);
        }

        search.Improve(ShareBeforeProof * clock.LimitSeconds, mostRounds: 5 * roster.Vehicles);
        long? bound = null;
        var size = Math.Pow(roster.InOrder[0].Length, 2) * (request.Line.Hubs.Count - 1 + sidings.Length);
        if (search.Best.Cost > 0 && !clock.IsOver && size <= ProvableSize * Math.Pow(clock.LimitSeconds, 0.15))
        {
            (var better, bound) = new ExactModel(request, roster, sidings, search.Best.Cost).Solve(ShareOfProof * clock.LimitSeconds, clock);
            search.Offer(better ?? search.Best);
            clock.Report(search.Best.Cost, bound);
        }

        if (bound is null || !SearchClock.Proves(bound.Value, search.Best.Cost))
        {
            search.Improve(clock.LimitSeconds);
        }

        return (search.Best, search.Best.Cost == 0 ? 0 : bound);
    }
}
