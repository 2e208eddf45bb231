using RailDrt.Catalog.Gtfs;
using RailDrt.Common.Problems;

namespace RailDrt.Catalog.Networks;

/// <summary>Turns a planner's files into a valid <see cref="Network"/>.</summary>
internal static class NetworkReader
{
    /// <summary>The network, or null after errors.</summary>
    public static Network? Read(NetworkSource source, InputFiles files, ProblemList problems)
    {
        var errors = problems.ErrorCount;
        if ((source.HasGtfs ? FeedNetwork.Read(source, files, problems) : ReadTables(source, files, problems)) is not { } network)
        {
            return null;
        }

        if (source.HasAliases)
        {
            AliasTable.Read(files, source.Aliases, network.Stations, problems);
        }

        if (problems.ErrorCount > errors)
        {
            return null;
        }

        WarnOfLoneStations(network, source.Links, problems);
        return network;
    }

    public static NetworkSummary Summarise(Network network)
    {
        var pairs = network.Links.GroupBy(link => (Math.Min(link.From, link.To), Math.Max(link.From, link.To))).ToList();
        return new NetworkSummary
        {
            Stations = network.Stations.Count,
            Links = pairs.Count,
            DirectedLinks = network.Links.Count,
            LengthKm = pairs.Sum(pair => pair.Average(link => link.LengthKm)),
        };
    }

    private static Network? ReadTables(NetworkSource source, InputFiles files, ProblemList problems)
    {
        if (!source.HasStations || !source.HasLinks)
        {
            problems.Error("missing_key", Place.OfKey("network"), $"The network has no '{(source.HasStations ? "links" : "stations")}'.",
                "Give network.stations and network.links, each the path of a table; or network.gtfs.");
            return null;
        }

        return StationTable.Read(files, source, problems) is { } stations
            ? new Network { Stations = { stations }, Links = { LinkTable.Read(files, source, stations, problems) } }
            : null;
    }

    private static void WarnOfLoneStations(Network network, string file, ProblemList problems)
    {
        var linked = network.Links.SelectMany(link => new[] { link.From, link.To }).ToHashSet();
        foreach (var (_, station) in network.Stations.Index().Where(station => !linked.Contains(station.Index)))
        {
            problems.Warning("lone_station", new Place(file),
                $"No link reaches the station {Wording.Quote(station.Id)}.", "Add a link, or remove the station.");
        }
    }
}
