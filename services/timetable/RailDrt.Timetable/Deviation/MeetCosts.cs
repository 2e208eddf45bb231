using RailDrt.Common.Lines;

namespace RailDrt.Timetable.Deviation;

/// <summary>Turns <see cref="Meets"/> into a sequence of moves, and that into its exact cost.</summary>
internal sealed class MeetCosts(TimetableRequest request, Roster roster, Way[] ways)
{
    private const int RememberedBits = 16;

    private readonly int _last = ways[0].Last;
    private readonly int _ranks = roster.InOrder[0].Length;
    private readonly Retimer _retimer = new(roster, ways, request.Parameters);
    private readonly Move[] _moves = new Move[roster.Trips.Length * ways[0].Last];
    private readonly bool[] _stops = new bool[roster.Trips.Length * ways[0].Last];
    private readonly int[] _passed = new int[2 * ways[0].Last];
    private readonly int[] _present = new int[ways[0].Last + 1];
    private readonly (int Trip, int At)[] _vehicles = new (int, int)[roster.Vehicles];

    /// <summary>What recent meets cost, or at least cost. A search comes back to the same ones again and again.</summary>
    private readonly (long Fingerprint, long Cost, bool IsExact)[] _remembered = new (long, long, bool)[1 << RememberedBits];

    /// <summary>The cost; or some value above <paramref name="most"/> if it is dearer than that, or breaks a rule.</summary>
    public long Of(Meets meets, long most)
    {
        var fingerprint = meets.Fingerprint();
        ref var known = ref _remembered[(fingerprint * Fingerprints.Mixer) >>> (64 - RememberedBits)];
        if (known.Fingerprint != fingerprint || (!known.IsExact && known.Cost <= most))
        {
            var cost = PlanStops(meets) is { } weight && Sequence(meets) is > 0 and var count
                ? weight + _retimer.Deviation(_moves.AsSpan(0, count), most - weight)
                : long.MaxValue;
            known = (fingerprint, cost, cost <= most);
        }

        return known.Cost;
    }

    /// <summary>The timetable of meets that break no rule.</summary>
    public Schedule Time(Meets meets)
    {
        PlanStops(meets);
        return _retimer.Time(_moves.AsSpan(0, Sequence(meets)));
    }

    /// <summary>Decides who enters which siding.</summary>
    /// <returns>What the sidings add to the cost; null if too many are new, or trips meet at a halt.</returns>
    private long? PlanStops(Meets meets)
    {
        Array.Clear(_stops);
        var (used, built) = (0L, 0);
        for (var p = 1; p < _last; p++)
        {
            var (point, isUsed) = (ways[0].Points[p], false);
            for (var there = 0; there < _ranks && (!point.IsHub || point.IsHalt); there++)
            {
                for (var back = meets.Before(there, p - 1); back < meets.Before(there, p); back++)
                {
                    isUsed = _stops[meets.GivesWay(there, p) ? roster.InOrder[0][there] * _last + p : roster.InOrder[1][back] * _last + _last - p] = true;
                }
            }

            if (isUsed && (point.IsHalt || (!request.Line.Sidings[point.Siding].Existing && ++built > request.Parameters.MaxSidings)))
            {
                return null;
            }

            used += isUsed ? 1 : 0;
        }

        return used * request.Parameters.SidingWeight;
    }

    /// <summary>Lists the moves in an order in which they can happen.</summary>
    /// <returns>How many there are; 0 if the meets lead to a deadlock.</returns>
    private int Sequence(Meets meets)
    {
        Array.Clear(_passed);
        Array.Clear(_present);
        for (var vehicle = 0; vehicle < _vehicles.Length; vehicle++)
        {
            _vehicles[vehicle] = (vehicle * roster.TripsEach, 0);
        }

        var (count, running) = (0, _vehicles.Length);
        for (var before = -1; count > before && running > 0;)
        {
            before = count;
            foreach (ref var vehicle in _vehicles.AsSpan())
            {
                while (vehicle.Trip >= 0 && TryMove(meets, vehicle.Trip, vehicle.At) is > 0 and var to)
                {
                    _moves[count++] = new Move(vehicle.Trip, vehicle.At, to);
                    vehicle = to < _last ? (vehicle.Trip, to) : (roster.Trips[vehicle.Trip].TripsLeft > 0 ? vehicle.Trip + 1 : -1, 0);
                    running -= vehicle.Trip < 0 ? 1 : 0;
                }
            }
        }

        return running == 0 ? count : 0;
    }

    /// <returns>The point that the trip reaches; 0 if it must wait.</returns>
    private int TryMove(Meets meets, int trip, int from)
    {
        var (direction, rank) = (roster.Trips[trip].Direction, roster.Trips[trip].Rank);
        var (points, to) = (ways[direction].Points, from);
        do
        {
            var segment = direction == 0 ? to : _last - 1 - to;
            var (there, back) = (_passed[2 * segment], _passed[2 * segment + 1]);
            if ((direction == 0 ? there : back) != rank || (there < _ranks && meets.Before(there, segment) <= back) != (direction == 0))
            {
                return 0;
            }
        }
        while (!points[++to].IsHub && !_stops[trip * _last + to]);

        var target = direction == 0 ? to : _last - to;
        if (points[to].Capacity > 0 && _present[target] == points[to].Capacity)
        {
            return 0;
        }

        _present[target]++;
        _present[direction == 0 ? from : _last - from]--;
        for (var q = from; q < to; q++)
        {
            _passed[2 * (direction == 0 ? q : _last - 1 - q) + direction]++;
        }

        return to;
    }
}
