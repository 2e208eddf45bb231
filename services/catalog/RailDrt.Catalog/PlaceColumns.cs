using RailDrt.Common.Problems;
using RailDrt.Common.Tables;

namespace RailDrt.Catalog;

/// <summary>The columns that every table of places has, and how they are read.</summary>
internal static class PlaceColumns
{
    public static readonly Column Id = Column.Text("id", "station_id", "stop_id", "node_id", "code", "station_code", "stop_code", "station", "stop", "node");
    public static readonly Column Name = Column.Text("name", "station_name", "stop_name", "node_name", "label");
    public static readonly Column Lat = Column.Number("lat", "latitude", "stop_lat", "geo_lat");
    public static readonly Column Lon = Column.Number("lon", "longitude", "lng", "long", "stop_lon", "geo_lng");

    /// <summary>The row's id, or null after an error. <paramref name="lines"/> holds the line of each id so far.</summary>
    public static string? ReadId(Row row, Dictionary<string, int> lines, ProblemList problems)
    {
        if (!row.Require(Id))
        {
            return null;
        }

        var id = row.Text(Id);
        if (!lines.TryAdd(id, row.Line))
        {
            problems.Error("duplicate_id", row.At(Id), $"The id {Wording.Quote(id)} is on line {lines[id]} already.", "Give each row its own id.");
            return null;
        }

        if (id.Contains('|', StringComparison.Ordinal))
        {
            problems.Error("bad_id", row.At(Id),
                $"The id {Wording.Quote(id)} holds a vertical bar, which separates the stations of a route.", "Use another character.");
        }

        return id;
    }

    public static GeoPoint? ReadGeo(Row row) =>
        ReadPair(row, Lat, 90, Lon, 180) is var (lat, lon) ? new GeoPoint { Lat = lat, Lon = lon } : null;

    /// <summary>Two coordinates that must be given together or not at all.</summary>
    public static (double First, double Second)? ReadPair(Row row, Column first, double firstMax, Column second, double secondMax)
    {
        if ((row.IsBlank(first) && row.IsBlank(second)) || !(row.Require(first) & row.Require(second)))
        {
            return null;
        }

        return (row.Number(first, -firstMax, firstMax), row.Number(second, -secondMax, secondMax)) is ({ } a, { } b) ? (a, b) : null;
    }
}
