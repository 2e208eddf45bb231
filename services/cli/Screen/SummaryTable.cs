using RailDrt.Common.Problems;
using RailDrt.Common.Settings;
using RailDrt.Studies;
using RailDrt.Studies.Reports;
using Spectre.Console;
using static RailDrt.Studies.Reports.Figures;

namespace RailDrt.Cli.Screen;

/// <summary>A row for each scenario, in the terminal.</summary>
internal static class SummaryTable
{
    private const int WidthInFiles = 200;

    private static readonly ScenarioColumn[] CapacityColumns =
    [
        new("Cost/h", result => Number(result.Capacity.Costs.Total)),
        new("Gap", result => result.Capacity.Gap() is { } gap ? Percent(gap) : ""),
        new("Fleet", result => Number(Math.Ceiling(result.Capacity.Totals.Fleet))),
        new("Track km", result => Number(result.Capacity.Totals.TrackKm)),
        new("Platforms", result => Number(result.Capacity.Totals.Platforms)),
        new("Unserved", result => Percent(result.Capacity.Totals.UnservedShare())),
    ];

    private static readonly ScenarioColumn[] TimetableColumns =
    [
        ScenarioColumn.Vehicles,
        ScenarioColumn.Interval,
        ScenarioColumn.Sidings,
        ScenarioColumn.Chargers,
        new("Deviation", result => result.IsClockFace() ? "" : $"{Number(result.Timetable.DeviationS)} s"),
        ScenarioColumn.OnTime,
        ScenarioColumn.Price,
    ];

    public static void Write(Terminal terminal, IReadOnlyList<ScenarioResult> results)
    {
        var columns = ScenarioColumn.Filled(results[0].Capacity is null ? TimetableColumns : CapacityColumns, results);
        var table = new Table().Border(TableBorder.Simple).AddColumns("Scenario", "Status");
        table.AddColumns([.. columns.Select(column => new TableColumn(column.Heading).RightAligned().NoWrap())]);
        foreach (var result in results)
        {
            string[] cells = [result.Scenario.Name, SettingKey.Word(result.Status()), .. columns.Select(column => column.Cell(result))];
            table.AddRow(cells.Select(cell => new Text(Wording.Printable(cell))));
        }

        var console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(terminal.Out), Ansi = AnsiSupport.No });
        console.Profile.Width = terminal.Width ?? WidthInFiles;
        console.Write(table);
    }
}
