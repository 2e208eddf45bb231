using RailDrt.Common.Lines;

namespace RailDrt.Timetable.Deviation;

/// <summary>Finds the best times for moves that are in a given order: the order on each segment, and in each point that fills up.</summary>
/// <remarks>
/// This is a linear program whose dual is a flow, solved by shortest paths because the search asks many thousand times a second.
/// Every move starts as early as it can. Then each early arrival in turn is pushed later, along with all that it holds up, until it
/// is on time or the push reaches a late arrival that no other early one is yet set against.
/// </remarks>
internal sealed class Retimer
{
    private const int NotDue = int.MinValue;

    private readonly Roster _roster;
    private readonly Way[] _ways;
    private readonly int _sidingWeight;
    private readonly Precedences _precedences;
    private readonly PriorityQueue<int, int> _queue = new();
    private readonly List<int> _reached = [];
    private readonly int[] _starts;
    private readonly int[] _due;
    private readonly int[] _room;
    private readonly int[] _firstArc;
    private readonly int[] _distance;
    private readonly int[] _cameBy;
    private Arc[] _arcs = [];

    public Retimer(Roster roster, Way[] ways, TimetableParameters rules)
    {
        (_roster, _ways, _sidingWeight) = (roster, ways, rules.SidingWeight);
        _precedences = new Precedences(roster, ways, rules);
        _starts = _precedences.Starts;
        var most = _starts.Length;
        (_due, _room, _firstArc, _distance, _cameBy) = (new int[most], new int[most], new int[most], new int[most], new int[most]);
        Array.Fill(_distance, int.MaxValue);
    }

    public Schedule Time(ReadOnlySpan<Move> moves)
    {
        Deviation(moves, long.MaxValue);

        // With the arrivals settled, a vehicle should do its waiting at the terminal, before passengers board.
        for (var move = moves.Length - 1; move >= 0; move--)
        {
            var latest = _due[move] == NotDue ? int.MaxValue : _starts[move];
            for (var index = _firstArc[move]; index >= 0; index = _arcs[index].Next)
            {
                latest = index % 2 == 0 ? Math.Min(latest, _starts[_arcs[index].To] - _arcs[index].Seconds) : latest;
            }

            _starts[move] = latest;
        }

        return new Schedule(_roster, _ways, moves.ToArray(), _starts[..moves.Length], _sidingWeight);
    }

    /// <summary>The least deviation; or, as soon as it is known to be above <paramref name="most"/>, some value above that.</summary>
    public long Deviation(ReadOnlySpan<Move> moves, long most)
    {
        _precedences.List(moves);
        var deviation = 0L;
        for (var i = 0; i < moves.Length; i++)
        {
            (_due[i], _room[i], _firstArc[i]) = (NotDue, 1, -1);
            if (moves[i].To == _ways[0].Last)
            {
                ref readonly var trip = ref _roster.Trips[moves[i].Trip];
                _due[i] = trip.ArrivalSeconds - _ways[trip.Direction].Run(moves[i].From, moves[i].To);
                deviation += Math.Max(0, _starts[i] - _due[i]);
            }
        }

        if (deviation <= most)
        {
            Link(_precedences.All);
        }

        for (var move = 0; move < moves.Length && deviation <= most; move++)
        {
            deviation += _starts[move] < _due[move] ? Push(move) : 0;
        }

        return deviation;
    }

    /// <summary>Makes an arc for each precedence and, next to it, its reverse.</summary>
    private void Link(ReadOnlySpan<Precedence> precedences)
    {
        _arcs = _arcs.Length < 2 * precedences.Length ? new Arc[3 * precedences.Length] : _arcs;
        var count = 0;
        foreach (var (before, after, seconds) in precedences)
        {
            _arcs[count] = new Arc(after, seconds, _firstArc[before], Room: int.MaxValue / 2);
            _firstArc[before] = count++;
            _arcs[count] = new Arc(before, -seconds, _firstArc[after], Room: 0);
            _firstArc[after] = count++;
        }
    }

    /// <returns>The seconds by which the arrival is still early, which is what it adds to the least deviation.</returns>
    private int Push(int early)
    {
        _room[early]++;
        var (end, push) = (early, _due[early] - _starts[early]);
        Reach(early, 0, -1);
        while (_queue.TryDequeue(out var move, out var distance) && distance < push)
        {
            if (distance > _distance[move])
            {
                continue;
            }

            if (_due[move] != NotDue && _room[move] > 0 && distance + Math.Max(0, _due[move] - _starts[move]) is var stop && stop < push)
            {
                (end, push) = (move, stop);
            }

            for (var index = _firstArc[move]; index >= 0; index = _arcs[index].Next)
            {
                ref var arc = ref _arcs[index];
                if (arc.Room > 0 && distance + _starts[arc.To] - _starts[move] - arc.Seconds is var further && further < push)
                {
                    Reach(arc.To, further, index);
                }
            }
        }

        _room[end]--;
        for (var index = _cameBy[end]; index >= 0; index = _cameBy[_arcs[index ^ 1].To])
        {
            _arcs[index].Room--;
            _arcs[index ^ 1].Room++;
        }

        foreach (var move in _reached)
        {
            _starts[move] += Math.Max(0, push - _distance[move]);
            _distance[move] = int.MaxValue;
        }

        _reached.Clear();
        _queue.Clear();
        return _due[early] - _starts[early];
    }

    private void Reach(int move, int distance, int arc)
    {
        if (distance < _distance[move])
        {
            if (_distance[move] == int.MaxValue)
            {
                _reached.Add(move);
            }

            (_distance[move], _cameBy[move]) = (distance, arc);
            _queue.Enqueue(move, distance);
        }
    }

    /// <param name="Room">A reverse arc can be followed only while an earlier push rests on it.</param>
    private record struct Arc(int To, int Seconds, int Next, int Room);
}
