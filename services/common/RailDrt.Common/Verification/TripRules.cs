using static RailDrt.Common.Verification.Verifier;

namespace RailDrt.Common.Verification;

/// <summary>The rules that each trip must keep by itself.</summary>
internal static class TripRules
{
    /// <summary>A trip runs from terminal to terminal, by every hub in order, with a time for each arrival and departure.</summary>
    /// <param name="isOnDemand">Whether it may start and end at any hub.</param>
    public static Conflict? Route(Trip trip, Track track, bool isOnDemand)
    {
        var order = trip.Calls.Select(call => track.IndexOf(call.Point)).ToList();
        var (low, high) = (order.DefaultIfEmpty().Min(), order.DefaultIfEmpty().Max());
        var time = trip.Calls.Select(call => call.HasDepartureS ? call.DepartureS : call.ArrivalS).FirstOrDefault();
        Conflict Fault(string? point, string what) => Broken("route", [trip], point is null ? [] : [point], time, $"{trip.Id} {what}.");

        return low < 0 ? Fault(trip.Calls[order.IndexOf(-1)].Point, "calls at a point that is not on the line")
            : !track.Points[low].IsHub || !track.Points[high].IsHub ? Fault(track.Points[track.Points[low].IsHub ? high : low].Id, "starts or ends in a siding")
            : !isOnDemand && (low > 0 || high < track.Points.Length - 1) ? Fault(track.Points[low > 0 ? 0 : ^1].Id, "does not run from terminal to terminal")
            : order.Zip(order.Skip(1), (a, b) => Math.Sign(b - a)).Distinct().ToList() is not [not 0]
                ? Fault(trip.Calls[0].Point, "does not call in line order")
            : Enumerable.Range(low, high - low).Except(order).Select(index => track.Points[index]).FirstOrDefault(point => point.IsHub) is { } skipped
                ? Fault(skipped.Id, $"does not call at {skipped.Id}")
            : trip.Calls.Where((call, i) => (i > 0 && !call.HasArrivalS) || (i < order.Count - 1 && !call.HasDepartureS)).FirstOrDefault() is { } untimed
                ? Fault(untimed.Point, $"lacks a time at {untimed.Point}")
            : null;
    }

    /// <summary>It stays at least the dwell time at a hub, and at least the siding time in a siding that it enters.</summary>
    public static IEnumerable<Conflict> Stays(Journey journey, TimetableParameters rules)
    {
        foreach (var call in journey.Stays)
        {
            var (rule, least) = journey.Track.Points[journey.Track.IndexOf(call.Point)].IsHub ? ("dwell", rules.DwellS) : ("siding_time", rules.SidingTimeS);
            if (call.DepartureS - call.ArrivalS is var seconds && seconds < least)
            {
                yield return Broken(rule, [journey.Trip], [call.Point], call.ArrivalS, $"{journey} stays {seconds} s at {call.Point}, and needs {least} s.");
            }
        }
    }

    /// <summary>It neither slows nor hurries on the track.</summary>
    public static IEnumerable<Conflict> RunTime(Journey journey)
    {
        foreach (var (from, to, due) in journey.Trip.Calls.Zip(journey.Trip.Calls.Skip(1), journey.DueSeconds.Skip(1))
            .Where(run => run.Second.ArrivalS != run.Third))
        {
            yield return Broken("run_time", [journey.Trip], [from.Point, to.Point], from.DepartureS,
                $"{journey} takes {to.ArrivalS - from.DepartureS} s from {from.Point} to {to.Point}, and the run is {due - from.DepartureS} s.");
        }
    }
}
