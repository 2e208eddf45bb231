using RailDrt.Common.Lines;

namespace RailDrt.Timetable.Deviation;

/// <summary>A move starts at least this long after another.</summary>
internal readonly record struct Precedence(int Before, int After, int Seconds);

/// <summary>Lists what each move of a sequence must wait for, and starts it as early as that allows. It is used again for each sequence.</summary>
internal sealed class Precedences
{
    private readonly PlannedTrip[] _trips;
    private readonly Way[] _ways;
    private readonly int _last;
    private readonly (int Earliest, int Turnaround, int Headway, int Clearance) _seconds;
    private readonly int[] _byVehicle;
    private readonly int[] _bySegment;

    /// <summary>By point in line order: the places never used, and for each direction the moves whose places are free again.</summary>
    private readonly int[] _unused;

    /// <inheritdoc cref="_unused"/>
    private readonly Queue<int>[] _vacated;

    private Precedence[] _all = new Precedence[64];
    private int _count;

    public Precedences(Roster roster, Way[] ways, TimetableParameters rules)
    {
        (_trips, _ways, _last) = (roster.Trips, ways, ways[0].Last);
        _seconds = (rules.EarliestS, rules.TurnaroundS, rules.HeadwayS, rules.ClearanceS);
        (_byVehicle, _bySegment, _unused) = (new int[roster.Vehicles], new int[2 * _last], new int[_last + 1]);
        _vacated = [.. Enumerable.Range(0, 2 * _unused.Length).Select(_ => new Queue<int>())];
        Starts = new int[roster.Trips.Length * _last];
    }

    public int[] Starts { get; }

    /// <summary>In the order of the later move.</summary>
    public ReadOnlySpan<Precedence> All => _all.AsSpan(0, _count);

    public void List(ReadOnlySpan<Move> moves)
    {
        Reset();
        for (var i = 0; i < moves.Length; i++)
        {
            var (trip, from, to) = moves[i];
            var (vehicle, direction) = (_trips[trip].Vehicle, _trips[trip].Direction);
            var (way, other) = (_ways[direction], _ways[1 - direction]);
            Starts[i] = _seconds.Earliest;
            if (_byVehicle[vehicle] is >= 0 and var own)
            {
                Add(own, i, from == 0 ? other.Run(moves[own].From, _last) + _seconds.Turnaround
                    : way.Run(moves[own].From, from) + way.Points[from].LeastStaySeconds);
            }

            _byVehicle[vehicle] = i;
            var (lastLeader, lastOpposing) = (-1, -1);
            for (var segment = from; segment < to; segment++)
            {
                // A move that shares several segments with this one binds it on the first if it leads, and wherever it opposes.
                var (leader, opposing) = (_bySegment[2 * segment + direction], _bySegment[2 * (_last - 1 - segment) + 1 - direction]);
                if (leader > opposing && leader != lastLeader)
                {
                    Add(lastLeader = leader, i, way.Run(moves[leader].From, from) + _seconds.Headway);
                }
                else if (leader < opposing && opposing != lastOpposing)
                {
                    Add(lastOpposing = opposing, i, other.Run(moves[opposing].From, _last - segment) + _seconds.Clearance - way.Run(from, segment));
                }

                if (leader >= 0 && leader < opposing && _seconds.Headway > 2 * _seconds.Clearance + way.Run(segment, segment + 1))
                {
                    Add(leader, i, way.Run(moves[leader].From, from) + _seconds.Headway);
                }

                _bySegment[2 * segment + direction] = i;
            }

            ChangePlaces(i, direction, from, to);
        }
    }

    private void Reset()
    {
        _count = 0;
        Array.Fill(_byVehicle, -1);
        Array.Fill(_bySegment, -1);
        for (var p = 0; p < _unused.Length; p++)
        {
            _unused[p] = _ways[0].Points[p].Capacity;
            _vacated[2 * p].Clear();
            _vacated[2 * p + 1].Clear();
        }
    }

    private void ChangePlaces(int move, int direction, int from, int to)
    {
        var way = _ways[direction];
        if (way.Points[from].Capacity > 0)
        {
            _vacated[2 * (direction == 0 ? from : _last - from) + direction].Enqueue(move);
        }

        // A place that an opposing vehicle has left costs no wait, as it left by the segment on which this one comes.
        var p = direction == 0 ? to : _last - to;
        if (way.Points[to].Capacity > 0 && !_vacated[2 * p + 1 - direction].TryDequeue(out _) && _unused[p]-- <= 0)
        {
            Add(_vacated[2 * p + direction].Dequeue(), move, -way.Run(from, to));
        }
    }

    private void Add(int before, int move, int seconds)
    {
        if (_count == _all.Length)
        {
            Array.Resize(ref _all, 2 * _count);
        }

        _all[_count++] = new Precedence(before, move, seconds);
        Starts[move] = Math.Max(Starts[move], Starts[before] + seconds);
    }
}
