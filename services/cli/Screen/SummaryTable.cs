using RailDrt.Common.Problems;
using RailDrt.Common.Settings;
using RailDrt.Studies;
using Spectre.Console;
using static RailDrt.Studies.Reports.Figures;

namespace RailDrt.Cli.Screen;

/// <summary>A row for each scenario, in the terminal.</summary>
internal static class SummaryTable
{
    private const int WidthInFiles = 200;

    private static readonly (string Heading, Func<ScenarioResult, string> Cell)[] CapacityColumns =
    [
        ("Cost/h", result => Number(result.Capacity.Costs.Total)),
        ("Gap", result => result.Capacity.Gap() is { } gap ? Percent(gap) : ""),
        ("Fleet", result => Number(Math.Ceiling(result.Capacity.Totals.Fleet))),
        ("Track km", result => Number(result.Capacity.Totals.TrackKm)),
        ("Platforms", result => Number(result.Capacity.Totals.Platforms)),
        ("Unserved", result => Percent(result.Capacity.Totals.UnservedShare())),
    ];

    private static readonly (string Heading, Func<ScenarioResult, string> Cell)[] TimetableColumns =
    [
        ("Vehicles", result => Number(result.Timetable.Vehicles)),
        ("Interval", result => Duration(result.Timetable.IntervalS)),
        ("Sidings", result => Number(result.Timetable.Sidings.Count)),
        ("Chargers", result => result.Scenario.Timetable.Charging is null ? "" : Number(result.Timetable.Chargers.Count)),
        ("Deviation", result => result.IsClockFace() ? "" : $"{Number(result.Timetable.DeviationS)} s"),
        ("On time", result => result.Timetable.Punctuality is { } delays ? Percent(delays.OnTimeShare) : ""),
        ("Price", result => result.Price() is { } price ? Short(price) : ""),
    ];

    public static void Write(Terminal terminal, IReadOnlyList<ScenarioResult> results)
    {
        var columns = Array.FindAll(results[0].Capacity is null ? TimetableColumns : CapacityColumns,
            column => results.Any(result => result.HasPlan() && column.Cell(result).Length > 0));
        var table = new Table().Border(TableBorder.Simple).AddColumns("Scenario", "Status");
        table.AddColumns([.. columns.Select(column => new TableColumn(column.Heading).RightAligned().NoWrap())]);
        foreach (var result in results)
        {
            string[] cells = [result.Scenario.Name, SettingKey.Word(result.Status()), .. columns.Select(column => result.HasPlan() ? column.Cell(result) : "")];
            table.AddRow(cells.Select(cell => new Text(Wording.Printable(cell))));
        }

        var console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(terminal.Out), Ansi = AnsiSupport.No });
        console.Profile.Width = terminal.Width ?? WidthInFiles;
        console.Write(table);
    }
}
