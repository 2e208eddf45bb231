using RailDrt.Common.Lines;

namespace RailDrt.Common.Verification;

/// <summary>
/// Checks a timetable against each rule of docs/timetable.md. Nothing in this folder uses the search, and the search uses nothing
/// here; an architecture test holds that.
/// </summary>
internal static class Verifier
{
    /// <summary>Every conflict, in the order of time.</summary>
    /// <param name="request">With its defaults.</param>
    public static List<Conflict> Check(TimetableRequest request, IReadOnlyCollection<Trip> trips)
    {
        var track = new Track(request.Line, trips);
        var routes = trips.ToLookup(trip => TripRules.Route(trip, track, request.IsOnDemand(trip)));
        var journeys = routes[null].Select(trip => new Journey(trip, track)).ToList();
        var rules = request.Buffered().Parameters;
        IEnumerable<Conflict>[] conflicts =
        [
            routes.Select(group => group.Key).OfType<Conflict>(),
            journeys.SelectMany(journey => TripRules.Stays(journey, rules)),
            journeys.SelectMany(TripRules.RunTime),
            SeparationRules.Opposing(journeys, track, rules),
            SeparationRules.Headway(journeys, track, rules),
            SeparationRules.Capacity(journeys, track),
            FleetRules.Turnaround(trips.Where(trip => trip.Calls is [{ HasDepartureS: true }, .., { HasArrivalS: true }]), rules),
            FleetRules.Earliest(routes[null], rules),
            FleetRules.MaxSidings(request.Line, trips, rules),
            request.Charging is null ? [] : ChargingRules.Check(request.Line, [.. routes[null].Where(trip => !request.IsOnDemand(trip))], request.Charging),
        ];
        return [.. conflicts.SelectMany(found => found).OrderBy(conflict => conflict.TimeS)];
    }

    /// <summary>The seconds early or late at the far terminal, summed; null unless these are the planned trips.</summary>
    public static long? DeviationSeconds(IReadOnlyCollection<Trip> trips, IReadOnlyCollection<Trip> planned)
    {
        var pairs = trips.Join(planned, trip => (trip.Id, trip.Calls[^1].Point), trip => (trip.Id, trip.Calls[^1].Point),
            (actual, plan) => Math.Abs((long)actual.Calls[^1].ArrivalS - plan.Calls[^1].ArrivalS)).ToList();
        return pairs.Count == trips.Count && pairs.Count == planned.Count ? pairs.Sum() : null;
    }

    /// <summary>Whether each direction's trips are alike and an interval apart, and need no more than the fleet.</summary>
    public static bool IsClockFace(IReadOnlyCollection<Trip> trips, int intervalSeconds, int vehicles) =>
        trips.DistinctBy(trip => trip.Vehicle).Count() <= vehicles
            && trips.OrderBy(trip => trip.Calls[0].DepartureS).GroupBy(trip => trip.Calls[0].Point).All(alike => alike.Zip(alike.Skip(1)).All(pair =>
                pair.First.Calls.SkipLast(1).Select(call => (call.Point, call.DepartureS + intervalSeconds))
                    .SequenceEqual(pair.Second.Calls.SkipLast(1).Select(call => (call.Point, call.DepartureS)))));

    private static bool IsOnDemand(this TimetableRequest request, Trip trip) => request.OnDemand?.Vehicles > 0 && trip.Vehicle.StartsWith('D');

    public static Conflict Broken(string rule, IEnumerable<Trip> trips, IEnumerable<string> points, int seconds, string message) =>
        new() { Rule = rule, Trips = { trips.Select(trip => trip.Id) }, Points = { points }, TimeS = seconds, Message = message };
}
