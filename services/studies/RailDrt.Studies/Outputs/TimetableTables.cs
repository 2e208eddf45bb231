using RailDrt.Common;
using RailDrt.Common.Settings;
using RailDrt.Common.Tables;

namespace RailDrt.Studies.Outputs;

/// <summary>The tables of a timetable study.</summary>
internal static class TimetableTables
{
    public static OutputTable Summary(IEnumerable<ScenarioResult> results) => OutputTable.Of(
        "summary", results.Select(result => (result.Scenario, Solve: result.Timetable, Plan: result.HasPlan() ? result.Timetable : null)),
        ("scenario", row => row.Scenario.Name),
        ("folder", row => row.Scenario.Folder),
        ("status", row => SettingKey.Word(row.Solve.Status)),
        ("vehicles", row => row.Plan?.Vehicles),
        ("sidings_used", row => row.Plan?.Sidings.Count),
        ("deviation_s", row => row.Plan?.DeviationS),
        ("interval_s", row => row.Plan?.IntervalS),
        ("objective", row => row.Plan?.Objective),
        ("lower_bound", row => row.Solve.HasLowerBound ? row.Solve.LowerBound : null),
        ("solve_s", row => Math.Round(row.Solve.SolveS, 4)));

    public static IEnumerable<OutputTable> Of(Line line, TimetablePlan plan)
    {
        var km = line.KmOfPoints(plan.Sidings);
        yield return OutputTable.Of("timetable", plan.Trips.SelectMany(trip => trip.Calls.Select(call => (Trip: trip, Call: call))),
            ("trip", row => row.Trip.Id),
            ("vehicle", row => row.Trip.Vehicle),
            ("point", row => row.Call.Point),
            ("km", row => km[row.Call.Point]),
            ("arrival_s", row => row.Call.HasArrivalS ? row.Call.ArrivalS : null),
            ("departure_s", row => row.Call.HasDepartureS ? row.Call.DepartureS : null),
            ("arrival", row => row.Call.HasArrivalS ? ClockTime.Format(row.Call.ArrivalS) : null),
            ("departure", row => row.Call.HasDepartureS ? ClockTime.Format(row.Call.DepartureS) : null));
        yield return InputTables.Of(plan.Sidings);
    }

    public static Dictionary<string, double> KmOfPoints(this Line line, IEnumerable<Siding> sidings) =>
        line.Hubs.Select(hub => (hub.Id, hub.Km)).Concat(sidings.Select(siding => (siding.Id, siding.Km))).ToDictionary();
}
