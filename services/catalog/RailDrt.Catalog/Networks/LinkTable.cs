using RailDrt.Common;
using RailDrt.Common.Networks;
using RailDrt.Common.Problems;
using RailDrt.Common.Tables;

namespace RailDrt.Catalog.Networks;

/// <summary>Reads <c>network.links</c>.</summary>
internal static class LinkTable
{
    private const double LongestKm = 50_000;

    private static readonly Column From = Column.Text("from", "from_id", "from_station", "from_stop_id", "from_node_id", "source", "origin", "start");
    private static readonly Column To = Column.Text("to", "to_id", "to_station", "to_stop_id", "to_node_id", "target", "destination", "end");
    private static readonly Column Length = Column.Number("length_km", "distance_km", "km");
    private static readonly Column Speed = Column.Number("speed_kmh", "speed_kph");
    private static readonly Column Tracks = Column.Number("tracks", "existing_tracks");
    private static readonly Column OneWay = Column.Text("one_way", "directed");

    /// <summary>A link for each direction, in the table's order.</summary>
    public static List<Link> Read(InputFiles files, string path, List<Station> stations, ProblemList problems)
    {
        if (Table.Read(files, path, [From, To], [Length, Speed, Tracks, OneWay], problems) is not { } table)
        {
            return [];
        }

        var links = table.Count > Limits.DirectedLinks ? null : ReadRows(table, stations, problems);
        if (links is null || links.Count > Limits.DirectedLinks)
        {
            problems.Error("too_large", new Place(path), $"A network may have {Limits.DirectedLinks:N0} links, counting each direction; this one has more.",
                "Leave links out, or plan it in parts.");
            return [];
        }

        return links;
    }

    private static List<Link> ReadRows(Table table, List<Station> stations, ProblemList problems)
    {
        var lookup = new StationLookup(stations);
        var lines = new Dictionary<(int From, int To), int>();
        var listed = new List<(Link Link, bool OneWay)>();
        foreach (var row in table.Rows)
        {
            var ends = (lookup.Find(row, From, problems), lookup.Find(row, To, problems));
            var link = new Link { LengthKm = row.Positive(Length, LongestKm) ?? 0, ExistingTracks = row.Whole(Tracks, 0, 1_000) ?? 0 };
            var oneWay = row.Flag(OneWay) ?? false;
            if (row.Number(Speed, 1, 1_500) is { } speed)
            {
                link.SpeedKmh = speed;
            }

            if (ends is not ({ } from, { } to))
            {
                continue;
            }

            (link.From, link.To) = (from, to);
            if (from == to)
            {
                problems.Error("self_link", row.At(To), $"The link starts and ends at {Wording.Quote(stations[to].Id)}.", "Correct one end, or remove the row.");
            }
            else if (!lines.TryAdd((from, to), row.Line))
            {
                problems.Error("duplicate_link", row.At(From),
                    $"The link from {Wording.Quote(stations[from].Id)} to {Wording.Quote(stations[to].Id)} is on line {lines[(from, to)]} already.",
                    "Keep one row. The column 'tracks' says how many tracks there are.");
            }
            else
            {
                link.LengthKm = row.IsBlank(Length) ? StraightKm(stations[from], stations[to], row.At(Length), problems) : link.LengthKm;
                listed.Add((link, oneWay));
            }
        }

        if (table.Rows.Count(row => row.IsBlank(Length)) is > 0 and var straight)
        {
            problems.Note("straight_lengths", new Place(table.File), $"{Wording.Count(straight, "link")} without length_km: taken as straight lines.");
        }

        return [.. listed.SelectMany(row => row.OneWay || lines.ContainsKey((row.Link.To, row.Link.From)) ? [row.Link] : new[] { row.Link, Reversed(row.Link) })];
    }

    private static Link Reversed(Link link) => new(link) { From = link.To, To = link.From };

    private static double StraightKm(Station from, Station to, Place place, ProblemList problems)
    {
        var km = Geometry.DistanceKm(from, to);
        if (km is not > 0)
        {
            var reason = km is null ? "do not both have coordinates" : "are at the same place";
            problems.Error("missing_length", place, $"The link has no length, and {Wording.Quote(from.Id)} and {Wording.Quote(to.Id)} {reason}.",
                "Give its length_km.");
        }

        return km ?? 0;
    }
}
