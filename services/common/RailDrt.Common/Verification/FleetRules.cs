using RailDrt.Common.Problems;
using static RailDrt.Common.Verification.Verifier;

namespace RailDrt.Common.Verification;

/// <summary>The rules on a vehicle's day, and on what may be built.</summary>
internal static class FleetRules
{
    /// <summary>A vehicle starts its next trip where it ended the last, at least the turnaround time later.</summary>
    public static IEnumerable<Conflict> Turnaround(IEnumerable<Trip> trips, TimetableParameters rules)
    {
        foreach (var day in trips.OrderBy(trip => trip.Calls[0].DepartureS).GroupBy(trip => trip.Vehicle))
        {
            foreach (var (last, next) in day.Zip(day.Skip(1)))
            {
                var (end, start) = (last.Calls[^1], next.Calls[0]);
                if (end.Point != start.Point || start.DepartureS - end.ArrivalS < rules.TurnaroundS)
                {
                    yield return Broken("turnaround", [last, next], [start.Point], start.DepartureS, end.Point != start.Point
                        ? $"{day.Key} ends {last.Id} at {end.Point}, but starts {next.Id} at {start.Point}."
                        : $"{day.Key} has {start.DepartureS - end.ArrivalS} s at {start.Point} between {last.Id} and {next.Id}, "
                            + $"and needs {rules.TurnaroundS} s.");
                }
            }
        }
    }

    public static IEnumerable<Conflict> Earliest(IEnumerable<Trip> trips, TimetableParameters rules) => trips
        .Where(trip => trip.Calls[0].DepartureS < rules.EarliestS)
        .Select(trip => Broken("earliest", [trip], [trip.Calls[0].Point], trip.Calls[0].DepartureS,
            $"{trip.Id} leaves {trip.Calls[0].Point} before {ClockTime.Format(rules.EarliestS)}."));

    public static IEnumerable<Conflict> MaxSidings(Line line, IEnumerable<Trip> trips, TimetableParameters rules)
    {
        var candidates = line.Sidings.Where(siding => !siding.Existing).Select(siding => siding.Id).ToHashSet();
        var firstUses = trips.SelectMany(trip => trip.Calls.Select(call => (Trip: trip, Call: call))).Where(use => candidates.Contains(use.Call.Point))
            .OrderBy(use => use.Call.ArrivalS).DistinctBy(use => use.Call.Point).ToList();
        if (firstUses.Count > rules.MaxSidings)
        {
            var (points, tooMany) = (firstUses.ConvertAll(use => use.Call.Point), firstUses[rules.MaxSidings]);
            yield return Broken("max_sidings", [tooMany.Trip], points, tooMany.Call.ArrivalS,
                $"Trips enter {Wording.Count(points.Count, "new siding")}, {Wording.List(points)}, and {rules.MaxSidings} may be built.");
        }
    }
}
