using RailDrt.Capacity.Costs;
using RailDrt.Capacity.Routing;

namespace RailDrt.Capacity.Bounds;

/// <summary>
/// A lower bound at any size. Each element's cost is replaced by a straight line that is nowhere above it. The cheapest plan is then
/// one of shortest routes, priced by the slopes. Lines that touch the convex envelopes near their optimum give the best such bound.
/// </summary>
internal static class PriceBound
{
    /// <summary>The share of the cost that all stations' lines together may lie too low.</summary>
    private const double Tolerance = 2e-5;

    /// <param name="curves">For links, convex and nowhere above the sizing's cost.</param>
    /// <param name="loads">Of flows that are settled on those curves.</param>
    public static double Of(FlowNetwork network, CostModel model, Sizing sizing, CostCurve[] curves, double[] loads)
    {
        var ranges = LoadRanges.Of(network, loads);
        var tolerance = Tolerance * curves.Zip(loads, (curve, load) => curve.Cost(load)).Sum() / network.StationCount;
        var lines = model.Elements.Select((element, i) =>
        {
            var (load, (low, high), slope) = (loads[i], ranges[i], curves[i].Slope(loads[i]));
            return double.IsInfinity(slope) ? new StraightLine(element.BestCost(sizing, 0), slope)
                : low == high ? new StraightLine(element.BestCost(sizing, load), 0)
                : element is not StationElement station ? new StraightLine(curves[i].Cost(load) - slope * load, slope)
                : sizing == Sizing.Continuous ? new Envelope(station.ContinuousRise, low, high).Under(load, slope, tolerance, mostSamples: 10)
                : Of(station, sizing, low, sizing == Sizing.Fixed ? Math.Min(high, station.Room(station.Existing)) : high)
                    .Under(load, slope, tolerance, mostSamples: 200);
        }).ToList();
        return model.DwellCost + lines.Sum(line => line.AtZero) + RouteTree.LeastBill(network, [.. lines.Select(line => line.Slope)]);
    }

    public static Envelope Of(StationElement station, Sizing sizing, double low, double high) => new(load => (station.BestCost(sizing, load), 0), low, high);
}
