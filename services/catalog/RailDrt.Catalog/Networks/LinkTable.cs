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
    private static readonly Column Metres = Column.Number("length_m", "distance_m");
    private static readonly Column BareLength = Column.Number("length", "distance");
    private static readonly Column BareSpeed = Column.Number("free_speed");
    private static readonly Column Speed = Column.Number("speed_kmh", "speed_kph");
    private static readonly Column Tracks = Column.Number("tracks", "existing_tracks");
    private static readonly Column OneWay = Column.Text("one_way", "directed");

    /// <summary>A link for each direction, in the table's order.</summary>
    public static List<Link> Read(InputFiles files, NetworkSource source, List<Station> stations, ProblemList problems)
    {
        var path = source.Links;
        if (Table.Read(files, path, "links", [From, To], [Length, Metres, BareLength, BareSpeed, Speed, Tracks, OneWay], problems) is not { } table)
        {
            return [];
        }

        var links = table.Count > Limits.DirectedLinks ? null : ReadRows(table, stations, source.LengthUnit, problems);
        if (links is null || links.Count > Limits.DirectedLinks)
        {
            problems.Error("too_large", new Place(path), $"A network may have {Limits.DirectedLinks:N0} links, counting each direction; this one has more.",
                "Leave links out, or plan it in parts.");
            return [];
        }

        return links;
    }

    /// <summary>The unit of a column that states none: as set, or else as the straight lines between the stations show.</summary>
    private static LengthUnit UnitOf(Table table, List<Station> stations, StationLookup lookup, LengthUnit stated, ProblemList problems)
    {
        var place = new Place(table.File, Column: table.HeadingOf(BareLength));
        var unit = stated is not (LengthUnit.Unspecified or LengthUnit.Degrees) ? stated : LengthUnits.Infer(table.Rows.Select(row =>
            (row.Positive(BareLength, 1e9), (lookup.Find(row.Text(From)), lookup.Find(row.Text(To))) is ({ } from, { } to)
                ? Geometry.DistanceKm(stations[from], stations[to])
                : null)));
        if (unit is null)
        {
            problems.Error("ambiguous_unit", place, "The lengths have no unit, and the stations' coordinates do not show one.",
                "Set network.length_unit to km, m, mi or ft.");
        }
        else if (unit != stated)
        {
            problems.Note("unit_assumed", place, $"The lengths are taken for {unit.Value.Name()}, as the coordinates suggest; network.length_unit decides.");
        }

        return unit ?? LengthUnit.Km;
    }

    private static List<Link> ReadRows(Table table, List<Station> stations, LengthUnit stated, ProblemList problems)
    {
        var lookup = new StationLookup(stations);
        var (length, unit) = table.Has(Length) ? (Length, LengthUnit.Km) : table.Has(Metres) ? (Metres, LengthUnit.M)
            : table.Has(BareLength) ? (BareLength, UnitOf(table, stations, lookup, stated, problems)) : (Length, LengthUnit.Km);
        var speedUnit = unit is LengthUnit.Mi or LengthUnit.Ft ? LengthUnit.Mi : LengthUnit.Km;
        if (table.Has(BareSpeed) && !table.Has(Speed))
        {
            problems.Note("unit_assumed", new Place(table.File, Column: table.HeadingOf(BareSpeed)),
                $"The speeds are taken for {speedUnit.Name()} an hour; a column speed_kmh decides.");
        }

        var lines = new Dictionary<(int From, int To), int>();
        var listed = new List<(Link Link, bool OneWay)>();
        foreach (var row in table.Rows)
        {
            var ends = (lookup.Find(row, From, problems), lookup.Find(row, To, problems));
            var link = new Link
            {
                LengthKm = row.Positive(length, length == Length ? LongestKm : 1e9) * unit.Km() ?? 0,
                ExistingTracks = row.Whole(Tracks, 0, 1_000) ?? 0,
            };
            var oneWay = row.Flag(OneWay) ?? false;
            if ((row.Number(Speed, 1, 1_500) ?? row.Number(BareSpeed, 1, 900) * speedUnit.Km()) is { } speed)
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
                problems.Error("self_link", row.At(To), $"The link starts and ends at {Wording.Quote(stations[to].Id)}.",
                    "Correct one end, or remove the row.");
            }
            else if (!lines.TryAdd((from, to), row.Line))
            {
                problems.Error("duplicate_link", row.At(From),
                    $"The link from {Wording.Quote(stations[from].Id)} to {Wording.Quote(stations[to].Id)} is on line {lines[(from, to)]} already.",
                    "Keep one row. The column 'tracks' says how many tracks there are.");
            }
            else
            {
                link.LengthKm = row.IsBlank(length) ? StraightKm(stations[from], stations[to], row.At(length), problems) : link.LengthKm;
                listed.Add((link, oneWay));
            }
        }

        if (table.Rows.Count(row => row.IsBlank(length)) is > 0 and var straight)
        {
            problems.Note("straight_lengths", new Place(table.File), $"{Wording.Count(straight, "link")} without length_km: taken as straight lines.");
        }

        return [.. listed.SelectMany(row => row.OneWay || lines.ContainsKey((row.Link.To, row.Link.From))
            ? [row.Link]
            : new[] { row.Link, Reversed(row.Link) })];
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
