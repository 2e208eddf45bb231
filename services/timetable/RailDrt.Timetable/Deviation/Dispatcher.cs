using RailDrt.Common.Lines;
using static RailDrt.Timetable.Deviation.Traffic;

namespace RailDrt.Timetable.Deviation;

/// <summary>Takes a state that is one step on, the moves that led to it, and how late a trip is that ended in them.</summary>
internal delegate void TakeStep(Span<int> state, ReadOnlySpan<Move> moves, int? lateness);

/// <summary>Lists the sensible ways to go on from a state. Each step ends when one vehicle reaches a hub.</summary>
/// <remarks>
/// A <em>stretch</em> lies between two hubs where vehicles can cross. As in Giffler and Thompson's method for job shops, only the
/// stretch that a vehicle could clear soonest is decided: that vehicle goes, or one that opposes it, or one of them takes a siding.
/// </remarks>
internal sealed class Dispatcher
{
    /// <summary>A step has at most this many moves: into sidings, and then to a hub.</summary>
    public const int MostMoves = 4;

    private readonly Traffic _traffic;
    private readonly PlannedTrip[] _trips;
    private readonly Way[] _ways;
    private readonly int _vehicles;
    private readonly int _last;
    private readonly int _clearance;

    /// <summary>By direction and point: the stretch ahead, and the least time to its end.</summary>
    private readonly (int Stretch, int Seconds)[][] _ahead;

    private readonly int[][] _trials;
    private readonly Move[] _moves = new Move[MostMoves];
    private readonly int[] _stretchOf;
    private readonly int[] _clearsAt;
    private int _steps;

    public Dispatcher(Traffic traffic, Way[] ways, TimetableParameters rules)
    {
        (_traffic, _trips, _ways, _vehicles, _last, _clearance) = (traffic,
            traffic.Roster.Trips, ways, traffic.Roster.Vehicles, ways[0].Last, rules.ClearanceS);
        _ahead = [.. ways.Select((way, direction) => Enumerable.Range(0, _last).Select(q => Ahead(way, direction, q)).ToArray())];
        _trials = [.. _moves.Select(_ => new int[traffic.Size])];
        (_stretchOf, _clearsAt) = (new int[_vehicles], new int[_vehicles]);
    }

    /// <summary>A vehicle that would leave a terminal early may also be held there for this long, again and again. 0 for never.</summary>
    public int HoldSeconds { get; set; }

    /// <summary>Gives at least one step, unless every trip has ended.</summary>
    public void Branch(Span<int> state, TakeStep take)
    {
        _steps = 0;
        var first = BranchSoonest(state, take);
        while (HoldSeconds > 0 && first >= 0 && At(state, first) == 0
            && Departure(state, first) is var departure && departure + HoldSeconds / 2 < _trips[Trip(state, first)].DepartureSeconds)
        {
            Ready(state, first) = departure + HoldSeconds;
            first = BranchSoonest(state, take);
        }

        if (_steps == 0)
        {
            // Those in sidings are waiting for vehicles that cannot come.
            for (var vehicle = 0; vehicle < _vehicles; vehicle++)
            {
                GivesWay(state, vehicle) = 0;
            }

            BranchSoonest(state, take);
        }
    }

    /// <summary>When the vehicle could leave for the next hub.</summary>
    public int Departure(Span<int> state, int vehicle) => _traffic.EarliestStart(state, vehicle, WayOf(state, vehicle).NextHub[At(state, vehicle)]);

    private static (int Stretch, int Seconds) Ahead(Way way, int direction, int from)
    {
        var end = Array.FindIndex(way.Points, from + 1, point => point.IsHub && !point.IsHalt);
        var start = Array.FindLastIndex(way.Points, from, point => point.IsHub && !point.IsHalt);
        return (direction == 0 ? start : way.Last - end, way.SecondsToGo[from] - way.SecondsToGo[end] - way.Points[end].LeastStaySeconds);
    }

    /// <returns>The vehicle whose stretch was decided; -1 if none can move.</returns>
    private int BranchSoonest(Span<int> state, TakeStep take)
    {
        for (var vehicle = 0; vehicle < _vehicles; vehicle++)
        {
            (_stretchOf[vehicle], _clearsAt[vehicle]) = (-1, int.MaxValue);
            if (Trip(state, vehicle) != Done)
            {
                var (direction, at) = (Direction(state, vehicle), At(state, vehicle));
                (_stretchOf[vehicle], var seconds) = _ahead[direction][at];
                if (GivesWay(state, vehicle) == 0 && _traffic.CanGo(state, vehicle, _ways[direction].NextHub[at]))
                {
                    _clearsAt[vehicle] = Departure(state, vehicle) + seconds;
                }
            }
        }

        var before = _steps;
        while (_clearsAt.Min() is < int.MaxValue and var soonest)
        {
            var first = Array.IndexOf(_clearsAt, soonest);
            Decide(state, _stretchOf[first], first, soonest + _clearance, depth: 0, take);
            if (_steps > before)
            {
                return first;
            }

            _clearsAt[first] = int.MaxValue;
        }

        return -1;
    }

    /// <param name="first">The vehicle that clears the stretch soonest. Others in its direction have their turn later.</param>
    /// <param name="until">Vehicles that cannot leave before this are not in its way.</param>
    private void Decide(Span<int> state, int stretch, int first, int until, int depth, TakeStep take)
    {
        for (var vehicle = 0; vehicle < _vehicles; vehicle++)
        {
            if (_stretchOf[vehicle] != stretch || GivesWay(state, vehicle) == 1
                || (vehicle != first && ((depth == 0 && Direction(state, vehicle) == Direction(state, first)) || Ready(state, vehicle) >= until)))
            {
                continue;
            }

            var (from, way) = (At(state, vehicle), WayOf(state, vehicle));
            var hub = way.NextHub[from];
            var (nearest, farthest) = hub > from + 1 && depth < MostMoves - 1 ? SidingsWorthTaking(state, vehicle, stretch) : (hub, 0);
            for (var to = Math.Min(nearest, hub); to <= hub; to = to < farthest ? to + 1 : Math.Max(hub, to + 1))
            {
                if ((to > farthest && to < hub) || !_traffic.CanGo(state, vehicle, to))
                {
                    continue;
                }

                var trial = _trials[depth].AsSpan();
                state.CopyTo(trial);
                _moves[depth] = new Move(Trip(state, vehicle), from, to);
                var arrival = _traffic.Go(trial, vehicle, to);
                ComeBy(trial, Direction(state, vehicle), from, to, stretch, vehicle);
                if (to < hub)
                {
                    Decide(trial, stretch, -1, Math.Max(until, arrival + way.Run(to, hub) + _clearance), depth + 1, take);
                }
                else if (_traffic.IsSafe(trial))
                {
                    _steps++;
                    take(trial, _moves.AsSpan(0, depth + 1), to == _last ? arrival - _trips[_moves[depth].Trip].ArrivalSeconds : null);
                }
            }
        }
    }

    /// <summary>A siding is worth taking if it is past all that wait for this vehicle, and short of one that opposes it.</summary>
    private (int Nearest, int Farthest) SidingsWorthTaking(Span<int> state, int vehicle, int stretch)
    {
        var (direction, from) = (Direction(state, vehicle), At(state, vehicle));
        var (nearest, farthest) = (from + 1, 0);
        var cleared = Departure(state, vehicle) + _ahead[direction][from].Seconds + _clearance;
        for (var other = 0; other < _vehicles; other++)
        {
            if (_stretchOf[other] == stretch && Direction(state, other) != direction && _last - At(state, other) is var at && at > from)
            {
                nearest = GivesWay(state, other) == 1 ? Math.Max(nearest, at) : nearest;
                farthest = GivesWay(state, other) == 0 && Ready(state, other) < cleared ? Math.Max(farthest, at - 1) : farthest;
            }
        }

        return (nearest, Math.Min(farthest, _ways[direction].NextHub[from] - 1));
    }

    /// <summary>Frees the opposing vehicles whose sidings a move has come to.</summary>
    private void ComeBy(Span<int> state, int direction, int from, int to, int stretch, int mover)
    {
        for (var other = 0; other < _vehicles; other++)
        {
            if (GivesWay(state, other) == 1 && other != mover && _stretchOf[other] == stretch && Direction(state, other) != direction
                && _last - At(state, other) is var at && at > from && at <= to)
            {
                GivesWay(state, other) = 0;
            }
        }
    }

    private int Direction(Span<int> state, int vehicle) => _trips[Trip(state, vehicle)].Direction;

    private Way WayOf(Span<int> state, int vehicle) => _ways[Direction(state, vehicle)];
}
