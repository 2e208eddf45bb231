namespace RailDrt.Capacity.Routing;

/// <summary>What one more vehicle an hour pays at an element, as a function of its load. An infinite price closes the element.</summary>
internal abstract class PriceCurve
{
    public abstract double Slope(double load);

    /// <summary>The area under the curve between two loads, by Simpson's rule.</summary>
    public virtual double Rise(double from, double to) => (Slope(from) + 4 * Slope((from + to) / 2) + Slope(to)) * (to - from) / 6;
}

/// <summary>The hourly cost of one element as a function of its load, in vehicles an hour. It never falls as the load rises.</summary>
internal abstract class CostCurve : PriceCurve
{
    public abstract double Cost(double load);

    public override double Rise(double from, double to) => Cost(to) - Cost(from);
}

internal sealed class PriceFormula(Func<double, double> price) : PriceCurve
{
    public override double Slope(double load) => price(load);
}

internal sealed class FormulaCurve(Func<double, double> cost, Func<double, double> slope) : CostCurve
{
    public static readonly FormulaCurve Closed = new(_ => 0, _ => double.PositiveInfinity);

    public override double Cost(double load) => cost(load);

    public override double Slope(double load) => slope(load);
}
