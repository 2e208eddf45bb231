using RailDrt.Common;
using RailDrt.Common.Problems;
using RailDrt.Common.Tables;
using static RailDrt.Catalog.PlaceColumns;

namespace RailDrt.Catalog.Lines;

/// <summary>Reads <c>line.stops</c>.</summary>
internal static class StopTable
{
    public const double FarthestKm = 100_000;

    /// <summary>Points nearer than a metre are at the same place.</summary>
    public const double ApartKm = 0.000_999;

    public static readonly Column Km = Column.Number("km", "kilometre", "kilometer", "kilometre_point", "km_point", "pk", "chainage", "position_km");
    public static readonly Column Capacity = Column.Number("capacity");

    private static readonly Column ChargerKw = Column.Number("charger_kw");
    private static readonly Column Plugs = Column.Number("plugs");
    private static readonly Column RunTo = Column.Number("run_to_next_s");
    private static readonly Column RunFrom = Column.Number("run_from_next_s");

    /// <summary>Two or more hubs, faulty ones included so that sidings can still be checked; null if there are not that many.</summary>
    public static List<Hub>? Read(InputFiles files, string path, ProblemList problems)
    {
        if (Table.Read(files, path, "stops", [Id, Km], [Name, Lat, Lon, RunTo, RunFrom, Capacity, ChargerKw, Plugs], problems) is not { } table)
        {
            return null;
        }

        if (table.Count is < 2 or > Limits.Hubs)
        {
            problems.Error(table.Count < 2 ? "too_few_stops" : "too_large", new Place(path),
                $"A line has from 2 to {Limits.Hubs} stops; this one has {table.Count:N0}.", "List each stop of one line once, from terminal to terminal.");
            return null;
        }

        var lines = new Dictionary<string, int>(StringComparer.Ordinal);
        List<(Hub Hub, Row Row)> stops = [];
        foreach (var (index, row) in table.Rows.Index())
        {
            var hub = ReadHub(row, ReadId(row, lines, problems) ?? "");
            CheckEnds(hub, row, isFirst: index == 0, isLast: index == table.Count - 1, problems);
            if (row.Require(Km) && row.Number(Km, -FarthestKm, FarthestKm) is { } km)
            {
                hub.Km = km;
                stops.Add((hub, row));
            }
        }

        CheckOrder(stops, problems);
        return stops.Count < 2 ? null : stops.ConvertAll(stop => stop.Hub);
    }

    private static Hub ReadHub(Row row, string id)
    {
        var hub = new Hub { Id = id, Name = row.Text(Name), Geo = ReadGeo(row) };
        if (row.Whole(RunTo, 1, Limits.RunSeconds) is { } there)
        {
            hub.RunToNextS = there;
        }

        if (row.Whole(RunFrom, 1, Limits.RunSeconds) is { } back)
        {
            hub.RunFromNextS = back;
        }

        if (row.Number(ChargerKw, 0, 10_000) is > 0 and var power)
        {
            hub.ChargerKw = power;
        }

        if (row.Whole(Plugs, 0, 100) is > 0 and var plugs)
        {
            hub.Plugs = plugs;
        }

        if (row.Whole(Capacity, 1, 1_000) is { } capacity)
        {
            hub.Capacity = capacity;
        }

        return hub;
    }

    private static void CheckEnds(Hub hub, Row row, bool isFirst, bool isLast, ProblemList problems)
    {
        if ((isFirst || isLast) && hub.HasCapacity)
        {
            problems.Note("terminal_capacity", row.At(Capacity), "A terminal holds any number of vehicles, so this capacity is not used.");
            hub.ClearCapacity();
        }

        if (isLast && (hub.HasRunToNextS || hub.HasRunFromNextS))
        {
            problems.Warning("run_after_last", row.At(hub.HasRunToNextS ? RunTo : RunFrom), "The last stop has a run time, but no next stop.",
                "Check that each row holds the times between its stop and the one below it.");
            hub.ClearRunToNextS();
            hub.ClearRunFromNextS();
        }
        else if (hub.HasRunToNextS != hub.HasRunFromNextS)
        {
            problems.Note("one_run_time", row.At(hub.HasRunToNextS ? RunFrom : RunTo),
                "Only the other direction has a run time; this one follows from the distance.");
        }
    }

    private static void CheckOrder(List<(Hub Hub, Row Row)> stops, ProblemList problems)
    {
        var steps = stops.Zip(stops.Skip(1), (before, next) => (Before: before.Hub, next.Hub, next.Row, Km: next.Hub.Km - before.Hub.Km)).ToList();
        var rising = steps.Sum(step => Math.Sign(step.Km)) is not 0 and var votes ? votes > 0 : steps.Sum(step => step.Km) >= 0;
        foreach (var (before, hub, row, _) in steps.Where(step => (rising ? step.Km : -step.Km) < ApartKm))
        {
            problems.Error("out_of_order", row.At(Km),
                $"{Wording.Quote(hub.Id)} at km {hub.Km} follows {Wording.Quote(before.Id)} at km {before.Km}, "
                    + $"on a line whose kilometre points {(rising ? "rise" : "fall")}.",
                "List the stops in line order, each at its own point.");
        }
    }
}
