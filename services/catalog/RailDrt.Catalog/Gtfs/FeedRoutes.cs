using RailDrt.Common.Networks;
using RailDrt.Common.Problems;

namespace RailDrt.Catalog.Gtfs;

/// <summary>Picks the routes of a feed: those that the user names, or else those on rails.</summary>
internal static class FeedRoutes
{
    private const int MostListed = 8;

    /// <returns>Their ids; none after an error.</returns>
    public static HashSet<string> Choose(FeedFiles feed, IReadOnlyList<string> named, string key)
    {
        var errors = feed.Problems.ErrorCount;
        var routes = feed.Rows("routes.txt", 1, "route_id", "route_short_name", "route_long_name", "route_type")
            .Select(row => (Id: row[0], Short: row[1], Long: row[2], IsRail: IsRail(FeedFiles.Number(row[3])))).ToList();
        var chosen = named.Count > 0 ? [] : routes.Where(route => route.IsRail).Select(route => route.Id).ToHashSet();
        var listed = Wording.List(
            routes.Take(MostListed).Select(route => Wording.Quote(route.Id)).Concat(routes.Count > MostListed ? [$"{routes.Count - MostListed} more"] : []));
        foreach (var name in feed.Problems.ErrorCount > errors ? [] : named)
        {
            bool Is(string text) => text.Equals(name, StringComparison.OrdinalIgnoreCase);
            var found = routes.FindAll(route => route.Id == StationLookup.PlainId(name)) is { Count: > 0 } byId ? byId
                : routes.FindAll(route => Is(route.Id) || Is(route.Short) || Is(route.Long) || Is("all"));
            chosen.UnionWith(found.Select(route => route.Id));
            if (found.Count == 0 && Spelling.Nearest(name,
                routes.SelectMany(route => new[] { route.Id, route.Short, route.Long }).Where(text => text.Length > 0)) is { } nearest)
            {
                feed.Problems.Error("unknown_route", Place.OfKey(key),
                    $"The feed has no route {Wording.Quote(name)}.", $"The nearest is {Wording.Quote(nearest)}.");
            }
        }

        if (chosen.Count == 0 && feed.Problems.ErrorCount == errors)
        {
            feed.Problems.Error("no_rail_routes", feed.At("routes.txt"),
                routes.Count == 0 ? "The feed has no routes." : $"None of the feed's routes is on rails: {listed}.",
                $"To take them anyway, set {key} to all, or name the ones that you want.");
        }
        else if (named.Count == 0 && chosen.Count > 0 && routes.Count(route => !route.IsRail) is > 0 and var others)
        {
            feed.Problems.Note("other_routes", feed.At("routes.txt"),
                $"Took {Wording.Count(chosen.Count, "rail route")} and left out {others}; {key} decides.");
        }

        return feed.Problems.ErrorCount > errors ? [] : chosen;
    }

    /// <summary>Tram, metro, rail, cable tram, funicular and monorail, then the extended types of the same. 110 is a replacement service.</summary>
    private static bool IsRail(double? type) =>
        type is 0 or 1 or 2 or 5 or 7 or 12 or (>= 100 and < 200 and not 110) or (>= 300 and < 700) or (>= 900 and < 1000) or (>= 1400 and < 1500);
}
