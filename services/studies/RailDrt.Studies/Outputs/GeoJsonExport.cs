using System.Text.Json;
using RailDrt.Common.Tables;

namespace RailDrt.Studies.Outputs;

/// <summary>A capacity plan as GeoJSON (RFC 7946): a line for each row of links.csv, and a point for each of stations.csv.</summary>
internal static class GeoJsonExport
{
    public static bool CanExport(this Network network) => network.Stations.Any(station => station.Geo is not null);

    public static void Write(Network network, CapacityPlan plan, Stream stream)
    {
        double[]? At(int station) => network.Stations[station].Geo is { } geo ? [geo.Lon, geo.Lat] : null;
        var tables = CapacityTables.Of(network, plan).Take(2).ToList();
        var links = Features(tables[0], network.Links.Select(link =>
            (At(link.From), At(link.To)) is ({ } from, { } to) ? new { type = "LineString", coordinates = new[] { from, to } } : null));
        var stations = Features(tables[1],
            network.Stations.Select((_, station) => At(station) is { } place ? new { type = "Point", coordinates = place } : null));
        JsonSerializer.Serialize(stream, new { type = "FeatureCollection", features = links.Concat(stations) });
    }

    /// <summary>The table's <c>id</c> becomes <c>station</c>, as GIS tools take a property of that name for the feature's own.</summary>
    private static IEnumerable<object> Features(OutputTable table, IEnumerable<object?> geometries) => table.Rows.Zip(geometries, (row, geometry) => new
    {
        type = "Feature",
        geometry,
        properties = table.Headings.Select(heading => heading == "id" ? "station" : heading).Zip(row).Prepend(("kind", table.Name[..^1])).ToDictionary(),
    });
}
