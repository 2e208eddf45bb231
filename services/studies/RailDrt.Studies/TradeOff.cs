using RailDrt.Common.Lines;

namespace RailDrt.Studies;

/// <summary>Clock-face timetables that differ only in their interval and in what may be bought and built for it.</summary>
internal sealed record TradeOff(IReadOnlyList<ScenarioResult> Choices)
{
    /// <summary>Those that no other beats, or equals before them, in interval, vehicles, new sidings and new chargers at once.</summary>
    public List<ScenarioResult> Best => [.. Choices.Where((result, index) => !Choices.Where((other, i) =>
        Means(other).Zip(Means(result)).All(pair => pair.First <= pair.Second) && (i < index || !Means(other).SequenceEqual(Means(result)))).Any())];

    /// <summary>The choices that are the cheapest way to run at least so often; the longest interval first. None without prices.</summary>
    public IEnumerable<ScenarioResult> Cheapest => Choices.Any(choice => choice.Price() is null) ? []
        : Choices.Select(choice => choice.Timetable.IntervalS).Distinct().OrderDescending()
            .Select(interval => Choices.Where(choice => choice.Timetable.IntervalS <= interval).MinBy(choice => (choice.Price(), choice.Timetable.IntervalS))!)
            .DistinctBy(choice => choice.Scenario.Folder);

    public static List<TradeOff> Of(IEnumerable<ScenarioResult> results) =>
        [.. results.Where(result => result.IsClockFace() && result.HasPlan()).GroupBy(result =>
        {
            var common = result.Request().Family();
            common.Parameters.ClearVehicles();
            common.Parameters.ClearIntervalS();
            common.Charging?.ClearMaxChargers();
            return common;
        }).Select(group => new TradeOff([.. group]))];

    private static double[] Means(ScenarioResult result) =>
        [result.Timetable.IntervalS, result.Timetable.Vehicles, result.Timetable.NewSidings(), result.Timetable.NewChargers()];
}

internal static class Purchases
{
    public static int NewSidings(this TimetablePlan plan) => plan.Sidings.Count(siding => !siding.Existing);

    public static int NewChargers(this TimetablePlan plan) => plan.Chargers.Count(charger => !charger.Existing);

    /// <summary>Null unless the study gives a price.</summary>
    public static double? Price(this ScenarioResult result) =>
        result.Scenario.Timetable.Parameters is { } prices && (prices.HasVehiclePrice || prices.HasSidingPrice)
            ? prices.VehiclePrice * result.Timetable.Vehicles + prices.SidingPrice * result.Timetable.NewSidings()
                + prices.ChargerPrice * result.Timetable.NewChargers()
            : null;
}
