using System.Runtime.CompilerServices;
using RailDrt.Common.Lines;
using RailDrt.Common.Settings;

namespace RailDrt.Bookings;

/// <summary>A booking on the way in its direction.</summary>
/// <param name="IsAboard">Whether it is picked up on a part of a run that can no longer change.</param>
internal sealed record Ride(Booking Booking, int Direction, int From, int To, bool IsAboard = false)
{
    /// <summary>Whether these ride together without a section on which they are too many.</summary>
    public static bool Fit(IReadOnlyCollection<Ride> rides, int seats) =>
        rides.All(ride => rides.Where(other => other.From <= ride.From && other.To > ride.From).Sum(other => other.Booking.Passengers) <= seats);
}

/// <summary>What never changes in a day of bookings: the line, its rules and the published trips.</summary>
internal sealed class Railway
{
    private readonly ConditionalWeakTable<Trip, Passage> _passages = [];
    private readonly Dictionary<string, int> _hubs;

    /// <param name="rules">As <see cref="RulesOf"/> gives them.</param>
    public Railway(TimetableRequest rules, IReadOnlyList<Trip> trips)
    {
        (Request, Rules, Trips) = (rules, rules.Buffered().Parameters, trips);
        Ways = Way.Both(rules, [.. Enumerable.Range(0, rules.Line.Sidings.Count)]);
        _hubs = Ways[0].Points.Index().Where(point => point.Item.IsHub).ToDictionary(point => point.Item.Id, point => point.Index);
        Km = Array.ConvertAll(Ways[0].Points, point => point.IsHub ? rules.Line.Hubs.First(hub => hub.Id == point.Id).Km : rules.Line.Sidings[point.Siding].Km);
        EndSeconds = trips.Select(trip => trip.Calls[^1].ArrivalS).Append(24 * 3600).Max();
    }

    public TimetableRequest Request { get; }

    /// <summary>With the buffer in them.</summary>
    public TimetableParameters Rules { get; }

    public IReadOnlyList<Trip> Trips { get; }

    public Way[] Ways { get; }

    /// <summary>Of each point, in line order.</summary>
    public double[] Km { get; }

    /// <summary>The last earliest departure that is of this day.</summary>
    public int EndSeconds { get; }

    public int MaxWaitSeconds => Request.OnDemand.MaxWaitS;

    /// <summary>The request of a solved timetable with every default, and with just the sidings that are then there.</summary>
    public static TimetableRequest RulesOf(TimetableRequest request, TimetablePlan plan)
    {
        var full = request.WithDefaults();
        var built = full.Line.Sidings.Where(siding => siding.Existing || plan.Sidings.Contains(siding))
            .Select(siding => new Siding(siding) { Existing = true });
        return new TimetableRequest
        {
            Line = new Line { Hubs = { full.Line.Hubs }, Sidings = { built } },
            Parameters = full.Parameters,
            OnDemand = full.OnDemand.WithPresets(),
        };
    }

    public bool IsHub(string id) => _hubs.ContainsKey(id);

    /// <summary>Turns a point's number in line order into its number in a direction, and back.</summary>
    public int Turn(int direction, int point) => direction == 0 ? point : Ways[0].Last - point;

    public Ride RideOf(Booking booking) => (_hubs[booking.Origin], _hubs[booking.Destination]) is var (from, to) && from < to
        ? new Ride(booking, 0, from, to)
        : new Ride(booking, 1, Turn(1, from), Turn(1, to));

    public Passage PassageOf(Trip trip) => _passages.GetValue(trip, _ => new Passage(trip, Ways));
}
