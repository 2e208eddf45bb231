using MathNet.Numerics;
using RailDrt.Capacity.Routing;

namespace RailDrt.Capacity.Costs;

/// <summary>
/// A station, loaded by the vehicles that pass through it. Its cost never falls as they rise, but it is not convex in them,
/// and it drops just above two platforms, where overtaking begins.
/// </summary>
internal sealed class StationElement(double arrivingVph, double departingVph, CapacityParameters parameters, UnitCosts units) : Element
{
    private const double MostWithoutOvertaking = 2;
    private const double LeastWithOvertaking = 2.000001;

    private readonly double _stoppingLoad = (arrivingVph + departingVph) * parameters.StopServiceS / 3600;
    private readonly double _loadPerPassing = parameters.ThroughServiceS / 3600;

    /// <summary>The platforms that are busy on average.</summary>
    public double OfferedLoad(double load) => _stoppingLoad + _loadPerPassing * load;

    public override double Cost(double load, double capacity) =>
        units.Platform * (capacity - Existing) + units.VehicleHour * QueuingWithPassengers(load, capacity);

    public override double BestCapacity(double load)
    {
        var offered = OfferedLoad(load);
        if (offered == 0)
        {
            return Floor;
        }

        var overtaking = BestBetween(load, Math.Max(Floor, LeastWithOvertaking), double.PositiveInfinity);
        if (offered >= MostWithoutOvertaking || Floor > MostWithoutOvertaking)
        {
            return overtaking;
        }

        var plain = BestBetween(load, Floor, MostWithoutOvertaking);
        return Cost(load, plain) <= Cost(load, overtaking) ? plain : overtaking;
    }

    public override CostCurve ContinuousCurve() => new TabulatedCurve(load =>
    {
        // At the best capacity, the slope is the same whether or not the capacity follows the load.
        var capacity = BestCapacity(load);
        var cost = Cost(load, capacity);
        var step = _loadPerPassing > 0 ? Math.Min(1e-3, 1e-4 * (capacity - OfferedLoad(load)) / _loadPerPassing) : 1e-3;
        return (cost, step > 0 ? (Cost(load + step, capacity) - cost) / step : units.Platform * _loadPerPassing);
    });

    /// <summary>
    /// The mean number of vehicles that queue with passengers aboard. The model's waits multiply out to the queue length of
    /// an M/M/c system, times the share of that queue which is not departing.
    /// </summary>
    private double QueuingWithPassengers(double passing, double platforms)
    {
        var offered = OfferedLoad(passing);
        if (offered == 0)
        {
            return 0;
        }

        if (platforms <= offered)
        {
            return double.PositiveInfinity;
        }

        var busy = offered / platforms;
        var blocking = Math.Exp(platforms * Math.Log(offered) - offered - SpecialFunctions.GammaLn(platforms + 1))
            / SpecialFunctions.GammaUpperRegularized(platforms + 1, offered);
        var queue = blocking / (1 - busy * (1 - blocking)) * busy / (1 - busy);
        var occupied = arrivingVph + (platforms > MostWithoutOvertaking ? passing * (1 - busy) : passing);
        return occupied > 0 ? queue * occupied / (occupied + departingVph) : 0;
    }

    /// <summary>Searches the logarithm of the spare platforms, in which the cost is close to a parabola.</summary>
    private double BestBetween(double load, double least, double most)
    {
        var offered = OfferedLoad(load);
        var trial = Math.Min(most, Math.Max(least, offered + 1));

        // Beyond this the platforms alone cost more than the trial does in all.
        most = Math.Min(most, trial + units.VehicleHour * QueuingWithPassengers(load, trial) / units.Platform);
        var leastSpare = Math.Max(least - offered, Math.Min(1e-6 * (1 + offered), most - offered));
        least = least - offered >= leastSpare ? least : offered + leastSpare;
        if (most <= least || Cost(load, least) <= Cost(load, least + 1e-4 * leastSpare))
        {
            return least;
        }

        var spare = Math.Exp(Minimum.Find(log => Cost(load, offered + Math.Exp(log)), Math.Log(leastSpare), Math.Log(most - offered), 1e-5));
        return Cost(load, most) <= Cost(load, offered + spare) ? most : Math.Clamp(offered + spare, least, most);
    }
}
