using RailDrt.Common;

namespace RailDrt.Timetable.Deviation;

/// <summary>
/// Sidings anywhere, for the least deviation. There are too many sites to search at once, so it solves for the midpoints first,
/// and then again and again for the sidings in use, a site on either side of each, and a random one in each section.
/// </summary>
internal static class SitePicker
{
    private const double ShareOfMidpoints = 0.5;
    private const double ShareOfRound = 0.1;

    public static TimetablePlan Run(TimetableRequest request, SearchClock clock, Func<TimetableRequest, SearchClock, TimetablePlan> solve)
    {
        var (line, random) = (request.Line, new Random(1));
        Siding? Nearest(double km) => line.Sidings.MinBy(site => Math.Abs(site.Km - km));
        IEnumerable<Siding?> InEachSection(Func<double> share) =>
            line.Hubs.Zip(line.Hubs.Skip(1), (hub, next) => Nearest(hub.Km + (next.Km - hub.Km) * share()));
        TimetablePlan Among(IEnumerable<Siding?> sites, IEnumerable<TimetablePlan> starts, double share)
        {
            var ids = sites.Concat(starts.SelectMany(start => start.Sidings)).Select(site => site?.Id).ToHashSet();
            var narrow = new TimetableRequest
            {
                Line = new Line { Hubs = { line.Hubs }, Sidings = { line.Sidings.Where(site => ids.Contains(site.Id)) } },
                Parameters = request.Parameters,
                Starts = { starts },
            };
            return solve(narrow, clock.Part(share * clock.LimitSeconds, isNarrower: true));
        }

        var best = Among(InEachSection(() => 0.5), request.Starts, ShareOfMidpoints);
        var sectionKm = Math.Abs(line.Hubs[^1].Km - line.Hubs[0].Km) / (line.Hubs.Count - 1);
        while (best.Objective > 0 && request.Parameters.MaxSidings > 0 && clock.SecondsLeft > ShareOfRound * clock.LimitSeconds / 4)
        {
            var shifted = best.Sidings.SelectMany(used => sectionKm / 4 * random.NextDouble() is var km
                ? [Nearest(used.Km - km), Nearest(used.Km + km)]
                : Array.Empty<Siding?>());
            best = Among([.. shifted, .. InEachSection(random.NextDouble)], [best], ShareOfRound);
        }

        best.ClearLowerBound();
        if (best.Objective == 0)
        {
            best.LowerBound = 0;
        }

        best.Status = clock.StatusOf(best.Objective, best.HasLowerBound ? 0 : null);
        return best;
    }
}
