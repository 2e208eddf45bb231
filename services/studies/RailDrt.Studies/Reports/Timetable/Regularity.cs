using RailDrt.Common.Lines;
using RailDrt.Common.Problems;

namespace RailDrt.Studies.Reports.Timetable;

/// <summary>How even a timetable is. Direction 0 is line order.</summary>
internal static class Regularity
{
    /// <summary>A departure within this share of the planned interval after the one before is in a platoon with it.</summary>
    public const double PlatoonShare = 0.25;

    public static Hub Origin(this Line line, int direction) => line.Hubs[direction == 0 ? 0 : ^1];

    /// <summary>The trips from one terminal, in order of departure.</summary>
    public static List<Trip> From(this IEnumerable<Trip> trips, Hub origin) =>
        [.. trips.Where(trip => trip.Calls[0].Point == origin.Id).OrderBy(trip => trip.Calls[0].DepartureS)];

    public static IEnumerable<(Trip Trip, int Seconds)> Headways(this ScenarioResult result, int direction) =>
        result.Timetable.Trips.From(result.Line.Origin(direction)) is var trips
            ? trips.Zip(trips.Skip(1), (before, trip) => (trip, trip.Calls[0].DepartureS - before.Calls[0].DepartureS))
            : [];

    public static IEnumerable<(Trip Trip, int Seconds)> TravelTimes(this ScenarioResult result, int direction) =>
        result.Timetable.Trips.From(result.Line.Origin(direction)).Select(trip => (trip, trip.Calls[^1].ArrivalS - trip.Calls[0].DepartureS));

    public static int LeastTravelSeconds(this ScenarioResult result, int direction) =>
        result.Request().WithDefaults().LeastTripSeconds() is var least && direction == 0 ? least.There : least.Back;

    /// <summary>The groups of two or more that leave a terminal close together.</summary>
    public static int Platoons(this ScenarioResult result) => Enumerable.Range(0, 2).Sum(direction =>
    {
        var isClose = result.Headways(direction).Select(headway => headway.Seconds < PlatoonShare * result.Timetable.IntervalS).ToList();
        return isClose.Where((close, i) => close && (i == 0 || !isClose[i - 1])).Count();
    });

    public static string TitleOf(this Line line, string point) => line.Hubs.FirstOrDefault(hub => hub.Id == point)?.Title() ?? $"siding {point}";

    /// <summary>"6 vehicles and 3 sidings".</summary>
    public static string Needs(this ScenarioResult result) => Wording.List(
    [
        Wording.Count(result.Timetable.Vehicles, "vehicle"),
        result.Timetable.Sidings.Count == 0 ? "no siding" : Wording.Count(result.Timetable.Sidings.Count, "siding"),
        .. result.Timetable.Chargers.Count == 0 ? [] : new[] { Wording.Count(result.Timetable.Chargers.Count, "charger") },
    ]);

    /// <summary>"km 377.85, between Limoux and Alet".</summary>
    public static string Whereabouts(this Line line, Siding siding)
    {
        var (before, after) = line.Hubs.Zip(line.Hubs.Skip(1)).First(section => (section.First.Km - siding.Km) * (section.Second.Km - siding.Km) <= 0);
        return $"km {siding.Km:0.0#}, between {before.Title()} and {after.Title()}";
    }

    /// <summary>Whether no other result of the family deviates less on as few sidings, or as little on fewer or with fewer allowed.</summary>
    public static bool IsBestOfItsSize(this ScenarioResult result, IEnumerable<ScenarioResult> family) => ReferenceEquals(result, family
        .Where(other => other.Timetable.Sidings.Count <= result.Timetable.Sidings.Count)
        .MinBy(other => (other.Timetable.DeviationS, other.Timetable.Sidings.Count, other.Request().WithDefaults().Parameters.MaxSidings)));
}
