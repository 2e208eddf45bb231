using RailDrt.Bookings;
using RailDrt.Common.Lines;
using RailDrt.Timetable;

namespace RailDrt.Cli.Local;

/// <summary>What a service is compared with: its whole fleet on a clock-face timetable, with nothing on demand.</summary>
internal static class FixedService
{
    public static ServiceDetail Replay(Railway railway, IReadOnlyList<(int MadeAt, Booking Request)> requests, CancellationToken cancellation)
    {
        // It starts a trip's time before the first request, so that every stop has a service by then.
        var (rules, times) = (railway.Request.Clone(), requests.Select(each => Math.Min(each.Request.EarliestS, railway.EndSeconds)).ToList());
        var parameters = rules.Parameters;
        (rules.Objective, parameters.Vehicles) = (Objective.ClockFace, railway.Trips.DistinctBy(trip => trip.Vehicle).Count() + rules.OnDemand.Vehicles);
        parameters.FirstDepartureS = Math.Max(parameters.EarliestS, times.Min() - rules.LeastTripSeconds().There);
        (parameters.LastDepartureS, rules.OnDemand.Vehicles) = (Math.Max(parameters.FirstDepartureS, times.Max() + railway.MaxWaitSeconds), 0);
        parameters.ClearIntervalS();
        var day = new Railway(rules, TimetableSolver.Solve(rules, null, cancellation).Trips).Replay(requests, cancellation);

        var used = day.Railway.Trips.Where(trip => day.RidesOn(trip).Any()).Select(trip => trip.Calls[0].DepartureS).ToList();
        var detail = day.Detail();
        detail.Trips.Clear();
        detail.Trips.AddRange(
            day.Railway.Trips.Where(trip => used.Count > 0 && trip.Calls[0].DepartureS >= used.Min() && trip.Calls[0].DepartureS <= used.Max()));
        return detail;
    }
}
