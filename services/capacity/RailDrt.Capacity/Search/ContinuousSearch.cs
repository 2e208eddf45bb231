using RailDrt.Capacity.Costs;
using RailDrt.Capacity.Routing;
using RailDrt.Common;

namespace RailDrt.Capacity.Search;

/// <summary>Chooses routes when every element gets the best fractional capacity for its load.</summary>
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

    public static Flows Run(FlowNetwork network, CostModel model, SearchClock clock)
    {
        var curves = Array.ConvertAll(model.Elements, element => element.ContinuousCurve());

        // The first routes are priced as if each element carried an even share of all vehicles.
        var typicalLoad = network.DepartingVph.Sum() / Math.Sqrt(network.LinkCount);
        var flows = new Flows(network, Array.ConvertAll(curves, curve => curve.Slope(typicalLoad)));
        var rerouter = new Rerouter(network, flows, curves);
        var sweeps = Math.Clamp(clock.LimitSeconds * WorkPerSecond / ((double)network.Origins.Length * network.ElementCount), 1, MostSweeps);
        for (var sweep = 1; sweep <= sweeps && !clock.IsOver; sweep++)
        {
            var saved = rerouter.Sweep(clock);
            var cost = model.DwellCost + rerouter.Cost();
            clock.Report(cost);
            if (saved < Settled * cost)
            {
                break;
            }
        }

        return flows;
    }
}
