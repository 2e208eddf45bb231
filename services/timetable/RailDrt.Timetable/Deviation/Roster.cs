using RailDrt.Common.Lines;

namespace RailDrt.Timetable.Deviation;

/// <summary>A trip of the planned timetable.</summary>
/// <param name="Direction">0 in line order, 1 back.</param>
/// <param name="Rank">Its place among the planned departures in its direction.</param>
/// <param name="TripsLeft">How many its vehicle runs after it.</param>
internal readonly record struct PlannedTrip(int Vehicle, int Direction, int Rank, int DepartureSeconds, int ArrivalSeconds, int TripsLeft);

/// <summary>The planned timetable: every vehicle shuttles at the least times, evenly spaced, as if it had the line to itself.</summary>
internal sealed class Roster
{
    /// <param name="request">With its defaults.</param>
    public Roster(TimetableRequest request)
    {
        var (parameters, (there, back)) = (request.Parameters, request.LeastTripSeconds());
        (Vehicles, TripsEach) = (parameters.Vehicles, 2 * parameters.RoundTrips);
        var cycle = there + back + 2 * parameters.TurnaroundS;
        IntervalSeconds = (double)cycle / Vehicles;

        // In an odd fleet, those that start at the far end are timed to fill the first terminal's free slots when they get there.
        int Slot(int slot) => (int)((2L * slot * cycle + Vehicles) / (2 * Vehicles));
        int[] starts = [.. Enumerable.Range(0, Vehicles)
            .Select(v => Vehicles % 2 == 1 && v % 2 == 1 ? Slot((Vehicles + v) / 2) - back - parameters.TurnaroundS : Slot(v / 2))];
        var shift = parameters.FirstDepartureS - starts.Min();

        Trips = new PlannedTrip[Vehicles * TripsEach];
        for (var i = 0; i < Trips.Length; i++)
        {
            var (vehicle, number) = Math.DivRem(i, TripsEach);
            var direction = (vehicle + number) % 2;
            var departure = number == 0 ? starts[vehicle] + shift : Trips[i - 1].ArrivalSeconds + parameters.TurnaroundS;
            Trips[i] = new PlannedTrip(vehicle, direction, 0, departure, departure + (direction == 0 ? there : back), TripsEach - 1 - number);
        }

        InOrder = [.. Enumerable.Range(0, 2).Select(direction =>
            Enumerable.Range(0, Trips.Length).Where(i => Trips[i].Direction == direction).OrderBy(i => (Trips[i].DepartureSeconds, i % TripsEach)).ToArray())];
        foreach (var (rank, trip) in InOrder.SelectMany(order => order.Index()))
        {
            Trips[trip] = Trips[trip] with { Rank = rank };
        }
    }

    public int Vehicles { get; }

    public int TripsEach { get; }

    public double IntervalSeconds { get; }

    /// <summary>By vehicle, then by time.</summary>
    public PlannedTrip[] Trips { get; }

    /// <summary>For each direction, the indices of its trips by rank.</summary>
    public int[][] InOrder { get; }

    public IEnumerable<int> FirstDepartures => Trips.Where((_, trip) => IsFirst(trip)).Select(trip => trip.DepartureSeconds);

    /// <summary>Whether vehicles leave each terminal in the order in which they came to it, those that start there first.</summary>
    public bool IsFirstInFirstOut => InOrder.All(order =>
    {
        var starting = order.Count(IsFirst);
        return order.Skip(starting).Index().All(trip => !IsFirst(trip.Item) && Trips[trip.Item - 1].Rank == trip.Index);
    });

    public bool IsFirst(int trip) => trip % TripsEach == 0;
}
