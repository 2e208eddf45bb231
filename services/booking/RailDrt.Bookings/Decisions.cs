using RailDrt.Bookings.OnDemand;
using RailDrt.Common.Verification;

namespace RailDrt.Bookings;

/// <summary>The booking engine: a day, a request and the time in, and what changes out.</summary>
internal static class Decisions
{
    /// <summary>The nearest time by a new run is looked for up to this many windows away.</summary>
    private const int WindowsAround = 12;
    private const int LeastStepSeconds = 300;

    /// <summary>A seat on a planned trip, else on a run that is made anyway, else a new or longer run. A known id changes nothing.</summary>
    /// <param name="request">Its id, origin, destination, earliest departure and passengers.</param>
    public static Change Request(this BookingDay day, Booking request, int now)
    {
        if (day.Bookings.ContainsKey(request.Id))
        {
            return new Change([]);
        }

        // Text that is no stop could be anything, an address too, and so is not kept.
        var railway = day.Railway;
        var booking = new Booking(request)
        {
            Revision = 1,
            Origin = railway.IsHub(request.Origin) ? request.Origin : "",
            Destination = railway.IsHub(request.Destination) ? request.Destination : "",
        };
        var (reason, message) = Fault(railway, booking, now);
        if (reason.Length > 0)
        {
            return new Change([Rejected(booking, reason, message, reason == "in_the_past" && now <= railway.EndSeconds ? day.Nearest(booking, now) : null)]);
        }

        var ride = railway.RideOf(booking);
        var why = booking.EarliestS + railway.MaxWaitSeconds < railway.Rules.EarliestS
            ? "The service has not begun by then."
            : "No vehicle with enough seats can be there in time.";
        Passage? First(IEnumerable<Trip> trips) =>
            day.WithRoom(trips, ride, Math.Max(now, booking.EarliestS), booking.EarliestS + railway.MaxWaitSeconds).MinBy(trip => trip.Departures[ride.From]);
        return (First(railway.Trips) ?? First(day.Runs)) is { } trip ? new Change([trip.Seat(ride)])
            : new Dispatcher(day, now).Add(ride, mayRearrange: true) is { } change ? day.Checked(change, now)
            : new Change([Rejected(booking, "no_seat", why, day.Nearest(booking, now))]);
    }

    /// <summary>Frees the seats, and drops the running that only they needed. An id that is not known yet is kept as cancelled.</summary>
    public static Change Cancel(this BookingDay day, string id, int now)
    {
        var old = day.Bookings.GetValueOrDefault(id) ?? new Booking { Id = id };
        if (old.State == BookingState.Cancelled)
        {
            return new Change([]);
        }

        var cancelled = new Booking
        {
            Id = id,
            State = BookingState.Cancelled,
            Revision = old.Revision + 1,
            Origin = old.Origin,
            Destination = old.Destination,
            Passengers = old.Passengers,
            EarliestS = old.EarliestS,
        };
        var rest = day.After(new Change([cancelled]));
        return new Dispatcher(rest, now).Tighten(old.Vehicle) is { } change && rest.Checked(change, now) is var tighter
            ? tighter with { Bookings = [cancelled, .. tighter.Bookings] }
            : new Change([cancelled]);
    }

    public static Booking Rejected(Booking request, string reason, string message, int? nearest = null)
    {
        var rejected = new Booking(request) { State = BookingState.Rejected, Revision = 1, Reason = reason, Message = message };
        return nearest is null ? rejected : new Booking(rejected) { NearestS = nearest.Value };
    }

    private static (string Reason, string Message) Fault(Railway railway, Booking booking, int now) =>
        booking.Origin.Length == 0 || booking.Destination.Length == 0
            ? ("unknown_stop", $"The {(booking.Origin.Length == 0 ? "origin" : "destination")} is not the id of a stop of this line.")
        : booking.Origin == booking.Destination ? ("same_stop", "The origin is the destination.")
        : booking.EarliestS + (long)railway.MaxWaitSeconds < now ? ("in_the_past", "The time has passed.")
        : booking.EarliestS < 0 || booking.EarliestS > railway.EndSeconds ? ("outside_service_day", "The time is not on this service's day.")
        : booking.Passengers < 1 || booking.Passengers > railway.Rules.Seats
            ? ("bad_party", $"A booking is for 1 to {railway.Rules.Seats} passengers, which is what a vehicle seats.")
        : ("", "");

    private static IEnumerable<Passage> WithRoom(this BookingDay day, IEnumerable<Trip> trips, Ride ride, int from, int until) =>
        trips.Select(day.Railway.PassageOf)
            .Where(trip => trip.Carries(ride) && trip.Departures[ride.From] >= from && trip.Departures[ride.From] <= until
                && Ride.Fit([ride, .. day.RidesOn(trip.Trip)], day.Railway.Rules.Seats));

    private static int? Nearest(this BookingDay day, Booking booking, int now)
    {
        var (railway, ride, wanted) = (day.Railway, day.Railway.RideOf(booking), Math.Max(now, booking.EarliestS));
        var (dispatcher, step) = (new Dispatcher(day, now), Math.Max(LeastStepSeconds, railway.MaxWaitSeconds));
        int? Pickup(int earliest) =>
            dispatcher.Add(ride with { Booking = new Booking(booking) { EarliestS = earliest } }, mayRearrange: false)?.Bookings[0].PickupS;

        // The pick-up that was found is the better advice, unless asking for just that sends the search another way.
        var byRun = Enumerable.Range(1, 2 * WindowsAround + 1).Select(k => wanted + (k % 2 == 0 ? -k / 2 : k / 2) * step)
            .Where(earliest => earliest >= Math.Max(0, now - step) && railway.Request.OnDemand.Vehicles > 0 && earliest <= railway.EndSeconds)
            .Select(earliest => Pickup(earliest) is not { } pickup ? (int?)null : Pickup(pickup) is null ? earliest : pickup).OfType<int>().Take(2);
        return booking.Passengers < 1
            ? null
            : day.WithRoom([.. railway.Trips, .. day.Runs], ride, now, railway.EndSeconds).Select(trip => trip.Departures[ride.From]).Concat(byRun)
            .Where(pickup => pickup <= railway.EndSeconds).OrderBy(pickup => Math.Abs((long)pickup - wanted)).Cast<int?>().FirstOrDefault();
    }

    /// <summary>Has the verifier pass all that is still to run beside the runs, and looks again at every promise that has changed.</summary>
    private static Change Checked(this BookingDay day, Change change, int now)
    {
        var (railway, after, margin) = (day.Railway, day.After(change),
            (long)day.Railway.Rules.HeadwayS + day.Railway.Rules.ClearanceS + day.Railway.Rules.TurnaroundS);
        var changed = after.Runs.Except(day.Runs).ToList();
        var (from, until) = (changed.Min(run => (int?)run.Calls[0].DepartureS) - margin, changed.Max(run => (int?)run.Calls[^1].ArrivalS) + margin);
        var fault = Verifier.Check(railway.Request,
            [.. railway.Trips.Where(trip => trip.Calls[^1].ArrivalS >= from && trip.Calls[0].DepartureS <= until), .. after.Runs]).FirstOrDefault()?.Message
            ?? change.Bookings.Where(booking => booking.PickupS < booking.EarliestS || booking.PickupS > booking.EarliestS + railway.MaxWaitSeconds
                || (booking.PickupS < now && day.Bookings.GetValueOrDefault(booking.Id)?.PickupS != booking.PickupS))
                    .Select(_ => "A pick-up is outside its window.").FirstOrDefault();
        return fault is null ? change : throw new InvalidOperationException($"The runs did not pass their check. {fault}");
    }
}
