namespace RailDrt.Capacity.Routing;

/// <summary>The hourly cost of one element as a function of its load, in vehicles an hour. It never falls as the load rises.</summary>
internal abstract class CostCurve
{
    public abstract double Cost(double load);

    /// <summary>What one more vehicle an hour would cost.</summary>
    public abstract double Slope(double load);
}
