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

    /// <summary>At the best capacity, the slope is the same whether or not the capacity follows the load.</summary>
    public override CostCurve ContinuousCurve() => new TabulatedCurve(load => CostAndSlope(load, BestCapacity(load)));

    public override double BestWholeCapacity(double load)
    {
        // From three platforms on, the cost has one valley.
        var least = Math.Max(Floor, Math.Floor(OfferedLoad(load)) + 1);
        var (best, cost) = (least, Cost(load, least));
        for (var platforms = least + 1; Cost(load, platforms) is var next && (next < cost || platforms <= MostWithoutOvertaking); platforms++)
        {
            (best, cost) = next < cost ? (platforms, next) : (best, cost);
        }

        return best;
    }

    public override CostCurve WholeCurve() => new TabulatedCurve(load => CostAndSlope(load, BestWholeCapacity(load)));

    public override CostCurve FixedCurve(double capacity) => Barrier(capacity) is { } full
        ? new FormulaCurve(load => Cost(Math.Min(load, full), capacity) + Wall * Math.Max(0, load - full),
            load => load < full ? CostAndSlope(load, capacity).Slope : Wall)
        : new FormulaCurve(load => Cost(0, capacity), _ => double.PositiveInfinity);

    /// <summary>A vehicle that overtakes does not feel a station fill, so only the wall keeps it out of a full one.</summary>
    public override PriceCurve PrivateCurve(double capacity) => Barrier(capacity) is { } full
        ? new PriceFormula(
            load => units.VehicleHour * (PassingWaitHours(Math.Min(load, full), capacity) + Math.Max(0, load - full) / (Room(capacity) - full + 1e-12) * 1e3))
        : FormulaCurve.Closed;

    /// <summary>The passing vehicles at which the platforms are full.</summary>
    public double Room(double capacity) => _loadPerPassing > 0 ? (capacity - _stoppingLoad) / _loadPerPassing : double.MaxValue;

    /// <summary>
    /// The best fractional cost, and a slope that it keeps up at every greater load. Where neither the floor nor the jump holds the
    /// capacity, more load needs at least as many more platforms as it keeps busy, since the queue grows even at the same spare.
    /// </summary>
    public (double Cost, double LeastSlope) ContinuousRise(double load) => BestCapacity(load) is var best && best > Math.Max(Floor, LeastWithOvertaking) + 1e-3
        ? (Cost(load, best), units.Platform * _loadPerPassing)
        : (Cost(load, best), 0);

    private double Wall => units.VehicleHour * 1e14;

    /// <summary>The load beyond which a curve is a wall; null where no vehicle can pass.</summary>
    private double? Barrier(double capacity) => Room(capacity) is > 0 and var room ? room * (1 - 1e-8) : null;

    private (double Cost, double Slope) CostAndSlope(double load, double capacity)
    {
        var cost = Cost(load, capacity);
        var step = _loadPerPassing > 0 ? Math.Min(1e-3, 1e-4 * (capacity - OfferedLoad(load)) / _loadPerPassing) : 1e-3;
        return (cost, step > 0 ? Math.Max(0, Cost(load + step, capacity) - cost) / step : units.Platform * _loadPerPassing);
    }

    private double PassingWaitHours(double passing, double platforms)
    {
        passing = Math.Max(passing, 1e-9);
        var busy = OfferedLoad(passing) / platforms;
        var ahead = platforms > MostWithoutOvertaking ? 1 - busy : 1;
        return busy > 0 ? QueueLength(OfferedLoad(passing), platforms) * ahead / (arrivingVph + departingVph + passing * ahead) : 0;
    }

    private static double QueueLength(double offered, double platforms)
    {
        var busy = offered / platforms;
        var blocking = Math.Exp(platforms * Math.Log(offered) - offered - SpecialFunctions.GammaLn(platforms + 1))
            / SpecialFunctions.GammaUpperRegularized(platforms + 1, offered);
        return blocking / (1 - busy * (1 - blocking)) * busy / (1 - busy);
    }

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

        var occupied = arrivingVph + (platforms > MostWithoutOvertaking ? passing * (1 - offered / platforms) : passing);
        return occupied > 0 ? QueueLength(offered, platforms) * occupied / (occupied + departingVph) : 0;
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
