using RailDrt.Capacity.Bounds;
using RailDrt.Capacity.Routing;
using RailDrt.Capacity.Search;
using RailDrt.Common;
using RailDrt.Common.Problems;
using RailDrt.Common.Settings;

namespace RailDrt.Capacity;

/// <summary>Runs the searches that a request's sizing and routing call for.</summary>
internal sealed class Planner(CapacityRequest request, CapacityProblem problem, SearchClock clock, ProblemList problems)
{
    /// <summary>Of the time limit, where an equilibrium has to follow.</summary>
    private const double ShareOfSizing = 0.8;

    private readonly bool _isSelfish = request.Routing == Contracts.Capacity.V1.Routing.UserEquilibrium;
    private readonly Sizing _sizing = request.Sizing == Sizing.Unspecified ? Sizing.Continuous : request.Sizing;
    private readonly CapacityParameters _parameters = request.Parameters.WithPresets();

    /// <summary>What the searches find out beside the flows.</summary>
    private readonly CapacityPlan _findings = new();

    public CapacityPlan Plan()
    {
        var part = clock.Part((_isSelfish ? ShareOfSizing : 1) * clock.LimitSeconds);
        if ((_sizing == Sizing.Fixed ? Fixed(part) : _sizing == Sizing.Integer ? Whole(part) : Fractional(part)) is not { } flows)
        {
            _findings.Status = problems.Any(found => found.Code == "undecided") ? SolveStatus.Failed : SolveStatus.Infeasible;
            return _findings;
        }

        var plan = problem.Realise(flows, loads => problem.Model.Capacities(_sizing, loads));
        if (_findings.LowerBound > plan.Costs.Total * (1 + 1e-6))
        {
            throw new Evaluation.InvalidPlanException($"Its lower bound of {_findings.LowerBound} is above its cost of {plan.Costs.Total}.");
        }

        if (_findings.HasLowerBound)
        {
            _findings.LowerBound = Math.Min(_findings.LowerBound, plan.Costs.Total);
        }

        return (_isSelfish ? Selfish(flows, plan) : plan) is { } routed ? WithFindings(routed) : new CapacityPlan { Status = SolveStatus.Infeasible };
    }

    private CapacityPlan WithFindings(CapacityPlan plan)
    {
        plan.MergeFrom(_findings);
        plan.Status = clock.StatusOf(plan.Costs.Total, plan.HasLowerBound ? plan.LowerBound : null);
        return plan;
    }

    private Flows Fractional(SearchClock part)
    {
        var model = _sizing == Sizing.Integer ? problem.ModelFor(Sizing.Continuous) : problem.Model;
        var curves = Array.ConvertAll(model.Elements, element => element.ContinuousCurve());
        var flows = ContinuousSearch.Start(problem.Network, curves);
        ContinuousSearch.Improve(problem.Network, model, curves, flows, part,
            cost => part.Report(_sizing == Sizing.Continuous ? cost : problem.Model.Cost(flows.Loads, _sizing)));
        if (_sizing == Sizing.Continuous)
        {
            _findings.LowerBound = PriceBound.Of(problem.Network, model, _sizing, curves, flows.Loads);
        }

        return flows;
    }

    private Flows Whole(SearchClock part)
    {
        var (flows, fractional, started) = (Fractional(part), problem.ModelFor(Sizing.Continuous), part.ElapsedSeconds);
        _findings.RoundedCost = problem.Realise(flows,
            loads => [.. fractional.Capacities(Sizing.Rounded, loads).Select(capacity => Math.Max(1, capacity))]).Costs.Total;

        // Listing and checking the last plan will take about as long again.
        var search = new WholeSearch(problem.Network, problem.Model, flows, part.Part(Math.Max(0, part.SecondsLeft - 2 * (part.ElapsedSeconds - started))));
        search.Run();
        _findings.LowerBound = search.Bound;
        return search.Best;
    }

    private Flows? Fixed(SearchClock part)
    {
        var today = new FixedSizing(request, problem, problems);
        var flows = today.Start(part.Part(part.LimitSeconds / 2));
        _findings.Bottleneck = today.Bottleneck;
        if (flows is null)
        {
            return null;
        }

        var curves = problem.Model.FixedCurves(problem.Model.Capacities(_sizing, flows.Loads));
        ContinuousSearch.Improve(problem.Network, problem.Model, curves, flows, part, cost => part.Report(cost));
        if (!today.CheckLinks(flows, _parameters))
        {
            return null;
        }

        _findings.LowerBound = Math.Max(0, PriceBound.Of(problem.Network, problem.Model, _sizing, curves, flows.Loads));
        return flows;
    }

    private CapacityPlan? Selfish(Flows flows, CapacityPlan optimum)
    {
        var capacities = problem.CapacitiesOf(optimum);
        var gap = SelfishRouting.Settle(problem.Network, problem.Model, capacities, flows, _parameters.EquilibriumGap, clock);
        _findings.Equilibrium = new Equilibrium { SystemOptimumCost = optimum.Costs.Total, RelativeGap = gap };
        if (gap > _parameters.EquilibriumGap)
        {
            problems.Warning("not_converged", Place.OfKey("routing"),
                $"The routes are at a relative gap of {gap:0.#e0} from an equilibrium, not {_parameters.EquilibriumGap:0.#e0}.",
                "Raise time_limit_s, or parameters.equilibrium_gap.");
        }

        foreach (var (v, station) in problem.Model.Elements.OfType<Costs.StationElement>().Index())
        {
            var (element, row) = (problem.Network.LinkCount + v, problem.Network.StationRows[v]);
            if (flows.Loads[element] > optimum.Stations[row].ThroughVph && station.OfferedLoad(flows.Loads[element]) > 0.9999 * capacities[element])
            {
                problems.Error("station_filled", Place.OfKey("routing"),
                    $"Selfish vehicles pass through {Wording.Quote(request.Network.Stations[row].Id)} until it is full, "
                        + $"so those that stop there would wait without end.",
                    "Give it more existing platforms.");
            }
        }

        return problems.HasErrors ? null : problem.Realise(flows, _ => capacities);
    }
}
