using RailDrt.Common.Problems;

namespace RailDrt.Catalog.Lines;

/// <summary>Turns a planner's files into a valid <see cref="Line"/>.</summary>
internal static class LineReader
{
    /// <summary>The line, or null after errors.</summary>
    public static Line? Read(LineSource source, InputFiles files, ProblemList problems)
    {
        var errors = problems.ErrorCount;
        if (!source.HasStops && !source.HasGtfs)
        {
            problems.Error("missing_key", Place.OfKey("line"), "The line has no stops.", "Give line.stops, the path of a table; or line.gtfs.");
            return null;
        }

        if ((source.HasGtfs ? Gtfs.FeedLine.Read(source, files, problems) : StopTable.Read(files, source.Stops, problems)) is not { } hubs)
        {
            return null;
        }

        var sidings = source.Sidings switch
        {
            "" or "none" => [],
            "midpoints" => Midpoints(hubs),
            var path => SidingTable.Read(files, path, hubs, problems),
        };
        return problems.ErrorCount > errors ? null : new Line { Hubs = { hubs }, Sidings = { sidings.OrderBy(siding => Math.Abs(siding.Km - hubs[0].Km)) } };
    }

    private static List<Siding> Midpoints(List<Hub> hubs)
    {
        var ids = hubs.Select(hub => hub.Id).ToHashSet();
        return [.. hubs.Zip(hubs.Skip(1), (hub, next) => new Siding
        {
            Id = Enumerable.Range(1, int.MaxValue).Select(count => $"{hub.Id}{new string('-', count)}{next.Id}").First(ids.Add),
            Km = Math.Round((hub.Km + next.Km) / 2, 10),
        })];
    }
}
