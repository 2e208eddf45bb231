using Google.OrTools.Sat;
using RailDrt.Common;
using RailDrt.Common.Lines;
using RailDrt.Timetable.Solving;

namespace RailDrt.Timetable.Deviation;

/// <summary>Asks CP-SAT for a timetable that costs less than a known one. It covers every valid timetable, so its bound is a proof.</summary>
internal sealed class ExactModel
{
    private const double TidyingSeconds = 0.3;

    private readonly CpModel _model = new();
    private readonly Roster _roster;
    private readonly TimetableParameters _rules;
    private readonly Way[] _ways;
    private readonly int _last;
    private readonly long _known;

    /// <summary>By trip and point.</summary>
    private readonly IntVar[][] _leaves;

    /// <inheritdoc cref="_leaves"/>
    private readonly ILiteral[][] _stays;

    /// <summary>For each trip, how far from its plan it can be anywhere, in a timetable that is cheap enough.</summary>
    private readonly (long Least, long Most)[] _lateness;

    /// <summary>
    /// Whether trips in a direction may be kept in their planned order. Without sidings that loses nothing: where two change places
    /// at a hub they can change names instead, and arrivals in order deviate least. With sidings it would rule out overtaking.
    /// </summary>
    private readonly bool _inOrder;

    /// <param name="known">The cost of a valid timetable, above 0.</param>
    public ExactModel(TimetableRequest request, Roster roster, int[] sidings, long known)
    {
        (_roster, _rules, _known) = (roster, request.Parameters, known);
        _ways = Way.Both(request, sidings);
        _last = _ways[0].Last;
        _inOrder = roster.IsFirstInFirstOut && _ways[0].Points.All(point => point.IsHub && (point.Capacity == 0 || _rules.DwellS > 0));

        // The plan has no slack, so a vehicle's lateness never falls: it counts at each later arrival, as earliness did at each earlier one.
        _lateness = [.. roster.Trips.Select((trip, i) =>
        {
            var (before, soonest) = (i % roster.TripsEach, (long)_rules.EarliestS - roster.Trips[i - i % roster.TripsEach].DepartureSeconds);
            var most = known / (trip.TripsLeft + 1);
            return (Math.Min(most, before == 0 ? soonest : Math.Max(soonest, -known / before)), most);
        })];
        _leaves = [.. roster.Trips.Select((_, i) => Enumerable.Range(0, _last).Select(q => _model.NewIntVar(Soonest(i, q), Latest(i, q), "")).ToArray())];
        var always = _model.TrueLiteral();
        _stays = [.. roster.Trips.Select(trip => _ways[trip.Direction].Points.Select(point => point.IsHub ? always : _model.NewBoolVar("")).ToArray())];

        var deviation = LinearExpr.Sum(roster.Trips.Select((_, i) => AddTrip(i)).ToList());
        AddHeadways();
        AddMeets();
        var cost = deviation + _rules.SidingWeight * AddPoints(request.Line);
        _model.Add(cost < known);
        _model.Minimize(cost);
    }

    /// <returns>A cheaper timetable if one was found, and a cost that none can go below.</returns>
    public (Schedule? Better, long LowerBound) Solve(double seconds, SearchClock clock)
    {
        using var solver = new CpSolver();
        var status = solver.Solve(_model, seconds, clock);
        var bound = status == CpSolverStatus.Infeasible ? _known : (long)Math.Clamp(Math.Ceiling(solver.BestObjectiveBound - 1e-6), 0, _known);
        if (status is not (CpSolverStatus.Optimal or CpSolverStatus.Feasible))
        {
            return (null, status == CpSolverStatus.ModelInvalid ? 0 : bound);
        }

        WaitAtTerminals(solver, clock);
        Move[] moves = [.. _stays.SelectMany((stays, trip) =>
        {
            var calls = Enumerable.Range(0, _last + 1).Where(q => solver.BooleanValue(stays[q])).ToList();
            return calls.Zip(calls.Skip(1), (from, to) => new Move(trip, from, to));
        })];
        return (new Schedule(_roster, _ways, moves,
            Array.ConvertAll(moves, move => (int)solver.Value(_leaves[move.Trip][move.From])), _rules.SidingWeight), bound);
    }

    /// <summary>Solves again, with the stops and the arrivals as they are, for the latest departures.</summary>
    private void WaitAtTerminals(CpSolver solver, SearchClock clock)
    {
        foreach (var (leaves, stays) in _leaves.Zip(_stays))
        {
            _model.Add(leaves[^1] == solver.Value(leaves[^1]));
            _model.AddBoolAnd(stays.Select(stay => solver.BooleanValue(stay) ? stay : stay.Not()).ToList());
        }

        _model.Maximize(LinearExpr.Sum(_leaves.SelectMany(leaves => leaves)));
        using var second = new CpSolver();
        if (second.Solve(_model, TidyingSeconds, clock) is CpSolverStatus.Optimal or CpSolverStatus.Feasible)
        {
            solver.Response!.Solution.Clear();
            solver.Response.Solution.AddRange(second.Response!.Solution);
        }
    }

    private Way WayOf(int trip) => _ways[_roster.Trips[trip].Direction];

    private long Soonest(int trip, int q) => _roster.Trips[trip].ArrivalSeconds - WayOf(trip).SecondsToGo[q] + _lateness[trip].Least;

    private long Latest(int trip, int q) => _roster.Trips[trip].ArrivalSeconds - WayOf(trip).SecondsToGo[q] + _lateness[trip].Most;

    private LinearExpr Arrives(int trip, int q) => _leaves[trip][q - 1] + WayOf(trip).Run(q - 1, q);

    /// <returns>Its deviation.</returns>
    private IntVar AddTrip(int trip)
    {
        if (!_roster.IsFirst(trip))
        {
            _model.Add(_leaves[trip][0] >= Arrives(trip - 1, _last) + _rules.TurnaroundS);
        }

        for (var q = 1; q < _last; q++)
        {
            var (point, stay) = (WayOf(trip).Points[q], _leaves[trip][q] - Arrives(trip, q));
            _model.Add(stay >= (point.IsHub ? point.LeastStaySeconds : 0));
            if (!point.IsHub)
            {
                _model.Add(stay >= point.LeastStaySeconds).OnlyEnforceIf(_stays[trip][q]);
                _model.Add(stay == 0).OnlyEnforceIf(_stays[trip][q].Not());
            }
        }

        var deviation = _model.NewIntVar(0, _known, "");
        _model.Add(deviation >= Arrives(trip, _last) - _roster.Trips[trip].ArrivalSeconds);
        _model.Add(deviation >= _roster.Trips[trip].ArrivalSeconds - Arrives(trip, _last));
        return deviation;
    }

    private void AddHeadways()
    {
        foreach (var (order, q) in _roster.InOrder.SelectMany(order => Enumerable.Range(0, _last).Select(q => (order, q))))
        {
            if (_inOrder)
            {
                foreach (var (leader, follower) in order.Zip(order.Skip(1)))
                {
                    _model.Add(_leaves[follower][q] >= _leaves[leader][q] + _rules.HeadwayS);
                }
            }
            else if (_rules.HeadwayS > 0)
            {
                _model.AddNoOverlap(order.Select(trip => _model.NewFixedSizeIntervalVar(_leaves[trip][q], _rules.HeadwayS, "")));
            }
        }
    }

    private void AddMeets()
    {
        // By the ranks of a trip in line order and of a trip back, and by segment: whether the former goes first.
        var first = Array.ConvertAll(_roster.InOrder[0], there => Array.ConvertAll(_roster.InOrder[1], back => AddMeet(there, back)));
        for (var i = 0; _inOrder && i < first.Length; i++)
        {
            for (var j = 0; j < first.Length; j++)
            {
                for (var q = 0; q < _last; q++)
                {
                    _model.AddImplication(first[i][j][q], first[Math.Max(0, i - 1)][j][q]);
                    _model.AddImplication(first[i][Math.Max(0, j - 1)][q], first[i][j][q]);
                }
            }
        }
    }

    private ILiteral[] AddMeet(int there, int back)
    {
        var first = new ILiteral[_last];
        var isOneVehicle = _roster.Trips[there].Vehicle == _roster.Trips[back].Vehicle;
        for (var q = 0; q < _last; q++)
        {
            var r = _last - 1 - q;
            var canBeFirst = isOneVehicle ? there < back : Soonest(there, q) + _ways[0].Run(q, q + 1) + _rules.ClearanceS <= Latest(back, r);
            var canBeSecond = isOneVehicle ? back < there : Soonest(back, r) + _ways[1].Run(r, r + 1) + _rules.ClearanceS <= Latest(there, q);
            first[q] = canBeFirst && canBeSecond ? _model.NewBoolVar("") : canBeFirst ? _model.TrueLiteral() : _model.FalseLiteral();
            _model.Add(_leaves[back][r] >= Arrives(there, q + 1) + _rules.ClearanceS).OnlyEnforceIf(first[q]);
            _model.Add(_leaves[there][q] >= Arrives(back, r + 1) + _rules.ClearanceS).OnlyEnforceIf(first[q].Not());
            if (q > 0)
            {
                _model.AddImplication(first[q], first[q - 1]);
                var point = _ways[0].Points[q];
                if (!point.IsHub || point.IsHalt)
                {
                    ILiteral[] noCrossing = [first[q - 1].Not(), first[q]];
                    _model.AddBoolOr(point.IsHalt ? noCrossing : [.. noCrossing, _stays[there][q], _stays[back][r + 1]]);
                }
            }
        }

        return first;
    }

    /// <summary>Adds the capacities and the limit on new sidings.</summary>
    /// <returns>The number of sidings used.</returns>
    private LinearExpr AddPoints(Line line)
    {
        List<(BoolVar Used, bool IsNew)> sidings = [];
        foreach (var (p, point) in _ways[0].Points.Index())
        {
            var visits = _roster.Trips.Select((trip, i) => (Trip: i, Q: trip.Direction == 0 ? p : _last - p)).ToList();
            if (point.Capacity > 0 && point.Capacity < _roster.Vehicles)
            {
                var room = _model.AddCumulative(point.Capacity);
                visits.ForEach(visit => room.AddDemand(_model.NewOptionalIntervalVar(Arrives(visit.Trip, visit.Q),
                    _model.NewIntVar(0, Latest(visit.Trip, visit.Q) - Soonest(visit.Trip, visit.Q - 1), ""),
                    _leaves[visit.Trip][visit.Q], _stays[visit.Trip][visit.Q], ""), 1));
            }

            if (!point.IsHub)
            {
                sidings.Add((_model.NewBoolVar(""), !line.Sidings[point.Siding].Existing));
                visits.ForEach(visit => _model.AddImplication(_stays[visit.Trip][visit.Q], sidings[^1].Used));
            }
        }

        _model.Add(LinearExpr.Sum(sidings.Where(siding => siding.IsNew).Select(siding => siding.Used)) <= _rules.MaxSidings);
        return LinearExpr.Sum(sidings.Select(siding => siding.Used));
    }
}
