using RailDrt.Capacity.Costs;
using RailDrt.Capacity.Routing;
using RailDrt.Common;

namespace RailDrt.Capacity.Search;

/// <summary>Lets every vehicle take the route that is cheapest for itself: its running cost and its own passengers' time.</summary>
internal static class SelfishRouting
{
    private const int SweepsBetweenChecks = 4;
    private const int MostChecks = 5_000;

    /// <returns>The relative gap that was reached.</returns>
    public static double Settle(FlowNetwork network, CostModel model, double[] capacities, Flows flows, double wantedGap, SearchClock clock)
    {
        var rerouter = new Rerouter(network, flows, [.. model.Elements.Zip(capacities, (element, capacity) => element.PrivateCurve(capacity))]);
        for (var check = 0; ; check++)
        {
            flows.Recount();
            var prices = rerouter.Prices();
            var gap = Math.Max(0,
                1 - RouteTree.LeastBill(network, prices) / prices.Zip(flows.Loads, (price, load) => double.IsFinite(price) ? price * load : 0).Sum());
            if (gap <= wantedGap || clock.IsOver || check == MostChecks)
            {
                return gap;
            }

            rerouter.Settle(0, SweepsBetweenChecks, clock);
        }
    }
}
