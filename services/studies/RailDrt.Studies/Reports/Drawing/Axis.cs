namespace RailDrt.Studies.Reports.Drawing;

/// <summary>Maps values to a stretch of a drawing, with ticks at round numbers.</summary>
internal sealed record Axis(double Low, double High, double Step, double StartPx, double EndPx)
{
    private static readonly double[] RoundSteps = [1, 2, 5, 10];

    public IEnumerable<double> Ticks => Enumerable.Range(0, (int)Math.Round((High - Low) / Step) + 1).Select(tick => Low + tick * Step);

    /// <summary>The shortest axis with round ends that covers the values.</summary>
    public static Axis Covering(double low, double high, double startPx, double endPx, double leastStep = 0)
    {
        var rough = Math.Max(leastStep, (high > low ? high - low : Math.Max(1, Math.Abs(high))) / 6);
        var power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        var step = power * RoundSteps.First(round => round * power >= rough * (1 - 1e-9));
        var start = Math.Floor(low / step) * step;
        return new Axis(start, Math.Max(start + step, Math.Ceiling(high / step) * step), step, startPx, endPx);
    }

    public double At(double value) => StartPx + (value - Low) / (High - Low) * (EndPx - StartPx);
}
