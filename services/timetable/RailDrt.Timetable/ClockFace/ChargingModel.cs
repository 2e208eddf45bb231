using Google.OrTools.Sat;
using Google.OrTools.Util;
using RailDrt.Common;
using RailDrt.Common.Lines;
using RailDrt.Timetable.Solving;

namespace RailDrt.Timetable.ClockFace;

/// <summary>
/// A clock-face timetable with charging, in CP-SAT. It walks the <see cref="Loop"/> with the phase within the interval as a variable,
/// and follows the battery of the longest day that starts at each terminal. At a hub between the terminals, no stay is longer than the interval.
/// </summary>
internal sealed class ChargingModel
{
    /// <summary>Energy is counted in tenths of a kilowatt for a second.</summary>
    private const double UnitsPerKwh = 36_000;
    private const int Day = 86_400;

    private readonly CpModel _model = new();
    private readonly Loop _loop;
    private readonly TimetableParameters _rules;
    private readonly bool _seeksInterval;
    private readonly int _leastInterval;
    private readonly int _mostInterval;
    private readonly IntVar _interval;
    private readonly IntVar _vehicles;
    private readonly int[] _hubs;
    private readonly Charger[] _chargers;

    /// <summary>By direction and hub, in line order.</summary>
    private readonly (IntVar Seconds, IntVar ChargeAfter, IntVar ChargeSeconds)[][] _stays;
    private readonly List<(IntVar Site, int[] Points, BoolVar IsUsed, BoolVar IsEnteredBack, IntVar[] Seconds)> _sidings = [];
    private readonly List<LinearExpr> _newSidings = [];
    private readonly List<LinearExpr> _newChargers = [];
    private readonly List<LinearExpr> _crossings = [];

    /// <param name="leastInterval">The interval, or a bound on it.</param>
    /// <param name="seeksInterval">Whether to find the least interval, though the request gives one.</param>
    public ChargingModel(Loop loop, int leastInterval, int leastVehicles, bool seeksInterval = false)
    {
        (_loop, _rules, _seeksInterval, _leastInterval) = (loop, loop.Rules, seeksInterval || !loop.Rules.HasIntervalS, leastInterval);
        _mostInterval = _seeksInterval ? Math.Max(leastInterval, loop.LongestInterval) + Day : leastInterval;
        (_interval, _vehicles) = (_model.NewIntVar(leastInterval, _mostInterval, ""), _model.NewIntVar(leastVehicles, _rules.Vehicles, ""));
        _hubs = [.. Enumerable.Range(0, loop.Points.Length).Where(p => loop.Points[p].IsHub)];
        _chargers = [.. loop.Request.Line.Hubs.Select(loop.Request.Charging.ChargerAt)];
        _stays = [.. loop.Ways.Select(_ => Array.ConvertAll(_hubs, _ => (Seconds(), Seconds(), Seconds())))];
        var phase = Phase();
        Turn(_stays[1][0], _chargers[0], phase);
        for (var hub = 1; hub < _hubs.Length; hub++)
        {
            var arrival = Section(_hubs[hub - 1], _hubs[hub], phase);
            if (hub < _hubs.Length - 1)
            {
                Hub(hub, arrival, phase = Phase());
            }
            else
            {
                Turn(_stays[0][hub], _chargers[hub], _interval - arrival);
            }
        }

        _model.Add(_vehicles == LinearExpr.Sum(_crossings) + 1);
        _model.Add(LinearExpr.Sum(_newSidings) <= _rules.MaxSidings);
        _model.Add(LinearExpr.Sum(_newChargers) <= loop.Request.Charging.MaxChargers);
        Batteries();
    }

    /// <returns>The best pattern, and a bound on its objective, which is infinite if there can be none.</returns>
    public (Pattern? Pattern, double? Bound) Solve(SearchClock clock)
    {
        var waiting =
            LinearExpr.Sum([.. _stays.SelectMany(stays => stays[1..^1].Select(stay => stay.Seconds)), .. _sidings.SelectMany(siding => siding.Seconds)]);
        var charging = LinearExpr.Sum(_stays[0][1..].Concat(_stays[1][..^1]).Select(stay => stay.ChargeSeconds));
        LinearExpr[] goals = [_seeksInterval ? _interval : _vehicles, LinearExpr.Sum(_newSidings), LinearExpr.Sum(_newChargers), waiting, _vehicles, -charging];
        (Pattern? Pattern, double? Bound) best = default;
        foreach (var (rank, goal) in goals.Index())
        {
            using var solver = new CpSolver();
            _model.Minimize(goal);
            var status = solver.Solve(_model, clock.SecondsLeft * (rank == 0 ? 0.7 : 0.5), clock, useRelaxation: true);
            if (status is not (CpSolverStatus.Optimal or CpSolverStatus.Feasible))
            {
                return rank == 0 && status == CpSolverStatus.Infeasible ? (null, double.PositiveInfinity) : best;
            }

            best = (PatternOf(solver), best.Bound ?? Math.Ceiling(solver.BestObjectiveBound - 1e-6));
            clock.Report(solver.Value(goals[0]), best.Bound);
            _model.Add(goal <= solver.Value(goal));
            _model.Model.SolutionHint =
                new PartialVariableAssignment { Vars = { Enumerable.Range(0, solver.Response!.Solution.Count) }, Values = { solver.Response.Solution } };
        }

        return best;
    }

    private IntVar Seconds() => _model.NewIntVar(0, _mostInterval + 2L * Day, "");

    private IntVar Phase() => _model.NewIntVar(_rules.ClearanceS, _mostInterval, "");

    /// <summary>Up to so many whole intervals, each of which takes a vehicle.</summary>
    private IntVar Intervals(int most, List<LinearExpr>? counts)
    {
        var (count, seconds) = (_model.NewIntVar(0, most, ""), _model.NewIntVar(0, (long)most * _mostInterval, ""));
        _model.AddMultiplicationEquality(seconds, count, _interval);
        counts?.Add(count);
        return seconds;
    }

    private void Turn((IntVar Seconds, IntVar ChargeAfter, IntVar ChargeSeconds) stay, Charger charger, LinearExpr withinInterval)
    {
        _model.Add(stay.Seconds == withinInterval + Intervals(_rules.Vehicles - 1, _crossings));
        _model.Add(stay.Seconds >= _rules.TurnaroundS);
        _model.Add(stay.ChargeAfter == 0);
        _model.Add(stay.ChargeSeconds <= charger.Plugs * _interval);
        Plug(charger, stay);
    }

    private void Plug(Charger charger, params (IntVar Seconds, IntVar ChargeAfter, IntVar ChargeSeconds)[] stays)
    {
        var isThere = _model.NewBoolVar("");
        if (!charger.Existing)
        {
            _newChargers.Add(isThere);
        }

        foreach (var stay in stays)
        {
            _model.Add(stay.ChargeAfter + stay.ChargeSeconds <= stay.Seconds);
            _model.Add(stay.ChargeSeconds == 0).OnlyEnforceIf(isThere.Not());
        }
    }

    private void Hub(int hub, LinearExpr arrival, IntVar departure)
    {
        var (there, back, point) = (_stays[0][hub], _stays[1][hub], _loop.Points[_hubs[hub]]);
        _model.Add(departure == arrival + there.Seconds + back.Seconds - Intervals(point.IsHalt ? 0 : 2, _crossings));
        foreach (var stay in new[] { there, back })
        {
            _model.Add(stay.Seconds >= point.LeastStaySeconds);
            _model.Add(stay.Seconds <= _interval);
        }

        Plug(_chargers[hub], there, back);
        if (_chargers[hub].Plugs == 1)
        {
            // Counted from the arrival of a trip in line order, some trip back charges after it and before the next.
            var plugged = Intervals(3, null) - arrival - back.Seconds + back.ChargeAfter;
            _model.Add(plugged >= there.ChargeAfter + there.ChargeSeconds);
            _model.Add(plugged + back.ChargeSeconds <= there.ChargeAfter + _interval);
        }
    }

    /// <summary>A few sidings in line order, each at one of the section's sites or not used. Gives the phase at the far hub.</summary>
    private LinearExpr Section(int from, int to, LinearExpr phase)
    {
        int[] sites = [.. Enumerable.Range(from + 1, to - from - 1).Where(p => (long)_loop.Points[p].Capacity * _leastInterval >= _rules.SidingTimeS)];
        var useful = 2 * ((_loop.Reach[to] - _loop.Leave(from)) / Math.Max(1, _leastInterval - 2 * _rules.ClearanceS - _rules.SidingTimeS)) + 1;
        var slots = Math.Min(Math.Min(useful, _rules.Vehicles - 1), sites.Count(p => !_loop.IsNew(p)) + Math.Min(sites.Count(_loop.IsNew), _rules.MaxSidings));
        Domain SitesThat(Func<int, bool> holds) =>
            Domain.FromValues([.. Enumerable.Range(0, sites.Length + 1).Where(i => i == sites.Length || holds(sites[i]))]);
        LinearExpr reached = LinearExpr.Constant(_loop.Leave(from));
        for (var slot = 0; slot < slots; slot++)
        {
            // Past its last site a slot is unused, and stands at the far hub.
            var (site, at, isUsed, isBack) = (_model.NewIntVar(0, sites.Length, ""),
                _model.NewIntVar(_loop.Leave(from), _loop.Reach[to], ""), _model.NewBoolVar(""), _model.NewBoolVar(""));
            var (isNew, holdsTwo, next, seconds) = (_model.NewBoolVar(""), _model.NewBoolVar(""), Phase(), new[] { Seconds(), Seconds() });
            _model.AddElement(site, sites.Append(to).Select(p => (long)_loop.Reach[p]), at);
            _model.AddLinearExpressionInDomain(site, SitesThat(p => !_loop.IsNew(p))).OnlyEnforceIf(isNew.Not());
            _model.AddLinearExpressionInDomain(site, SitesThat(p => _loop.Points[p].Capacity > 1)).OnlyEnforceIf(holdsTwo);
            _model.Add(site < sites.Length).OnlyEnforceIf(isUsed);
            _model.Add(site == sites.Length).OnlyEnforceIf(isUsed.Not());
            _model.Add(at >= reached);
            _model.Add(site > (slot == 0 ? LinearExpr.Constant(-1) : _sidings[^1].Site)).OnlyEnforceIf(isUsed);
            var (arrival, stay) = (phase + at - reached, seconds[0] + seconds[1]);
            _model.Add(arrival + _rules.ClearanceS <= _interval);
            _model.Add(next == arrival + stay - Intervals(2, _crossings));
            _model.Add(_crossings[^1] >= isUsed);
            _model.Add(_crossings[^1] <= 2 * isUsed);
            _model.Add(stay >= _rules.SidingTimeS).OnlyEnforceIf(isUsed);
            _model.Add(stay <= _interval).OnlyEnforceIf(holdsTwo.Not());
            _model.Add(stay <= 2 * _interval);
            _model.Add(stay == 0).OnlyEnforceIf(isUsed.Not());
            _model.Add(seconds[0] == 0).OnlyEnforceIf(isBack);
            _model.Add(seconds[1] == 0).OnlyEnforceIf(isBack.Not());
            _sidings.Add((site, sites, isUsed, isBack, seconds));
            _newSidings.Add(isNew);
            (phase, reached) = (next, at);
        }

        var end = phase + _loop.Reach[to] - reached;
        _model.Add(end + _rules.ClearanceS <= _interval);
        return end;
    }

    private void Batteries()
    {
        var (charging, hubs, last) = (_loop.Request.Charging, _loop.Request.Line.Hubs, _hubs.Length - 1);
        var usable = (long)Math.Floor((charging.BatteryKwh - charging.ReserveKwh) * UnitsPerKwh + 1e-3);
        LinearExpr Leg(int direction) => _loop.Ways[direction].Run(0, _loop.Last)
            + LinearExpr.Sum(
                [.. (direction == 0 ? _stays[0][1..] : _stays[1][..^1]).Select(stay => stay.Seconds), .. _sidings.Select(siding => siding.Seconds[direction])]);
        var (cycle, offset, links) = (_model.NewIntVar(0, (long)_rules.Vehicles * _mostInterval, ""),
            _model.NewIntVar(0, _mostInterval, ""), new List<LinearExpr>());
        _model.AddMultiplicationEquality(cycle, _vehicles, _interval);
        _model.Add(cycle == Leg(0) + Leg(1));
        _model.Add(offset == Leg(0) - Intervals(_rules.Vehicles - 1, links));
        _model.Add(offset < _interval);
        var span = _rules.LastDepartureS - Math.Max(_rules.FirstDepartureS, _rules.EarliestS);
        var legs = 2 * (_rules.HasLastDepartureS ? span / (_loop.Reach[_loop.Last] + 2 * _rules.TurnaroundS) + 1 : _rules.RoundTrips);
        for (var origin = 0; origin < 2; origin++)
        {
            // No vehicle starts at the far terminal if the first to arrive there takes its first departure.
            var (startsHere, used) = (_model.NewBoolVar(""), LinearExpr.Constant(0));
            _model.Add(links[0] + 1 - origin == 0).OnlyEnforceIf(startsHere.Not());
            for (var leg = 0; leg < Math.Min(legs, Limits.Trips); leg++)
            {
                var (direction, isRun) = ((origin + leg) % 2, _rules.HasLastDepartureS ? _model.NewBoolVar("") : startsHere);
                _model.Add(origin * offset + leg / 2 * cycle + leg % 2 * Leg(origin) > span).OnlyEnforceIf([isRun.Not(), startsHere]);
                for (var step = 1; step <= last; step++)
                {
                    var (hub, before, left) = (direction == 0 ? step : last - step,
                        direction == 0 ? step - 1 : last - step + 1, _model.NewIntVar(0, usable, ""));
                    used += (long)Math.Ceiling(
                        Math.Abs(hubs[hub].Km - hubs[before].Km) * (direction == 0 ? charging.KwhPerKm : charging.KwhPerKmBack) * UnitsPerKwh - 1e-3);
                    _model.Add(used <= usable).OnlyEnforceIf(isRun);
                    _model.Add(left >= used - (long)(10 * _chargers[hub].PowerKw + 1e-6) * _stays[direction][hub].ChargeSeconds).OnlyEnforceIf(isRun);
                    used = left;
                }
            }
        }
    }

    private Pattern PatternOf(CpSolver solver)
    {
        int Of(IntVar variable) => (int)solver.Value(variable);
        Stay?[][] stays = [new Stay?[_loop.Points.Length], new Stay?[_loop.Points.Length]];
        foreach (var (hub, point) in _hubs.Index())
        {
            foreach (var (direction, (seconds, after, charge)) in _stays.Select(all => all[hub]).Index())
            {
                stays[direction][point] = point == direction * _loop.Last ? new Stay(0) : new Stay(Of(seconds), Of(after), Of(charge));
            }
        }

        foreach (var (site, points, _, isBack, seconds) in _sidings.Where(siding => Of(siding.IsUsed) == 1))
        {
            stays[Of(isBack)][points[Of(site)]] = new Stay(Of(seconds[Of(isBack)]));
        }

        return new Pattern(Of(_interval), Of(_vehicles), stays);
    }
}
