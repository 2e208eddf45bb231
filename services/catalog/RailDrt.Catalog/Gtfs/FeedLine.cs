using RailDrt.Common;
using RailDrt.Common.Networks;
using RailDrt.Common.Problems;

namespace RailDrt.Catalog.Gtfs;

/// <summary>Reads <c>line.gtfs</c>: every station on the way between two, with the median scheduled run times.</summary>
internal static class FeedLine
{
    public static List<Hub>? Read(LineSource source, InputFiles files, ProblemList problems)
    {
        if (FeedFiles.With(files, source.Gtfs, problems,
            feed => FeedGraph.Read(feed, source.HasRoute ? [source.Route] : [], "line.route", "")) is not { } graph)
        {
            return null;
        }

        var longest = graph.Patterns.MaxBy(pattern => pattern.Distinct().Count())!.Distinct().ToList();
        var (first, last) = (source.HasFrom ? Find(graph, source.From, "line.from", problems) : -1,
            source.HasTo ? Find(graph, source.To, "line.to", problems) : -1);
        if ((first, last) is not ({ } from, { } to))
        {
            return null;
        }

        from = from >= 0 ? from : longest[longest[0] == to ? ^1 : 0];
        to = to >= 0 ? to : longest[longest[^1] == from ? 0 : ^1];
        var ends = $"{Wording.Quote(graph.Stations[from].Name)} to {Wording.Quote(graph.Stations[to].Name)}";
        if (graph.Way(from, to) is not { Count: < Limits.Hubs } way)
        {
            problems.Error("no_line", Place.OfKey("line"), $"The routes make no line of 2 to {Limits.Hubs} stops from {ends}.",
                "Give two stops of one line as line.from and line.to.");
            return null;
        }

        problems.Note("feed_line", new Place(source.Gtfs), $"The line runs from {ends}. Its run times are the schedule's medians.");
        Hub HubAt(int station, double km) =>
            new() { Id = graph.Stations[station].Id, Name = graph.Stations[station].Name, Geo = graph.Stations[station].Geo, Km = Math.Round(km, 3) };
        List<Hub> hubs = [HubAt(from, 0)];
        foreach (var (station, hop) in way)
        {
            if ((hop.RunSeconds(hop.Other(station)), hop.RunSeconds(station)) is ({ } there, { } back))
            {
                (hubs[^1].RunToNextS, hubs[^1].RunFromNextS) = (there, back);
            }
            else
            {
                problems.Note("no_run_time", new Place(source.Gtfs),
                    $"The schedule gives no time after {Wording.Quote(hubs[^1].Id)}, so it follows from the distance.");
            }

            hubs.Add(HubAt(station, hubs[^1].Km + hop.Km));
        }

        return hubs;
    }

    /// <summary>By id or name, or else by the words with which only one name ends or starts: "Limoux" for "Gare de Limoux".</summary>
    private static int? Find(FeedGraph graph, string text, string key, ProblemList problems)
    {
        var lookup = new StationLookup(graph.Stations);
        List<int> Named(Func<string, bool> fits) => [.. graph.Stations.Index().Where(station => fits(station.Item.Name)).Select(station => station.Index)];
        var like = Named(name => name.EndsWith($" {text}", StringComparison.OrdinalIgnoreCase)) is { Count: > 0 } ending ? ending
            : Named(name => name.StartsWith($"{text} ", StringComparison.OrdinalIgnoreCase));
        var found = lookup.Find(text) ?? (like.Count == 1 ? like[0] : null);
        if (found is null)
        {
            var choices = like.Take(6).Select(station => $"{Wording.Quote(graph.Stations[station].Id)} for {Wording.Quote(graph.Stations[station].Name)}");
            problems.Error("unknown_station", Place.OfKey(key), $"The routes have no one stop {Wording.Quote(text)}.",
                like.Count > 1 ? $"Give {Wording.List(choices, "or")}." : lookup.Remedy(text, "Correct it."));
        }

        return found;
    }
}
