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
        _request = request;
        Network = new FlowNetwork(request.Network, request.Demand, new ServiceRule(request.Parameters.WithPresets()));
        Model = ModelFor(request.Sizing);
    }

    public FlowNetwork Network { get; }

    public CostModel Model { get; }

    public CostModel ModelFor(Sizing sizing) => new(_request.Network, Network, _request.Parameters.WithPresets(), sizing);

    public double[] CapacitiesOf(CapacityPlan plan) =>
        [.. Network.LinkRows.Select(row => plan.Links[row].Tracks), .. Network.StationRows.Select(row => plan.Stations[row].Platforms)];

    /// <param name="capacitiesFor">The capacity of each element, given their loads.</param>
    /// <exception cref="InvalidPlanException">The evaluator refuses the plan, or prices it otherwise.</exception>
    public CapacityPlan Realise(Flows flows, Func<double[], double[]> capacitiesFor)
    {
        var routes = RouteExtractor.Extract(Network, flows, [.. capacitiesFor(flows.Loads).Select(capacity => capacity > 0 ? 1 : 1e9)]);
        var capacities = capacitiesFor(routes.Loads);
        var (tracks, platforms) = (capacities[..Network.LinkCount], capacities[Network.LinkCount..]);
        Array.Sort([.. Network.LinkRows], tracks);
        Array.Sort([.. Network.StationRows], platforms);

        var plan = PlanEvaluator.Evaluate(_request, new PlanDesign(tracks, platforms, [.. routes.Routes]));
        var cost = Model.Cost(routes.Loads, capacities);
        return Math.Abs(plan.Costs.Total - cost) <= Agreement * cost
            ? plan
            : throw new InvalidPlanException($"The search prices the plan at {cost}, and the evaluator at {plan.Costs.Total}.");
    }
}
