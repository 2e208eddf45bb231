namespace RailDrt.Capacity.Bounds;

internal readonly record struct StraightLine(double AtZero, double Slope)
{
    public double At(double load) => AtZero + Slope * load;
}

/// <summary>
/// Finds straight lines that are nowhere above a cost, over a range of loads. The cost need not be convex or smooth. All that is
/// trusted is that from each sample on it rises by at least the slope that comes with the sample, which may be 0.
/// </summary>
internal sealed class Envelope
{
    private readonly Func<double, (double Cost, double LeastSlope)> _function;
    private readonly List<Sample> _samples = [];

    public Envelope(Func<double, (double Cost, double LeastSlope)> function, double low, double high)
    {
        _function = function;
        Add(low);
        Add(high);
    }

    public double Low => _samples[0].Load;

    public double High => _samples[^1].Load;

    /// <summary>A line that is as high at <paramref name="load"/> as any can be, if the samples allow.</summary>
    /// <param name="slopeThere">The cost's own slope at that load.</param>
    public StraightLine Under(double load, double slopeThere, double tolerance, int mostSamples)
    {
        Add(load = Math.Clamp(load, Low, High));
        for (var added = 0; ; added++)
        {
            var slope = HullSlope(load, slopeThere);
            var (lowest, sampled, worst) = (double.MaxValue, double.MaxValue, 0);
            for (var i = 0; i < _samples.Count; i++)
            {
                var (here, width) = (_samples[i].Cost - slope * _samples[i].Load, i + 1 < _samples.Count ? _samples[i + 1].Load - _samples[i].Load : 0);
                var least = here + Math.Min(0, _samples[i].LeastSlope - slope) * width;
                (sampled, lowest, worst) = least < lowest ? (Math.Min(sampled, here), least, i) : (Math.Min(sampled, here), lowest, worst);
            }

            if (sampled - lowest <= tolerance || added >= mostSamples)
            {
                return new StraightLine(lowest, slope);
            }

            Add((_samples[worst].Load + _samples[worst + 1].Load) / 2);
        }
    }

    private void Add(double load)
    {
        if (!_samples.Exists(sample => sample.Load == load))
        {
            var (cost, leastSlope) = _function(load);
            _samples.Insert(_samples.FindLastIndex(sample => sample.Load < load) + 1, new Sample(load, cost, leastSlope));
        }
    }

    /// <summary>The slope of the samples' lower hull at a load; at a corner, the one nearest to <paramref name="wanted"/>.</summary>
    private double HullSlope(double load, double wanted)
    {
        static double Chord(Sample a, Sample b) => (b.Cost - a.Cost) / (b.Load - a.Load);
        List<Sample> hull = [];
        foreach (var sample in _samples)
        {
            while (hull.Count > 1 && Chord(hull[^2], hull[^1]) >= Chord(hull[^1], sample))
            {
                hull.RemoveAt(hull.Count - 1);
            }

            hull.Add(sample);
        }

        var next = hull.FindIndex(sample => sample.Load >= load);
        var before = next > 0 ? Chord(hull[next - 1], hull[next]) : 0;
        var after = hull[next].Load > load ? before : next + 1 < hull.Count ? Chord(hull[next], hull[next + 1]) : wanted;
        return Math.Max(0, Math.Max(before, Math.Min(wanted, after)));
    }

    private readonly record struct Sample(double Load, double Cost, double LeastSlope);
}
