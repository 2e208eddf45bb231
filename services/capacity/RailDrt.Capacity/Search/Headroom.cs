using RailDrt.Capacity.Costs;
using RailDrt.Capacity.Routing;
using RailDrt.Common;

namespace RailDrt.Capacity.Search;

/// <summary>The routes on which the fullest of today's stations is as empty as it can be.</summary>
/// <param name="Station">The fullest.</param>
/// <param name="Utilisation">Its offered load over its platforms.</param>
/// <param name="LeastUtilisation">On no routes is the fullest station below this.</param>
internal sealed record Headroom(Flows Flows, int Station, double Utilisation, double LeastUtilisation)
{
    private const double Precision = 1e-3;

    /// <summary>
    /// Minimises a sum of exponentials of the utilisations, ever steeper. Their slopes are weights, and the least weighted mean of the
    /// utilisations, which shortest routes give, is a bound on the greatest.
    /// </summary>
    /// <param name="open">Prices that are infinite where no vehicle can pass. Every pair must have a way.</param>
    public static Headroom Find(FlowNetwork network, CostModel model, double[] open, SearchClock clock)
    {
        var (flows, stations) = (new Flows(network, open), model.Elements.OfType<StationElement>().ToArray());
        double Use(int v, double load) => stations[v].Existing > 0 ? stations[v].OfferedLoad(load) / stations[v].Existing : 0;
        (double Use, int Station) Fullest() => stations.Select((_, v) => (Use(v, flows.Loads[network.LinkCount + v]), v)).Max();
        var least = stations.Select((_, v) => Use(v, 0)).Max();
        for (var steepness = 8.0; steepness < 1e5 && !clock.IsOver && Fullest().Use is var most
            && (most > least * (1 + Precision) || (most >= 1 && least < 1)); steepness *= 2)
        {
            var rate = steepness / most;
            double Weight(int v, double load) => Math.Exp(Math.Min(200, rate * (Use(v, load) - most)));
            var curves = open.Select((price, i) => double.IsInfinity(price) ? FormulaCurve.Closed
                : i - network.LinkCount is >= 0 and var v ? new FormulaCurve(load => Weight(v, load) / rate, load => Weight(v, load) * (Use(v, 1) - Use(v, 0)))
                : new FormulaCurve(_ => 0, _ => 0)).ToArray();
            var rerouter = new Rerouter(network, flows, curves);
            rerouter.Settle(1e-5 / rate, mostSweeps: 30, clock);
            var weights = stations.Select((_, v) => Weight(v, flows.Loads[network.LinkCount + v])).ToList();
            least = Math.Max(least,
                (weights.Select((weight, v) => weight * Use(v, 0)).Sum() + RouteTree.LeastBill(network, rerouter.Prices())) / weights.Sum());
        }

        return new Headroom(flows, Fullest().Station, Fullest().Use, least);
    }
}
