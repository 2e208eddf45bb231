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
}
