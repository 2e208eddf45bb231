using RailDrt.Common.Lines;

namespace RailDrt.Bookings;

/// <summary>When a trip is at each point of its way, those that it passes included.</summary>
internal sealed class Passage
{
    public Passage(Trip trip, Way[] ways)
    {
        (Trip, Direction) = (trip, ways[0].DirectionOf(trip));
        var way = ways[Direction];
        (From, To) = (way.NumberOf(trip.Calls[0].Point), way.NumberOf(trip.Calls[^1].Point));
        (Arrivals, Departures, Calls) = (new int[way.Points.Length], new int[way.Points.Length], new bool[way.Points.Length]);
        for (var (q, next) = (From, 0); q <= To; q++)
        {
            Arrivals[q] = q == From ? trip.Calls[0].DepartureS : Departures[q - 1] + way.Run(q - 1, q);
            Calls[q] = trip.Calls[next].Point == way.Points[q].Id;
            Departures[q] = Calls[q] && q < To ? trip.Calls[next++].DepartureS : Arrivals[q];
        }
    }

    public Trip Trip { get; }

    public int Direction { get; }

    public int From { get; }

    public int To { get; }

    public int[] Arrivals { get; }

    public int[] Departures { get; }

    public bool[] Calls { get; }

    public bool Carries(Ride ride) => ride.Direction == Direction && ride.From >= From && ride.To <= To;

    /// <summary>The booking, with its seats on this trip.</summary>
    public Booking Seat(Ride ride) =>
        new(ride.Booking)
        {
            State = BookingState.Confirmed,
            Vehicle = Trip.Vehicle,
            Trip = Trip.Id,
            PickupS = Departures[ride.From],
            DropoffS = Arrivals[ride.To],
        };
}
