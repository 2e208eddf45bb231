using Google.OrTools.LinearSolver;
using RailDrt.Capacity.Costs;
using RailDrt.Capacity.Routing;
using RailDrt.Common;

namespace RailDrt.Capacity.Bounds;

/// <summary>
/// Whole capacities as a MILP that never prices a plan too high. A link has whole tracks and tangent planes. A station's loads are
/// cut into ranges, each with straight lines under its cost. <see cref="Refine"/> adds detail where a solution was priced too low.
/// </summary>
internal sealed class WholeRelaxation
{
    /// <summary>The share of the cost that all elements together may be priced too low where they are refined.</summary>
    private const double Tolerance = 2e-5;

    /// <summary>The first planes of a link, as shares of its best vehicles a track.</summary>
    private static readonly double[] FirstTangents = [0, 0.45, 0.62, 0.73, 0.82, 0.9, 0.97, 1.03, 1.09, 1.15, 1.22, 1.3, 1.45];

    private readonly FlowNetwork _network;
    private readonly CostModel _model;
    private readonly (double Low, double High)[] _ranges;
    private readonly List<double>[] _tangents;
    private readonly List<Piece>[] _pieces;
    private readonly double _tolerance;

    /// <summary>Costs are counted in this unit, which keeps the solver's numbers near 1 in any currency.</summary>
    private readonly double _unit;

    /// <param name="loads">Of a good plan.</param>
    public WholeRelaxation(FlowNetwork network, CostModel model, double[] loads)
    {
        (_network, _model, _ranges) = (network, model, LoadRanges.Of(network, loads));
        var cost = model.Cost(loads, Sizing.Integer);
        (_unit, _tolerance) = (cost / 1e4, Tolerance * cost / network.ElementCount);
        _tangents = [.. model.Elements.OfType<LinkElement>().Select(link => FirstTangents.Select(share => share * link.BestVphPerTrack).ToList())];
        _pieces = [.. _ranges.Index().Skip(network.LinkCount).Select(range => new List<Piece> { NewPiece(range.Index, range.Item.Low, range.Item.High) })];
        Refine(loads, model.Capacities(Sizing.Integer, loads), maySplit: false);
    }

    /// <summary>A lower bound, and the best flows found with their tracks.</summary>
    /// <param name="cutoff">The cost of a known plan.</param>
    public (double Bound, Flows? Flows, double[] Tracks) Solve(double cutoff, double gap, SearchClock clock)
    {
        using var solver = Solver.CreateSolver("SCIP");
        var loads = _ranges.Select(range => solver.MakeNumVar(0, range.High * (1 + 1e-9), "")).ToArray();
        var byOrigin = AddFlows(solver, loads);
        var tracks = _tangents.Select((_, link) => AddLink(solver, link, loads[link])).ToArray();
        foreach (var (station, pieces) in _pieces.Index())
        {
            AddStation(solver, pieces, loads[_network.LinkCount + station]);
        }

        solver.Objective().SetMinimization();
        solver.SetTimeLimit(1 + (long)(1000 * clock.SecondsLeft));

        // The bound is what is wanted, so the node with the lowest goes first.
        solver.SetSolverSpecificParametersAsString("nodeselection/bfs/stdpriority = 300000");
        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, gap);
        if (clock.Interrupting(() => solver.InterruptSolve(),
            () => solver.Solve(parameters)) is not (Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE))
        {
            return (0, null, []);
        }

        // The solver's own tolerances may lift its bound a little. One that is far above a known plan is no bound.
        var bound = _model.DwellCost + _unit * solver.Objective().BestBound();
        return (
            bound > cutoff * (1 + Tolerance) ? 0 : bound * (1 - 1e-6),
            new Flows(_network, Array.ConvertAll(byOrigin, flows => Array.ConvertAll(flows, flow => Math.Max(0, flow.SolutionValue())))),
            Array.ConvertAll(tracks, count => Math.Round(count.SolutionValue())));
    }

    /// <returns>Whether anything was added.</returns>
    public bool Refine(double[] loads, double[] tracks, bool maySplit)
    {
        var isFiner = false;
        foreach (var (i, link) in _model.Elements.OfType<LinkElement>().Index())
        {
            var priced = _tangents[i].Select(link.Tangent).Max(plane => plane.PerVehicle * loads[i] + plane.PerTrack * tracks[i] + plane.Constant);
            if (link.Cost(loads[i], tracks[i]) > priced + _tolerance)
            {
                _tangents[i].Add(Math.Min(loads[i] / tracks[i], 1.1 * _tangents[i].Max()));
                isFiner = true;
            }
        }

        foreach (var (station, pieces) in _pieces.Index())
        {
            isFiner |= RefineStation(_network.LinkCount + station, pieces, loads[_network.LinkCount + station], maySplit);
        }

        return isFiner;
    }

    private bool RefineStation(int element, List<Piece> pieces, double load, bool maySplit)
    {
        load = Math.Clamp(load, _ranges[element].Low, _ranges[element].High);
        var piece = pieces.Where(piece => piece.Cost.Low <= load && load <= piece.Cost.High).MinBy(piece => piece.Lines.Max(line => line.At(load)))!;
        var (cost, priced) = (_model.Elements[element].BestCost(Sizing.Integer, load), piece.Lines.Max(line => line.At(load)));
        if (cost <= priced + 2 * _tolerance)
        {
            return false;
        }

        piece.Lines.Add(LineAt(element, piece.Cost, load));
        if (maySplit && piece.Lines[^1].At(load) < (cost + priced) / 2 && load > piece.Cost.Low && load < piece.Cost.High)
        {
            pieces.Remove(piece);
            pieces.AddRange(NewPiece(element, piece.Cost.Low, load), NewPiece(element, load, piece.Cost.High));
        }

        return true;
    }

    private Piece NewPiece(int element, double low, double high)
    {
        var cost = PriceBound.Of((StationElement)_model.Elements[element], Sizing.Integer, low, high);
        return new Piece(cost, [.. Enumerable.Range(0, low < high ? 3 : 1).Select(step => LineAt(element, cost, low + (high - low) * step * step / 4))]);
    }

    private StraightLine LineAt(int element, Envelope cost, double load) =>
        cost.Under(load, _model.Elements[element].FixedCurve(_model.Elements[element].BestWholeCapacity(load)).Slope(load), _tolerance, mostSamples: 150);

    private Variable[][] AddFlows(Solver solver, Variable[] loads)
    {
        var sums = loads.Select(
            (load, i) => Row(solver, i < _network.LinkCount ? 0 : _network.ArrivingVph[i - _network.LinkCount], isEqual: true, (load, -1))).ToArray();
        foreach (var (link, to) in _network.To.Index())
        {
            sums[_network.LinkCount + to].SetCoefficient(loads[link], 1);
        }

        return Array.ConvertAll(_network.Origins, trips =>
        {
            var ending = new double[_network.StationCount];
            Array.ForEach([.. trips.Destinations.Zip(trips.VehiclesPerHour)], pair => ending[pair.First] = pair.Second);
            ending[trips.Origin] = -trips.VehiclesPerHour.Sum();
            var balances = Array.ConvertAll(ending, vehicles => Row(solver, vehicles, isEqual: true));
            return _network.To.Select((to, link) =>
            {
                var flow = solver.MakeNumVar(0, to == trips.Origin ? 0 : -ending[trips.Origin], "");
                sums[link].SetCoefficient(flow, 1);
                balances[to].SetCoefficient(flow, 1);
                balances[_network.From[link]].SetCoefficient(flow, -1);
                return flow;
            }).ToArray();
        });
    }

    private Variable AddLink(Solver solver, int index, Variable load)
    {
        var link = (LinkElement)_model.Elements[index];
        var (tracks, cost) = (solver.MakeIntVar(link.BestWholeCapacity(_ranges[index].Low), link.BestWholeCapacity(_ranges[index].High), ""), Cost(solver));
        foreach (var (perVehicle, perTrack, constant) in _tangents[index].Select(link.Tangent).Where(plane => plane.PerVehicle < 1e7 * _unit))
        {
            Row(solver, constant / _unit, isEqual: false, (cost, 1), (load, -perVehicle / _unit), (tracks, -perTrack / _unit));
        }

        return tracks;
    }

    private void AddStation(Solver solver, List<Piece> pieces, Variable load)
    {
        var (oneChosen, parts) = (Row(solver, 1, isEqual: true), Row(solver, 0, isEqual: true, (load, -1)));
        foreach (var piece in pieces)
        {
            var (chosen, part, cost) = (solver.MakeBoolVar(""), solver.MakeNumVar(0, double.PositiveInfinity, ""), Cost(solver));
            oneChosen.SetCoefficient(chosen, 1);
            parts.SetCoefficient(part, 1);
            Row(solver, 0, isEqual: false, (part, 1), (chosen, -piece.Cost.Low * (1 - 1e-9)));
            Row(solver, 0, isEqual: false, (part, -1), (chosen, piece.Cost.High * (1 + 1e-9)));
            piece.Lines.ForEach(line => Row(solver, 0, isEqual: false, (cost, 1), (part, -line.Slope / _unit), (chosen, -line.AtZero / _unit)));
        }
    }

    private static Variable Cost(Solver solver)
    {
        var cost = solver.MakeNumVar(0, double.PositiveInfinity, "");
        solver.Objective().SetCoefficient(cost, 1);
        return cost;
    }

    private static Constraint Row(Solver solver, double least, bool isEqual, params (Variable Variable, double Factor)[] terms)
    {
        var row = solver.MakeConstraint(least, isEqual ? least : double.PositiveInfinity);
        Array.ForEach(terms, term => row.SetCoefficient(term.Variable, term.Factor));
        return row;
    }

    private sealed record Piece(Envelope Cost, List<StraightLine> Lines);
}
