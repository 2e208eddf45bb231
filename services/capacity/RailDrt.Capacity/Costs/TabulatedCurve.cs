using RailDrt.Capacity.Routing;

namespace RailDrt.Capacity.Costs;

/// <summary>
/// A smooth stand-in for a curve that is slow to compute: cubic pieces between knots, which are worked out when first needed.
/// Knot k is at a load of k², as queues change on the scale of the load's square root.
/// </summary>
internal sealed class TabulatedCurve(Func<double, (double Cost, double Slope)> exact) : CostCurve
{
    private (double Cost, double Slope)?[] _knots = [];

    public override double Cost(double load)
    {
        var (left, square, cube, width, t) = Piece(load);
        return left.Cost + width * t * (left.Slope + t * (square + t * cube));
    }

    public override double Slope(double load)
    {
        var (left, square, cube, _, t) = Piece(load);
        return Math.Max(0, left.Slope + t * (2 * square + 3 * t * cube));
    }

    private ((double Cost, double Slope) Left, double Square, double Cube, double Width, double T) Piece(double load)
    {
        var k = (int)Math.Sqrt(load);
        var (left, right) = (Knot(k), Knot(k + 1));
        var width = 2.0 * k + 1;
        var chord = (right.Cost - left.Cost) / width;
        return (left, 3 * chord - 2 * left.Slope - right.Slope, left.Slope + right.Slope - 2 * chord, width, (load - (double)k * k) / width);
    }

    private (double Cost, double Slope) Knot(int k)
    {
        if (k >= _knots.Length)
        {
            Array.Resize(ref _knots, k + k / 2 + 4);
        }

        return _knots[k] ??= exact((double)k * k);
    }
}
