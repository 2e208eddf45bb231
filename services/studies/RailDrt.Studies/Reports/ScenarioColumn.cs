using static RailDrt.Studies.Reports.Figures;

namespace RailDrt.Studies.Reports;

/// <summary>A column of a table with a row for each scenario. Those here stand both in the terminal and in the report.</summary>
/// <param name="OfPlan">The cell of a scenario that has a plan; empty where the column says nothing of it.</param>
internal sealed record ScenarioColumn(string Heading, Func<ScenarioResult, string> OfPlan)
{
    public static readonly ScenarioColumn Interval = new("Interval", result => Duration(result.Timetable.IntervalS));
    public static readonly ScenarioColumn Vehicles = new("Vehicles", result => Number(result.Timetable.Vehicles));
    public static readonly ScenarioColumn Sidings = new("Sidings", result => Number(result.Timetable.Sidings.Count));
    public static readonly ScenarioColumn OnTime = new("On time", result => result.Timetable.Punctuality is { } delays ? Percent(delays.OnTimeShare) : "");
    public static readonly ScenarioColumn Price = new("Price", result => result.Price() is { } price ? Short(price) : "");

    public static readonly ScenarioColumn Chargers =
        new("Chargers", result => result.Scenario.Timetable.Charging is null ? "" : Number(result.Timetable.Chargers.Count));

    /// <summary>Those in which some scenario has something.</summary>
    public static ScenarioColumn[] Filled(ScenarioColumn[] columns, IReadOnlyList<ScenarioResult> results) =>
        Array.FindAll(columns, column => results.Any(result => column.Cell(result).Length > 0));

    public string Cell(ScenarioResult result) => result.HasPlan() ? OfPlan(result) : "";
}
