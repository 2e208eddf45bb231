using RailDrt.Common.Lines;

namespace RailDrt.Timetable.Deviation;

/// <summary>
/// The rules of the line as moves on a state, which is a row of integers so that a search can copy it cheaply. A move is put after
/// all earlier ones on its segments, as early as it can go. Trips in one direction keep their planned order.
/// </summary>
internal sealed class Traffic
{
    public const int Done = -1;

    private const int LongAgo = int.MinValue / 2;
    private const int VehicleFields = 4;

    private readonly PlannedTrip[] _trips;
    private readonly Way[] _ways;
    private readonly int _last;
    private readonly int _segmentsAt;

    /// <summary>For each point in line order that can fill up: where its count of vehicles stands, followed by when each place came free.</summary>
    private readonly int[] _placesAt;

    private readonly int _headway;
    private readonly int _clearance;
    private readonly int _turnaround;
    private readonly int[] _limitedHubs;

    public Traffic(Roster roster, Way[] ways, TimetableParameters rules)
    {
        (Roster, _trips, _ways, _last) = (roster, roster.Trips, ways, ways[0].Last);
        (_headway, _clearance, _turnaround) = (rules.HeadwayS, rules.ClearanceS, rules.TurnaroundS);
        _segmentsAt = roster.Vehicles * VehicleFields;
        Size = _segmentsAt + 4 * _last;
        _placesAt = new int[_last + 1];
        foreach (var (p, point) in ways[0].Points.Index().Where(point => point.Item.Capacity > 0 && point.Item.Capacity < roster.Vehicles))
        {
            _placesAt[p] = Size;
            Size += 1 + point.Capacity;
        }

        _limitedHubs = [.. Enumerable.Range(0, _last).Where(p => _placesAt[p] > 0 && ways[0].Points[p].IsHub)];
    }

    public Roster Roster { get; }

    /// <summary>The length of a state.</summary>
    public int Size { get; }

    /// <summary>The trip that a vehicle is on or about to start, or <see cref="Done"/>.</summary>
    public static ref int Trip(Span<int> state, int vehicle) => ref state[vehicle * VehicleFields];

    /// <summary>The point of its way where it stands.</summary>
    public static ref int At(Span<int> state, int vehicle) => ref state[vehicle * VehicleFields + 1];

    /// <summary>When it can leave, as far as is known.</summary>
    public static ref int Ready(Span<int> state, int vehicle) => ref state[vehicle * VehicleFields + 2];

    /// <summary>1 from when it enters a siding until an opposing vehicle has come by.</summary>
    public static ref int GivesWay(Span<int> state, int vehicle) => ref state[vehicle * VehicleFields + 3];

    public void Start(Span<int> state, int[] firstDepartures)
    {
        state.Fill(LongAgo);
        for (var vehicle = 0; vehicle < Roster.Vehicles; vehicle++)
        {
            (Trip(state, vehicle), At(state, vehicle), Ready(state, vehicle),
                GivesWay(state, vehicle)) = (vehicle * Roster.TripsEach, 0, firstDepartures[vehicle], 0);
        }

        for (var segment = 0; segment < _last; segment++)
        {
            Passed(state, 0, segment) = Passed(state, 1, segment) = 0;
            if (_placesAt[segment] > 0)
            {
                state[_placesAt[segment]] = 0;
            }
        }
    }

    /// <summary>Whether it is the vehicle's turn on every segment up to a point, and there is room there.</summary>
    public bool CanGo(Span<int> state, int vehicle, int to)
    {
        ref readonly var trip = ref _trips[Trip(state, vehicle)];
        var places = _placesAt[InLineOrder(trip.Direction, to)];
        return Passed(state, trip.Direction, to - 1) == trip.Rank && (places == 0 || state[places] < _ways[trip.Direction].Points[to].Capacity);
    }

    public int EarliestStart(Span<int> state, int vehicle, int to)
    {
        var (direction, from, start) = (_trips[Trip(state, vehicle)].Direction, At(state, vehicle), Ready(state, vehicle));
        var (way, other) = (_ways[direction], _ways[1 - direction]);
        for (var segment = from; segment < to; segment++)
        {
            var opposite = _last - 1 - segment;
            var free = Math.Max(Entered(state, direction, segment) + _headway,
                Entered(state, 1 - direction, opposite) + other.Run(opposite, opposite + 1) + _clearance);
            start = Math.Max(start, free - way.Run(from, segment));
        }

        var places = _placesAt[InLineOrder(direction, to)];
        return places > 0 && state[places] < way.Points[to].Capacity ? Math.Max(start, state[places + 1] - way.Run(from, to)) : start;
    }

    /// <returns>When the vehicle arrives.</returns>
    public int Go(Span<int> state, int vehicle, int to)
    {
        ref readonly var trip = ref _trips[Trip(state, vehicle)];
        var (way, from, start) = (_ways[trip.Direction], At(state, vehicle), EarliestStart(state, vehicle, to));
        for (var segment = from; segment < to; segment++)
        {
            Passed(state, trip.Direction, segment)++;
            Entered(state, trip.Direction, segment) = start + way.Run(from, segment);
        }

        if (_placesAt[InLineOrder(trip.Direction, from)] is > 0 and var left)
        {
            state[left + 1 + way.Points[from].Capacity - state[left]--] = start;
        }

        if (_placesAt[InLineOrder(trip.Direction, to)] is > 0 and var taken)
        {
            state.Slice(taken + 2, way.Points[to].Capacity - ++state[taken]).CopyTo(state[(taken + 1)..]);
        }

        var arrival = start + way.Run(from, to);
        (At(state, vehicle), Ready(state, vehicle), GivesWay(state, vehicle)) =
            to == _last ? (0, arrival + _turnaround, 0) : (to, arrival + way.Points[to].LeastStaySeconds, way.Points[to].IsHub ? 0 : 1);
        Trip(state, vehicle) = to < _last ? Trip(state, vehicle) : trip.TripsLeft > 0 ? Trip(state, vehicle) + 1 : Done;
        return arrival;
    }

    /// <summary>Whether the hubs that can fill up could be emptied one vehicle after another, so that there is no deadlock.</summary>
    public bool IsSafe(Span<int> state)
    {
        var count = _limitedHubs.Length;
        Span<int> waiting = stackalloc int[2 * count];
        var left = 0;
        for (var i = 0; i < count; i++)
        {
            var (p, q) = (_limitedHubs[i], _last - _limitedHubs[i]);
            left += waiting[2 * i] = Passed(state, 0, p - 1) - Passed(state, 0, p);
            left += waiting[2 * i + 1] = Passed(state, 1, q - 1) - Passed(state, 1, q);
        }

        for (var before = int.MaxValue; left > 0 && left < before;)
        {
            before = left;
            left -= Release(waiting, direction: 0) + Release(waiting, direction: 1);
        }

        return left == 0;
    }

    /// <summary>Takes away each vehicle of one direction that has room all the way to a hub without a limit, the foremost first.</summary>
    private int Release(Span<int> waiting, int direction)
    {
        var (released, blocked, ahead) = (0, false, -1);
        for (var step = 0; step < _limitedHubs.Length; step++)
        {
            var i = direction == 0 ? _limitedHubs.Length - 1 - step : step;
            var q = InLineOrder(direction, _limitedHubs[i]);
            if (!blocked || _ways[direction].NextHub[q] != ahead)
            {
                released += waiting[2 * i + direction];
                waiting[2 * i + direction] = 0;
                blocked = waiting[2 * i + 1 - direction] >= _ways[direction].Points[q].Capacity;
            }

            ahead = q;
        }

        return released;
    }

    private int InLineOrder(int direction, int point) => direction == 0 ? point : _last - point;

    /// <summary>How many trips have run over the segment.</summary>
    private ref int Passed(Span<int> state, int direction, int segment) => ref state[_segmentsAt + 4 * segment + 2 * direction];

    /// <summary>When the last of them entered it.</summary>
    private ref int Entered(Span<int> state, int direction, int segment) => ref state[_segmentsAt + 4 * segment + 2 * direction + 1];
}
