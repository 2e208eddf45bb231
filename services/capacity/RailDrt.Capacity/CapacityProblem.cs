using RailDrt.Capacity.Costs;
using RailDrt.Capacity.Evaluation;
using RailDrt.Capacity.Routing;
using RailDrt.Common.Networks;
using RailDrt.Common.Settings;

namespace RailDrt.Capacity;

/// <summary>A request in the search's terms, and the way back from the search's flows to a checked plan.</summary>
internal sealed class CapacityProblem
{
    /// <summary>The search and the evaluator compute the cost in different ways, and must agree to this share.</summary>
    private const double Agreement = 1e-7;

    private readonly CapacityRequest _request;

    public CapacityProblem(CapacityRequest request)
    {
        var parameters = request.Parameters.WithPresets();
        _request = request;
        Network = new FlowNetwork(request.Network, request.Demand, new ServiceRule(parameters));
        Model = new CostModel(request.Network, Network, parameters);
    }

    public FlowNetwork Network { get; }

    public CostModel Model { get; }

    /// <param name="capacityFor">The capacity of an element, given its load.</param>
    /// <exception cref="InvalidPlanException">The evaluator refuses the plan, or prices it otherwise.</exception>
    public CapacityPlan Realise(Flows flows, Func<Element, double, double> capacityFor)
    {
        var routes = RouteExtractor.Extract(Network, flows, [.. Model.Elements.Select(element => element.ContinuousCurve().Slope(0))]);
        double[] capacities = [.. Model.Elements.Zip(routes.Loads, capacityFor)];
        var (tracks, platforms) = (capacities[..Network.LinkCount], capacities[Network.LinkCount..]);
        Array.Sort([.. Network.LinkRows], tracks);
        Array.Sort([.. Network.StationRows], platforms);

        var plan = PlanEvaluator.Evaluate(_request, new PlanDesign(tracks, platforms, [.. routes.Routes]));
        var cost = Model.Cost(routes.Loads, capacities);
        plan.Status = Math.Abs(plan.Costs.Total - cost) <= Agreement * cost
            ? SolveStatus.Feasible
            : throw new InvalidPlanException($"The search prices the plan at {cost}, and the evaluator at {plan.Costs.Total}.");
        return plan;
    }
}
