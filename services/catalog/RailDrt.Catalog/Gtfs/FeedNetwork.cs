using RailDrt.Common;
using RailDrt.Common.Problems;

namespace RailDrt.Catalog.Gtfs;

/// <summary>Reads <c>network.gtfs</c>. Every link can be run both ways, whichever way today's trips go.</summary>
internal static class FeedNetwork
{
    public static Network? Read(NetworkSource source, InputFiles files, ProblemList problems)
    {
        if (FeedFiles.With(files, source.Gtfs, problems, feed => FeedGraph.Read(feed, source.Routes, "network.routes", source.SkipStops)) is not { } graph)
        {
            return null;
        }

        var parts = Parts(graph);
        var kept = parts.Take(source.Parts == NetworkParts.All ? parts.Count : 1).SelectMany(part => part)
            .Order().Index().ToDictionary(station => station.Item, station => station.Index);
        if (kept.Count < parts.Sum(part => part.Count))
        {
            problems.Warning("parts_left_out", new Place(source.Gtfs),
                $"No track joins {Wording.Count(parts.Skip(1).Sum(part => part.Count), "station")} to the other {kept.Count:N0}, "
                    + $"so they are left out: those around "
                + $"{Wording.List(parts.Skip(1).Take(6).Select(part => $"{Wording.Quote(graph.Stations[part[0]].Name)} ({part.Count})"))}.",
                    "Set network.parts to all to keep them.");
        }

        var network = new Network
        {
            Stations = { kept.Keys.Select(station => graph.Stations[station]) },
            Links = { graph.Links().Where(hop => kept.ContainsKey(hop.Low)).SelectMany(hop => new[] { LinkOf(hop, hop.Low), LinkOf(hop, hop.High) }) },
        };
        if (network.Stations.Count <= Limits.Stations && network.Links.Count <= Limits.DirectedLinks)
        {
            return network;
        }

        problems.Error("too_large", new Place(source.Gtfs),
            $"A network may have {Limits.Stations:N0} stations and {Limits.DirectedLinks:N0} links; this one has more.", "Choose fewer in network.routes.");
        return null;

        Link LinkOf(Hop hop, int from)
        {
            var link = new Link { From = kept[from], To = kept[hop.Other(from)], LengthKm = hop.Km };
            return source.Speeds == LinkSpeeds.Schedule && hop.RunSeconds(from) is { } seconds
                ? new Link(link) { SpeedKmh = Math.Clamp(Math.Round(3600 * hop.Km / seconds, 1), 1, 1_500) }
                : link;
        }
    }

    /// <summary>The largest first.</summary>
    private static List<List<int>> Parts(FeedGraph graph)
    {
        var (parts, seen) = (new List<List<int>>(), new HashSet<int>());
        foreach (var start in Enumerable.Range(0, graph.Stations.Count).Where(station => graph.Tracks[station].Count > 0 && seen.Add(station)))
        {
            parts.Add([start]);
            for (var i = 0; i < parts[^1].Count; i++)
            {
                var at = parts[^1][i];
                parts[^1].AddRange([.. graph.Tracks[at].Select(hop => hop.Other(at)).Where(seen.Add)]);
            }
        }

        return [.. parts.OrderByDescending(part => part.Count)];
    }
}
