using RailDrt.Common.Problems;
using static RailDrt.Common.Verification.Verifier;

namespace RailDrt.Common.Verification;

/// <summary>The rules that keep trips apart.</summary>
internal static class SeparationRules
{
    /// <summary>Of two opposing trips, one clears a segment before the other enters it; and they cross only where one is off the track.</summary>
    public static IEnumerable<Conflict> Opposing(List<Journey> journeys, Track track, TimetableParameters rules)
    {
        var spans = journeys.ToLookup(journey => journey.Forwards, journey => (Journey: journey,
            From: journey.Segments.Min(time => time?.Enters), Until: journey.Segments.Max(time => time?.Leaves) + rules.ClearanceS));
        return spans[true].SelectMany(there => spans[false].Where(back => back.From <= there.Until && there.From <= back.Until)
            .SelectMany(back => Meet(there.Journey, back.Journey, track, rules.ClearanceS)));
    }

    /// <summary>Trips in one direction enter a segment at least the headway apart.</summary>
    public static IEnumerable<Conflict> Headway(List<Journey> journeys, Track track, TimetableParameters rules)
    {
        foreach (var (alike, segment) in journeys.GroupBy(journey => journey.Forwards)
            .SelectMany(alike => track.Points.Skip(1).Select((_, segment) => (alike, segment))))
        {
            var entries = alike.Where(journey => journey.Segments[segment] is not null)
                .Select(journey => (Journey: journey, Time: journey.Segments[segment]!.Value.Enters)).OrderBy(entry => entry.Time).ToList();
            foreach (var (leader, follower) in entries.Zip(entries.Skip(1)).Where(pair => pair.Second.Time - pair.First.Time < rules.HeadwayS))
            {
                yield return Broken("headway", [leader.Journey.Trip, follower.Journey.Trip], track.EndsOf(segment), follower.Time,
                    $"{follower.Journey} follows {follower.Time - leader.Time} s behind {leader.Journey} {Between(track, segment)}, "
                        + $"and needs {rules.HeadwayS} s.");
            }
        }
    }

    /// <summary>A point holds no more than its capacity. One vehicle may arrive in the second in which another leaves.</summary>
    public static IEnumerable<Conflict> Capacity(List<Journey> journeys, Track track)
    {
        var stays = journeys.SelectMany(journey => journey.Stays.Select(call => (journey.Trip, Call: call))).Concat(Parked(journeys))
            .OrderBy(stay => stay.Call.ArrivalS).ToLookup(stay => stay.Call.Point);
        foreach (var point in track.Points.Where(point => point.Capacity is not null))
        {
            List<(Trip Trip, Call Call)> present = [];
            foreach (var stay in stays[point.Id].Where(stay => stay.Call.DepartureS > stay.Call.ArrivalS))
            {
                present.RemoveAll(other => other.Call.DepartureS <= stay.Call.ArrivalS);
                present.Add(stay);
                if (present.Count > point.Capacity)
                {
                    yield return Broken("capacity", present.Select(other => other.Trip), [point.Id], stay.Call.ArrivalS,
                        $"{Wording.List(present.Select(other => other.Trip.Id))} are at {point.Id} at once, and it holds {point.Capacity}.");
                }
            }
        }
    }

    /// <summary>A vehicle stands where its trip has ended until its next starts, or for good.</summary>
    private static IEnumerable<(Trip Trip, Call Call)> Parked(List<Journey> journeys) =>
        journeys.OrderBy(journey => journey.StartSeconds).GroupBy(journey => journey.Trip.Vehicle)
            .SelectMany(day => day.Zip(day.Skip(1).Select(next => next.StartSeconds).Append(int.MaxValue),
                (last, until) => (last.Trip, new Call(last.Trip.Calls[^1]) { DepartureS = until })));

    private static IEnumerable<Conflict> Meet(Journey there, Journey back, Track track, int clearance)
    {
        var wasAhead = false;
        for (var segment = 0; segment < there.Segments.Length; segment++)
        {
            if ((there.Segments[segment], back.Segments[segment]) is not ({ } one, { } other))
            {
                continue;
            }

            var (thereFirst, backFirst) = (other.Enters - one.Leaves, one.Enters - other.Leaves);
            var (gap, point) = (Math.Max(thereFirst, backFirst), track.Points[segment]);
            if (gap < clearance)
            {
                var (first, second) = thereFirst > backFirst ? (there, back) : (back, there);
                yield return Broken("clearance", [first.Trip, second.Trip], track.EndsOf(segment), Math.Max(one.Enters, other.Enters), gap < 0
                    ? $"{first} and {second} meet head-on {Between(track, segment)}."
                    : $"{second} enters the track {Between(track, segment)} {gap} s after {first} has left it, and needs {clearance} s.");
            }
            else if (wasAhead && thereFirst < clearance && !CanCross(there, back, point))
            {
                yield return Broken("crossing", [there.Trip, back.Trip], [point.Id], one.Enters,
                    $"{there} and {back} cross at {point.Id}, {(point.IsHub ? "which is a halt" : "but neither enters the siding")}.");
            }

            // Where a run takes no time, either may count as first, and that settles nothing.
            wasAhead = thereFirst >= clearance && (backFirst < clearance || (wasAhead && !CanCross(there, back, point)));
        }
    }

    private static bool CanCross(Journey there, Journey back, TrackPoint point) =>
        point.IsHub ? point.Capacity != 1 : there.Stays.Concat(back.Stays).Any(call => call.Point == point.Id);

    private static string Between(Track track, int segment) => $"between {string.Join(" and ", track.EndsOf(segment))}";
}
