using RailDrt.Capacity.Routing;

namespace RailDrt.Capacity.Costs;

/// <summary>A link or a station: something with a load in vehicles an hour, a capacity in tracks or platforms, and an hourly cost.</summary>
internal abstract class Element
{
    /// <summary>The capacity that is there already and costs nothing.</summary>
    public required int Existing { get; init; }

    /// <summary>The least fractional capacity allowed, which is never below <see cref="Existing"/>.</summary>
    public required double Floor { get; init; }

    /// <summary>Building, running and passengers' time together; infinite if the capacity cannot carry the load.</summary>
    public abstract double Cost(double load, double capacity);

    /// <summary>The fractional capacity that carries the load most cheaply.</summary>
    public abstract double BestCapacity(double load);

    /// <summary>The cost at the best fractional capacity for each load.</summary>
    public abstract CostCurve ContinuousCurve();

    /// <summary>The whole capacity that carries the load most cheaply. The floor must be whole.</summary>
    public abstract double BestWholeCapacity(double load);

    /// <summary>The cost at the best whole capacity for each load.</summary>
    public abstract CostCurve WholeCurve();

    /// <summary>The cost at one capacity.</summary>
    public abstract CostCurve FixedCurve(double capacity);

    /// <summary>What a vehicle itself pays to pass, at one capacity.</summary>
    public abstract PriceCurve PrivateCurve(double capacity);

    public double CapacityFor(Sizing sizing, double load) => sizing switch
    {
        Sizing.Rounded => Math.Ceiling(BestCapacity(load)),
        Sizing.Integer => BestWholeCapacity(load),
        Sizing.Fixed => Existing,
        _ => BestCapacity(load),
    };

    public double BestCost(Sizing sizing, double load) => Cost(load, CapacityFor(sizing, load));
}
