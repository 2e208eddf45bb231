namespace RailDrt.Catalog.Gtfs;

/// <summary>Tells a hop that only skips stations from one with a track of its own, as the third side of a triangle has.</summary>
internal static class Expresses
{
    /// <summary>A station this near a shape is on it.</summary>
    private const double OnShapeKm = 0.2;
    private const double MostDetour = 2;

    /// <summary>Lays the hops from the shortest up, each unless those before it already make its way.</summary>
    /// <returns>How many were left out.</returns>
    public static int LayTracks(FeedGraph graph, IEnumerable<Hop> hops)
    {
        var (patternsAt, expresses) = (graph.Patterns.SelectMany(pattern => pattern.Distinct().Select(station => (station, pattern)))
            .ToLookup(call => call.station, call => call.pattern), 0);
        foreach (var hop in hops.OrderBy(hop => (hop.Km, hop.Low, hop.High)))
        {
            if (graph.Way(hop.Low, hop.High, MostDetour * hop.Km) is { } way && Follows(graph, hop, way, patternsAt[hop.Low]))
            {
                expresses++;
                continue;
            }

            graph.Tracks[hop.Low].Add(hop);
            graph.Tracks[hop.High].Add(hop);
        }

        return expresses;
    }

    private static bool Follows(FeedGraph graph, Hop hop, List<(int Station, Hop Hop)> way, IEnumerable<int[]> patterns)
    {
        var skipped = way[..^1].ConvertAll(step => step.Station);
        if (hop.Stretch is { } stretch)
        {
            return 2 * skipped.Count(station => graph.Stations[station].Geo is { } place && stretch.KmFrom(place) < OnShapeKm) > skipped.Count - 1;
        }

        // Without a shape: leaving out a stop saves a minute or two, so a run that is far quicker takes another track.
        var stopping = way.Sum(step => step.Hop.RunSeconds(step.Hop.Other(step.Station)) ?? 0);
        if (hop.RunSeconds(hop.Low) < 0.55 * (stopping - 75 * skipped.Count))
        {
            return false;
        }

        // A line may wind more, the more stations it has, and the more so if some trip is known to run it from end to end.
        var isWitnessed = patterns.Any(pattern => (Array.IndexOf(pattern, hop.Low), Array.IndexOf(pattern, hop.High)) is (var a, >= 0 and var b)
            && pattern[0] != pattern[^1] && pattern[Math.Min(a, b)..Math.Max(a, b)].Any(skipped.Contains));
        var allowed = hop.Distances.Count > 0 && hop.Km != Math.Round(hop.StraightKm ?? 0, 3) ? 1.04 : (isWitnessed ? 1.3 : 1.06) + 0.12 * (skipped.Count - 1);
        return way.Sum(step => step.Hop.Km) <= allowed * hop.Km;
    }
}
