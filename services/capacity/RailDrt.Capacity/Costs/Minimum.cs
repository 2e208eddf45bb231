namespace RailDrt.Capacity.Costs;

/// <summary>Brent's minimisation on an interval. Math.NET has only golden sections, which take twice the steps in our innermost loop.</summary>
internal static class Minimum
{
    private const double GoldenShare = 0.3819660112501051;

    /// <summary>Where a function with one valley is least, to within <paramref name="tolerance"/>.</summary>
    public static double Find(Func<double, double> function, double low, double high, double tolerance)
    {
        var start = high - GoldenShare * (high - low);
        var best = (At: start, Value: function(start));
        var (second, third) = (best, best);
        var (step, stepBefore) = (0.0, 0.0);
        while (Math.Max(best.At - low, high - best.At) > 2 * tolerance)
        {
            var wider = best.At - low > high - best.At ? low - best.At : high - best.At;
            var (a, b) = (best.At - second.At, best.At - third.At);
            var (p, q) = (a * (best.Value - third.Value), b * (best.Value - second.Value));
            var toVertex = (b * q - a * p) / (2 * (p - q));
            var trusted = Math.Abs(toVertex) < Math.Abs(stepBefore) / 2 && best.At + toVertex > low && best.At + toVertex < high;
            (stepBefore, step) = trusted ? (step, toVertex) : (wider, GoldenShare * wider);

            var at = best.At + (Math.Abs(step) >= tolerance ? step : Math.CopySign(tolerance, wider));
            var next = (At: at, Value: function(at));
            if (next.Value <= best.Value)
            {
                (low, high) = at < best.At ? (low, best.At) : (best.At, high);
                (third, second, best) = (second, best, next);
            }
            else
            {
                (low, high) = at < best.At ? (at, high) : (low, at);
                if (next.Value <= second.Value || second == best)
                {
                    (third, second) = (second, next);
                }
                else if (next.Value <= third.Value || third == best || third == second)
                {
                    third = next;
                }
            }
        }

        return best.At;
    }
}
