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
            "midpoints" => SidingSites.Midpoints(hubs),
            "anywhere" => SidingSites.Anywhere(hubs, problems),
            var path => SidingTable.Read(files, path, hubs, problems),
        };
        var ruledOut = source.HasRuledOut ? SidingSites.RuledOut(files, source.RuledOut, problems) : [];
        foreach (var (from, to) in ruledOut.Where(stretch => stretch.To < hubs.Min(hub => hub.Km) || stretch.From > hubs.Max(hub => hub.Km)))
        {
            problems.Warning("off_the_line", new Place(source.RuledOut),
                $"The stretch from km {from} to {to} is off the line.", "Give kilometre points as the stops have them.");
        }

        var dropped = sidings.RemoveAll(siding => !siding.Existing && ruledOut.Exists(stretch => siding.Km >= stretch.From && siding.Km <= stretch.To));
        if (dropped > 0)
        {
            problems.Note("ruled_out", new Place(source.RuledOut), $"This rules out {Wording.Count(dropped, "place")} for a siding.");
        }

        return problems.ErrorCount > errors
            ? null
            : new Line
            {
                Hubs = { hubs },
                Sidings = { sidings.OrderBy(siding => Math.Abs(siding.Km - hubs[0].Km)) },
                SidingsAnywhere = source.Sidings == "anywhere",
            };
    }
}
