using RailDrt.Capacity.Costs;
using RailDrt.Capacity.Routing;
using RailDrt.Common;

namespace RailDrt.Capacity.Search;

/// <summary>Chooses routes where every element's cost is smooth and close to convex: at fractional capacities, or at given ones.</summary>
internal static class ContinuousSearch
{
    /// <summary>The search ends when a sweep saves less than this share of the cost.</summary>
    private const double Settled = 1e-7;
    private const int MostSweeps = 200;

    /// <summary>
    /// The time limit is turned into a number of sweeps at this cautious rate, in origins times elements a second,
    /// so that a large network gets the same answer on every run.
    /// </summary>
    private const double WorkPerSecond = 10e6;

    /// <summary>The first routes are priced as if each element carried an even share of all vehicles.</summary>
    public static Flows Start(FlowNetwork network, CostCurve[] curves)
    {
        var typicalLoad = network.DepartingVph.Sum() / Math.Sqrt(network.LinkCount);
        return new Flows(network, Array.ConvertAll(curves, curve => curve.Slope(typicalLoad)));
    }

    /// <param name="report">Is given the cost after each sweep.</param>
    public static Flows Improve(FlowNetwork network, CostModel model, CostCurve[] curves, Flows flows, SearchClock clock, Action<double>? report = null)
    {
        var rerouter = new Rerouter(network, flows, curves);
        var sweeps = Math.Clamp(clock.LimitSeconds * WorkPerSecond / ((double)network.Origins.Length * network.ElementCount), 1, MostSweeps);
        for (var sweep = 1; sweep <= sweeps && !clock.IsOver; sweep++)
        {
            var saved = rerouter.Sweep(clock);
            var cost = model.DwellCost + curves.Zip(flows.Loads, (curve, load) => curve.Cost(load)).Sum();
            report?.Invoke(cost);
            if (saved < Settled * cost)
            {
                break;
            }
        }

        return flows;
    }
}
