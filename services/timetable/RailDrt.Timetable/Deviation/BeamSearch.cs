using RailDrt.Common;
using RailDrt.Common.Lines;
using static RailDrt.Timetable.Deviation.Traffic;

namespace RailDrt.Timetable.Deviation;

/// <summary>What one pass of the beam assumes.</summary>
/// <param name="FirstDepartures">When each vehicle may first leave.</param>
/// <param name="HoldSeconds">The steps in which an early vehicle may be held at a terminal; 0 for never.</param>
/// <param name="DriftSeconds">The delay that a vehicle is expected to add on each trip to come.</param>
/// <param name="EarlyWeight">What a second early counts for. The exact times take some earliness away by waiting.</param>
internal sealed record Beam(int Width, int[] FirstDepartures, int HoldSeconds = 0, double DriftSeconds = 0, double EarlyWeight = 1)
{
    /// <summary>States whose times agree to about this are taken for one.</summary>
    public int GrainSeconds { get; } = 1 + HoldSeconds / 3;
}

/// <summary>Builds timetables forwards in time, keeping the most promising at each step. The best at the end get their exact times.</summary>
internal sealed class BeamSearch
{
    private const int MostFinalists = 40;
    private const int MostShowings = 20;

    private readonly Roster _roster;
    private readonly Way[] _ways;
    private readonly Traffic _traffic;
    private readonly Dispatcher _dispatcher;
    private readonly Retimer _retimer;
    private readonly TakeStep _offer;
    private readonly List<(int Before, Move Move)> _history = [];
    private readonly Dictionary<long, int> _alike = [];
    private Layer _current;
    private Layer _next;
    private Beam _beam = null!;
    private Entry _parent;

    public BeamSearch(Roster roster, Way[] ways, TimetableParameters rules)
    {
        (_roster, _ways) = (roster, ways);
        _traffic = new Traffic(roster, ways, rules);
        _dispatcher = new Dispatcher(_traffic, ways, rules);
        _retimer = new Retimer(roster, ways, rules);
        (_current, _next, _offer) = (new Layer(_traffic.Size), new Layer(_traffic.Size), Offer);
        Steps = roster.Trips.Length * (ways[0].Points.Count(point => point.IsHub) - 1);
    }

    /// <summary>The steps of every timetable: one for each trip and section.</summary>
    private int Steps { get; }

    /// <summary>When the time is over, the beam narrows to one, so there is always an answer.</summary>
    /// <param name="consider">Is shown, at some steps, the moves so far of every state in the beam.</param>
    public Schedule Run(Beam beam, SearchClock clock, Action<Way[], IEnumerable<Move[]>>? consider = null)
    {
        (_beam, _dispatcher.HoldSeconds) = (beam, beam.HoldSeconds);
        _history.Clear();
        _current.Count = 0;
        var root = _current.Add();
        _traffic.Start(_current.State(root), beam.FirstDepartures);
        _current.Entries[root] = new Entry { History = -1 };
        for (var step = 0; step < Steps; step++)
        {
            _next.Count = 0;
            _alike.Clear();
            List<int> ends = [];
            foreach (var index in _current.Best(clock.IsOver ? 1 : beam.Width))
            {
                _parent = Remember(index);
                ends.Add(_parent.History);
                _dispatcher.Branch(_current.State(index), _offer);
            }

            if (step > 0 && step % Math.Max(_roster.Vehicles, Steps / MostShowings) == 0)
            {
                consider?.Invoke(_ways, ends.Select(MovesTo));
            }

            (_current, _next) = (_next, _current);
        }

        return _current.Best(clock.IsOver ? 1 : Math.Min(MostFinalists, beam.Width)).ToArray()
            .Select(index => _retimer.Time(MovesTo(Remember(index).History))).MinBy(found => found.Cost)!;
    }

    private Entry Remember(int index)
    {
        var entry = _current.Entries[index];
        foreach (var move in _current.Moves(index)[..entry.MoveCount])
        {
            _history.Add((entry.History, move));
            entry.History = _history.Count - 1;
        }

        return entry;
    }

    private Move[] MovesTo(int end)
    {
        List<Move> moves = [];
        for (var at = end; at >= 0; at = _history[at].Before)
        {
            moves.Add(_history[at].Move);
        }

        moves.Reverse();
        return [.. moves];
    }

    private void Offer(Span<int> state, ReadOnlySpan<Move> moves, int? lateness)
    {
        var entry = _parent with { MoveCount = moves.Length, Deviation = _parent.Deviation + (lateness is { } seconds ? ToCome(seconds, 1) : 0) };
        var (promise, key) = (entry.Deviation, 0L);
        for (var vehicle = 0; vehicle < _roster.Vehicles; vehicle++)
        {
            var (trip, at) = (Trip(state, vehicle), At(state, vehicle));
            key = Fingerprints.Add(key, (trip << 10) + at);
            if (trip != Done)
            {
                ref readonly var planned = ref _roster.Trips[trip];
                var toGo = _ways[planned.Direction].SecondsToGo;
                var departure = _dispatcher.Departure(state, vehicle);
                var (late, arrivals) = (departure + toGo[at] - planned.ArrivalSeconds + _beam.DriftSeconds * toGo[at] / toGo[0], planned.TripsLeft + 1);
                if (_beam.HoldSeconds > 0 && at > 0)
                {
                    (promise, late, arrivals) = (promise + ToCome(late, 1), late + _beam.DriftSeconds, arrivals - 1);
                }

                promise += ToCome(_beam.HoldSeconds > 0 ? Math.Max(late, -_beam.DriftSeconds * (arrivals - 1) / 2) : late, arrivals);
                key += (long)(departure / _beam.GrainSeconds) << 24;
            }
        }

        if (!_alike.TryGetValue(key, out var index))
        {
            _alike[key] = index = _next.Add();
        }
        else if (_next.Promise[index] <= promise)
        {
            return;
        }

        (_next.Entries[index], _next.Promise[index]) = (entry, promise);
        state.CopyTo(_next.State(index));
        moves.CopyTo(_next.Moves(index));
    }

    /// <summary>The deviation of some arrivals, the first this late and each one later by the drift.</summary>
    private double ToCome(double lateness, int arrivals)
    {
        var drift = _beam.DriftSeconds;
        var early = lateness >= 0 ? 0 : drift * arrivals <= -lateness ? arrivals : Math.Ceiling(-lateness / drift);
        return arrivals * (lateness + drift * (arrivals - 1) / 2) - (1 + _beam.EarlyWeight) * early * (lateness + drift * (early - 1) / 2);
    }

    /// <param name="History">The last remembered move before this entry's own.</param>
    /// <param name="Deviation">Of the trips that have ended.</param>
    private record struct Entry(int History, int MoveCount, double Deviation);

    /// <summary>The states after the same number of steps.</summary>
    private sealed class Layer(int stateSize)
    {
        private int[] _states = [];
        private Move[] _moves = [];
        private int[] _order = [];

        public int Count { get; set; }

        public Entry[] Entries { get; private set; } = [];

        public double[] Promise { get; private set; } = [];

        public Span<int> State(int index) => _states.AsSpan(index * stateSize, stateSize);

        public Span<Move> Moves(int index) => _moves.AsSpan(index * Dispatcher.MostMoves, Dispatcher.MostMoves);

        public int Add()
        {
            if (Count == Entries.Length)
            {
                var room = 2 * Count + 16;
                (_states, _moves, _order) = (Grown(_states, room * stateSize), Grown(_moves, room * Dispatcher.MostMoves), new int[room]);
                (Entries, Promise) = (Grown(Entries, room), Grown(Promise, room));
            }

            return Count++;
        }

        /// <summary>The indices of the most promising. It can be asked once.</summary>
        public Span<int> Best(int most)
        {
            for (var i = 0; i < Count; i++)
            {
                _order[i] = i;
            }

            if (Count > most)
            {
                Array.Sort(Promise, _order, 0, Count);
            }

            return _order.AsSpan(0, Math.Min(Count, most));
        }

        private static T[] Grown<T>(T[] items, int length)
        {
            Array.Resize(ref items, length);
            return items;
        }
    }
}
