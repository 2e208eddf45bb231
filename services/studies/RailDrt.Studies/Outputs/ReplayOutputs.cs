using RailDrt.Common.Tables;
using RailDrt.Studies.Reports;
using RailDrt.Studies.Reports.Bookings;

namespace RailDrt.Studies.Outputs;

/// <summary>What <c>raildrt replay</c> writes.</summary>
internal static class ReplayOutputs
{
    /// <param name="bookings">The day's, in the order in which to list them.</param>
    public static async Task WriteAsync(OutputFolder folder, string title, Scenario scenario,
        ServiceDetail day, ServiceDetail fixedDay, IEnumerable<Booking> bookings, ObservedDemand observed)
    {
        OutputTable[] tables =
        [
            TimetableTables.Of(bookings),
            .. TimetableTables.Of(day.Rules.Line, new TimetablePlan { Trips = { day.Trips, day.Runs }, Sidings = { day.Rules.Line.Sidings } }),
            OutputTable.Of("demand", observed.Pairs, ("origin", pair => pair.Origin),
                ("destination", pair => pair.Destination), ("passengers", pair => pair.Passengers / observed.Hours)),
            new("summary", ["service", .. DayFigures.All.Select(figure => figure.Column)],
                new[] { ("study", new DayFigures(day)), ("fixed", new DayFigures(fixedDay)) }
                    .Select(row => (object?[])[row.Item1, .. DayFigures.All.Select(figure => (object)figure.Value(row.Item2))])),
        ];
        foreach (var table in tables)
        {
            await using var file = folder.Create($"{table.Name}.csv");
            table.WriteCsv(file);
        }

        await using var report = new StreamWriter(folder.Create("report.html"));
        await Report.RenderAsync<ReplayPage>(report, ("Title", title), ("Scenario", scenario), ("Day", day), ("Fixed", fixedDay));
    }
}
