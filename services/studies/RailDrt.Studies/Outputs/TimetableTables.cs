using RailDrt.Common;
using RailDrt.Common.Settings;
using RailDrt.Common.Tables;

namespace RailDrt.Studies.Outputs;

/// <summary>The tables of a timetable study.</summary>
internal static class TimetableTables
{
    public static OutputTable Summary(IReadOnlyList<ScenarioResult> results) =>
        Summary(results, [.. TradeOff.Of(results).SelectMany(tradeOff => tradeOff.Best).Select(best => best.Scenario.Folder)]);

    private static OutputTable Summary(IEnumerable<ScenarioResult> results, HashSet<string> best) => OutputTable.Of(
        "summary", results.Select(result => (Result: result, result.Scenario, Solve: result.Timetable, Plan: result.HasPlan() ? result.Timetable : null)),
        ("scenario", row => row.Scenario.Name),
        ("folder", row => row.Scenario.Folder),
        ("status", row => SettingKey.Word(row.Solve.Status)),
        ("vehicles", row => row.Plan?.Vehicles),
        ("sidings_used", row => row.Plan?.Sidings.Count),
        ("deviation_s", row => row.Plan?.DeviationS),
        ("interval_s", row => row.Plan?.IntervalS),
        ("objective", row => row.Plan?.Objective),
        ("lower_bound", row => row.Solve.HasLowerBound ? row.Solve.LowerBound : null),
        ("chargers_used", row => row.Plan?.Chargers.Count),
        ("price", row => row.Plan is null ? null : row.Result.Price()),
        ("non_dominated", row => row.Plan is not null && row.Result.IsClockFace() ? best.Contains(row.Scenario.Folder) : null),
        ("on_time_share", row => row.Plan?.Punctuality?.OnTimeShare),
        ("mean_delay_s", row => row.Plan?.Punctuality?.MeanDelayS),
        ("solve_s", row => Math.Round(row.Solve.SolveS, 4)));

    public static OutputTable Of(IEnumerable<Booking> bookings) => OutputTable.Of("bookings", bookings,
        ("id", booking => booking.Id),
        ("status", booking => SettingKey.Word(booking.State)),
        ("vehicle", booking => booking.Vehicle),
        ("pickup_s", booking => booking.HasPickupS ? booking.PickupS : null),
        ("dropoff_s", booking => booking.HasDropoffS ? booking.DropoffS : null),
        ("reason", booking => booking.Reason),
        ("nearest_s", booking => booking.HasNearestS ? booking.NearestS : null),
        ("trip", booking => booking.Trip),
        ("origin", booking => booking.Origin),
        ("destination", booking => booking.Destination),
        ("earliest_s", booking => booking.EarliestS),
        ("passengers", booking => booking.Passengers));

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
            ("departure", row => row.Call.HasDepartureS ? ClockTime.Format(row.Call.DepartureS) : null),
            ("battery_kwh", row => row.Call.HasBatteryKwh ? Math.Round(row.Call.BatteryKwh, 3) : null),
            ("charge_from_s", row => row.Call.HasChargeFromS ? row.Call.ChargeFromS : null),
            ("charge_until_s", row => row.Call.HasChargeUntilS ? row.Call.ChargeUntilS : null));
        if (plan.Chargers.Count > 0)
        {
            yield return OutputTable.Of("chargers", plan.Chargers,
                ("hub", charger => charger.Hub), ("power_kw", charger => charger.PowerKw),
                ("plugs", charger => charger.Plugs), ("existing", charger => charger.Existing));
        }

        if (plan.Punctuality is { } delays)
        {
            yield return OutputTable.Of("delays", delays.Meets, ("point", meet => meet.Point), ("towards", meet => meet.Towards),
                ("seconds_a_day", meet => meet.SecondsADay), ("worst_trip", meet => meet.WorstTrip), ("waits_for", meet => meet.WaitsFor));
        }

        yield return InputTables.Of(plan.Sidings);
    }

    public static Dictionary<string, double> KmOfPoints(this Line line, IEnumerable<Siding> sidings) =>
        line.Hubs.Select(hub => (hub.Id, hub.Km)).Concat(sidings.Select(siding => (siding.Id, siding.Km))).ToDictionary();
}
