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
    private static readonly Column BareX = Column.Number("x_coord", "x");
    private static readonly Column BareY = Column.Number("y_coord", "y");
    private static readonly Column Weight = Column.Number("weight");
    private static readonly Column Platforms = Column.Number("platforms", "existing_platforms");

    /// <summary>The stations, faulty ones included so that links can still be checked; null if the table cannot be read.</summary>
    public static List<Station>? Read(InputFiles files, NetworkSource source, ProblemList problems)
    {
        var path = source.Stations;
        if (Table.Read(files, path, "stations", [Id], [Name, Lat, Lon, X, Y, BareX, BareY, Weight, Platforms], problems) is not { } table)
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
        var (stations, bare) = (new List<Station>(), new List<(Station Station, double X, double Y)>());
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
                if (!onGlobe && !table.Has(X) && ReadPair(row, BareX, 1e9, BareY, 1e9) is var (east, north))
                {
                    bare.Add((station, east, north));
                }
            }
        }

        PlaceBare(bare, source.CoordinateUnit, new Place(path, Column: table.HeadingOf(BareX)), problems);

        return stations;
    }

    /// <summary>Takes coordinates whose columns state no unit, as in GMNS.</summary>
    private static void PlaceBare(List<(Station Station, double X, double Y)> bare, LengthUnit stated, Place place, ProblemList problems)
    {
        var fitsGlobe = bare.TrueForAll(at => Math.Abs(at.X) <= 180 && Math.Abs(at.Y) <= 90);
        var isFine = bare.Exists(at => Math.Round(at.X, 2) != at.X || Math.Round(at.Y, 2) != at.Y);
        var unit = stated != LengthUnit.Unspecified ? stated : fitsGlobe && isFine ? LengthUnit.Degrees : LengthUnit.Unspecified;
        if (bare.Count > 0 && (unit == LengthUnit.Unspecified || (unit == LengthUnit.Degrees && !fitsGlobe)))
        {
            problems.Error("ambiguous_unit", place, fitsGlobe
                ? "The coordinates could be degrees or lengths."
                : "The coordinates are not degrees, and their unit is not stated.",
                "Set network.coordinate_unit to degrees, km, m, mi or ft.");
            return;
        }

        if (bare.Count > 0 && unit != stated)
        {
            problems.Note("unit_assumed", place, "The coordinates are taken for longitude and latitude; network.coordinate_unit decides.");
        }

        bare.ForEach(at => at.Station.MergeFrom(unit == LengthUnit.Degrees
            ? new Station { Geo = new GeoPoint { Lon = at.X, Lat = at.Y } }
            : new Station { Plane = new PlanePoint { XKm = at.X * unit.Km(), YKm = at.Y * unit.Km() } }));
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
