using RailDrt.Common;
using RailDrt.Common.Problems;
using RailDrt.Common.Tables;
using static RailDrt.Catalog.Lines.StopTable;

namespace RailDrt.Catalog.Lines;

/// <summary>Reads <c>line.sidings</c>.</summary>
internal static class SidingTable
{
    private static readonly Column Existing = Column.Text("existing", "exists", "built");

    public static List<Siding> Read(InputFiles files, string path, List<Hub> hubs, ProblemList problems)
    {
        var table = Table.Read(files, path, "sidings", [PlaceColumns.Id, Km], [Capacity, Existing], problems);
        if (table?.Count > Limits.Sidings)
        {
            problems.Error("too_large", new Place(path),
                $"A line may have {Limits.Sidings} sidings; this one has {table.Count:N0}.", "Leave some candidates out.");
            return [];
        }

        var lines = new Dictionary<string, int>(StringComparer.Ordinal);
        var points = hubs.ConvertAll(hub => (hub.Id, hub.Km));
        List<Siding> sidings = [];
        foreach (var row in table?.Rows ?? [])
        {
            var siding = new Siding { Id = PlaceColumns.ReadId(row, lines, problems) ?? "", Existing = row.Flag(Existing) ?? false };
            if (row.Whole(Capacity, 1, 100) is { } capacity)
            {
                siding.Capacity = capacity;
            }

            if (hubs.Exists(hub => hub.Id == siding.Id))
            {
                problems.Error("duplicate_id", row.At(PlaceColumns.Id), $"{Wording.Quote(siding.Id)} is the id of a stop.", "Give the siding its own id.");
            }

            if (row.Require(Km) && row.Number(Km, -FarthestKm, FarthestKm) is { } km)
            {
                siding.Km = km;
                CheckPlace(siding, row.At(Km), hubs, points, problems);
                points.Add((siding.Id, km));
                sidings.Add(siding);
            }
        }

        return sidings;
    }

    private static void CheckPlace(Siding siding, Place place, List<Hub> hubs, List<(string Id, double Km)> points, ProblemList problems)
    {
        var (low, high) = (hubs.Min(hub => hub.Km), hubs.Max(hub => hub.Km));
        if (siding.Km < low || siding.Km > high)
        {
            problems.Error("off_the_line", place, $"The siding {Wording.Quote(siding.Id)} at km {siding.Km} is off the line.",
                $"Give a point between {low} and {high}.");
        }
        else if (points.FindIndex(point => Math.Abs(point.Km - siding.Km) < ApartKm) is >= 0 and var twin)
        {
            problems.Error("same_place", place, $"The siding {Wording.Quote(siding.Id)} is at km {siding.Km}, where {Wording.Quote(points[twin].Id)} is.",
                "Move it, or remove the row.");
        }
    }
}
