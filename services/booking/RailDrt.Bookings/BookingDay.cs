using System.Collections.Immutable;

namespace RailDrt.Bookings;

/// <summary>What a decision changes.</summary>
/// <param name="Bookings">Each as it now stands.</param>
/// <param name="Runs">All on-demand runs, or null if they stay as they are.</param>
internal sealed record Change(IReadOnlyList<Booking> Bookings, IReadOnlyList<Trip>? Runs = null);

/// <summary>A day's runs and bookings at one moment. It never changes, so a decision that is not stored is undone by dropping it.</summary>
/// <param name="Riders">The confirmed bookings of each trip and run.</param>
internal sealed record BookingDay(Railway Railway, IReadOnlyList<Trip> Runs,
    ImmutableDictionary<string, Booking> Bookings, ImmutableDictionary<string, ImmutableList<Booking>> Riders)
{
    public BookingDay(Railway railway)
        : this(railway, [], [], [])
    {
    }

    public IEnumerable<Ride> RidesOn(Trip trip) => Riders.GetValueOrDefault(trip.Id, []).Select(Railway.RideOf);

    public BookingDay After(Change change)
    {
        var (bookings, riders) = (Bookings, Riders);
        foreach (var booking in change.Bookings)
        {
            if (bookings.GetValueOrDefault(booking.Id) is { State: BookingState.Confirmed } old)
            {
                riders = riders.SetItem(old.Trip, riders[old.Trip].Remove(old));
            }

            riders = booking.State == BookingState.Confirmed ? riders.SetItem(booking.Trip, riders.GetValueOrDefault(booking.Trip, []).Add(booking)) : riders;
            bookings = bookings.SetItem(booking.Id, booking);
        }

        return new BookingDay(Railway, change.Runs ?? Runs, bookings, riders);
    }

    public ServiceDetail Detail() => new()
    {
        Rules = Railway.Request,
        Trips = { Railway.Trips },
        Runs = { Runs },
        Bookings = { Bookings.Values.OrderBy(booking => booking.EarliestS).ThenBy(booking => booking.Id, StringComparer.Ordinal) },
    };

    /// <summary>Adds up what was asked for, rejected or not. A request for no journey of that day does not count.</summary>
    public static ObservedDemand Observe(IReadOnlyList<BookingDay> days)
    {
        var asked = days.Select(day => day.Bookings.Values.Where(booking => booking.State != BookingState.Cancelled && booking.Passengers > 0
            && booking.Reason is "" or "no_seat" or "bad_party").ToList()).Where(day => day.Count > 0).ToList();
        return new ObservedDemand
        {
            Hours = asked.Sum(day => day.Max(booking => booking.EarliestS / 3600) - day.Min(booking => booking.EarliestS / 3600) + 1),
            Pairs =
            {
                asked.SelectMany(day => day).GroupBy(booking => (booking.Origin, booking.Destination)).OrderBy(pair => $"{pair.Key}", StringComparer.Ordinal)
                    .Select(pair => new ObservedPair
                    {
                        Origin = pair.Key.Origin,
                        Destination = pair.Key.Destination,
                        Passengers = pair.Sum(booking => (double)booking.Passengers),
                    }),
            },
        };
    }
}
