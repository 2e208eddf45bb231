namespace RailDrt.Catalog.Gtfs;

/// <summary>Two stations at which some trip calls one after the other, either way.</summary>
/// <param name="low">The lower of their indices.</param>
internal sealed class Hop(int low, int high)
{
    public int Low => low;

    public int High => high;

    /// <summary>Scheduled seconds: from <see cref="Low"/>, and from <see cref="High"/>.</summary>
    public List<int>[] Runs { get; } = [[], []];

    /// <summary>Differences of shape_dist_traveled.</summary>
    public List<float> Distances { get; } = [];

    /// <summary>A few of its trips' shapes.</summary>
    public HashSet<string> Shapes { get; } = [];

    public double? StraightKm { get; init; }

    public Stretch? Stretch { get; set; }

    public double Km { get; set; }

    /// <summary>What <see cref="Km"/> was taken from.</summary>
    public string Source { get; set; } = "";

    /// <summary>The median run from one end, or else from the other; null where the schedule gives none above 0.</summary>
    public int? RunSeconds(int from) =>
        Runs.Where(runs => runs.Count > 0).OrderBy(runs => runs != Runs[from == low ? 0 : 1]).Select(runs => (int?)runs.Median()).FirstOrDefault();

    public int Other(int end) => end == low ? high : low;
}
