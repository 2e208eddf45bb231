using RailDrt.Common;
using RailDrt.Common.Networks;
using RailDrt.Common.Problems;
using RailDrt.Common.Tables;
using static RailDrt.Catalog.PlaceColumns;

namespace RailDrt.Catalog.Networks;

/// <summary>Reads <c>network.stations</c>.</summary>
internal static class StationTable
{
    private const double FarthestKm = 1e6;

    private static readonly Column X = Column.Number("x_km");
    private static readonly Column Y = Column.Number("y_km");
    private static readonly Column Weight = Column.Number("weight");
    private static readonly Column Platforms = Column.Number("platforms", "existing_platforms");

    /// <summary>The stations, faulty ones included so that links can still be checked; null if the table cannot be read.</summary>
    public static List<Station>? Read(InputFiles files, string path, ProblemList problems)
    {
        if (Table.Read(files, path, [Id], [Name, Lat, Lon, X, Y, Weight, Platforms], problems) is not { } table)
        {
            return null;
        }

        if (table.Count > Limits.Stations)
        {
            problems.Error("too_large", new Place(path), $"A network may have {Limits.Stations:N0} stations; this one has {table.Count:N0}.",
                "Merge stations, or plan it in parts.");
            return null;
        }

        var onGlobe = table.Rows.Any(row => !row.IsBlank(Lat) || !row.IsBlank(Lon));
        var lines = new Dictionary<string, int>(StringComparer.Ordinal);
        var stations = new List<Station>();
        foreach (var row in table.Rows)
        {
            var id = ReadId(row, lines, problems);
            var station = new Station { Id = id ?? "", Name = row.Text(Name), ExistingPlatforms = row.Whole(Platforms, 0, 10_000) ?? 0 };
            if (row.Number(Weight, 0, 1e12) is { } weight)
            {
                station.Weight = weight;
            }

            if (onGlobe)
            {
                station.Geo = ReadGeo(row);
            }
            else if (ReadPair(row, X, FarthestKm, Y, FarthestKm) is var (x, y))
            {
                station.Plane = new PlanePoint { XKm = x, YKm = y };
            }

            if (id is not null)
            {
                stations.Add(station);
            }
        }

        return stations;
    }

    /// <summary>The station that a cell of another table names, or null after an error.</summary>
    public static int? Find(this StationLookup stations, Row row, Column column, ProblemList problems)
    {
        if (!row.Require(column))
        {
            return null;
        }

        var text = row.Text(column);
        var index = stations.Find(text);
        if (index is null)
        {
            problems.Error("unknown_station", row.At(column), $"There is no station {Wording.Quote(text)}.", stations.Remedy(text));
        }

        return index;
    }
}
