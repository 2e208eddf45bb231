using RailDrt.Common;
using RailDrt.Common.Problems;
using RailDrt.Common.Tables;

namespace RailDrt.Catalog.Lines;

/// <summary>Candidate sidings that the planner has not listed, and the stretches where there can be none.</summary>
internal static class SidingSites
{
    private const double FromHubKm = 0.1;
    private static readonly Column From = Column.Number("from_km", "from", "start_km", "start");
    private static readonly Column To = Column.Number("to_km", "to", "end_km", "end");

    public static List<Siding> Midpoints(List<Hub> hubs)
    {
        var ids = hubs.Select(hub => hub.Id).ToHashSet();
        return [.. hubs.Zip(hubs.Skip(1), (hub, next) => new Siding
        {
            Id = Enumerable.Range(1, int.MaxValue).Select(count => $"{hub.Id}{new string('-', count)}{next.Id}").First(ids.Add),
            Km = Math.Round((hub.Km + next.Km) / 2, 10),
        })];
    }

    /// <summary>Every 50 m, or 100 m on a long line. The midpoints are among them, so these can never do worse.</summary>
    public static List<Siding> Anywhere(List<Hub> hubs, ProblemList problems)
    {
        var (low, high, midpoints) = (hubs.Min(hub => hub.Km), hubs.Max(hub => hub.Km), Midpoints(hubs));
        if (high - low > Limits.AnywhereKm)
        {
            problems.Error("too_large", Place.OfKey("line.sidings"),
                $"Sidings may be anywhere on a line of up to {Limits.AnywhereKm:N0} km.", "List the candidates in a table.");
            return [];
        }

        var perKm = high - low > 100 ? 10.0 : 20.0;
        var grid = Enumerable.Range((int)Math.Ceiling(low * perKm), (int)((high - low) * perKm))
            .Select(step => new Siding { Id = $"km {step / perKm:0.00}", Km = step / perKm });
        return [.. midpoints, .. grid.Where(site => hubs.TrueForAll(hub => Math.Abs(hub.Km - site.Km) >= FromHubKm && hub.Id != site.Id)
            && midpoints.TrueForAll(midpoint => Math.Abs(midpoint.Km - site.Km) > StopTable.ApartKm))];
    }

    /// <summary>Reads <c>line.ruled_out</c>.</summary>
    public static List<(double From, double To)> RuledOut(InputFiles files, string path, ProblemList problems)
    {
        static double? Km(Row row, Column column) => row.Require(column) ? row.Number(column, -StopTable.FarthestKm, StopTable.FarthestKm) : null;
        return [.. (Table.Read(files, path, "ruled out", [From, To], [PlaceColumns.Name], problems)?.Rows
            ?? []).Select(row => (From: Km(row, From), To: Km(row, To)))
            .Where(ends => ends is (not null, not null))
            .Select(ends => (Math.Min(ends.From!.Value, ends.To!.Value), Math.Max(ends.From!.Value, ends.To!.Value)))];
    }
}
