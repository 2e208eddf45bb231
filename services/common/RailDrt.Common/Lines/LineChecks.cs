using RailDrt.Common.Problems;

namespace RailDrt.Common.Lines;

internal static class LineChecks
{
    /// <summary>Reports what can be said against a request without solving it.</summary>
    public static void Check(this TimetableRequest request, ProblemList problems)
    {
        var full = request.WithDefaults().Buffered();
        var parameters = full.Parameters;
        var trips = parameters.HasIntervalS || parameters.HasLastDepartureS ? 2 : 2 * parameters.Vehicles * parameters.RoundTrips;
        CheckKeys(full, problems);
        if (full.Line.Hubs.FirstOrDefault(hub => hub.RunToNextS > Limits.RunSeconds || hub.RunFromNextS > Limits.RunSeconds) is { } slow)
        {
            problems.Error("too_large", Place.OfKey("line.stops"),
                $"A section may take {Limits.RunSeconds:N0} s; the one after {Wording.Quote(slow.Id)} takes {Math.Max(slow.RunToNextS, slow.RunFromNextS):N0}.",
                "Check that km is in kilometres, and parameters.speed_kmh.");
        }
        else if (trips > Limits.Trips || trips * full.SecondsAlone() > Limits.TimetableSeconds)
        {
            problems.Error("too_large", Place.OfKey("parameters.round_trips"),
                $"A timetable may have {Math.Min(Limits.Trips, Limits.TimetableSeconds / full.SecondsAlone()):N0} trips on this line; this one has {trips:N0}.",
                "Use fewer round trips or vehicles.");
        }

        if (parameters.EarliestS > parameters.FirstDepartureS)
        {
            problems.Warning("late_start", Place.OfKey("parameters.earliest_s"),
                $"Nothing may leave before {ClockTime.Format(parameters.EarliestS)}, but the plan starts at {ClockTime.Format(parameters.FirstDepartureS)}.",
                "Set parameters.first_departure_s too, unless every trip is meant to be late.");
        }
    }

    private static void CheckKeys(TimetableRequest full, ProblemList problems)
    {
        var (parameters, charging) = (full.Parameters, full.Charging);
        void Refuse(bool isWrong, string code, string key, string message, string remedy)
        {
            if (isWrong)
            {
                problems.Error(code, Place.OfKey(key), message, remedy);
            }
        }

        foreach (var (key, isSet) in new[]
        {
            ("parameters.interval_s", parameters.HasIntervalS),
            ("parameters.last_departure_s", parameters.HasLastDepartureS),
            ("charging", charging is not null),
        })
        {
            Refuse(isSet && full.Objective != Objective.ClockFace, "conflicting_keys", key,
                "This key is for clock-face timetables.", "Add 'objective: clock_face', or remove it.");
        }

        Refuse(parameters.HasLastDepartureS && parameters.LastDepartureS < Math.Max(parameters.FirstDepartureS, parameters.EarliestS),
            "bad_value", "parameters.last_departure_s",
            "The last departure is before the first.", "After midnight the hours run on, as in 25:30.");
        Refuse(charging is { HasBatteryKwh: false } or { HasKwhPerKm: false }, "missing_key", "charging",
            "The battery or its use is not given.", "Give charging.battery_kwh and charging.kwh_per_km.");
        Refuse(charging is { HasBatteryKwh: true } && charging.ReserveKwh >= charging.BatteryKwh, "bad_value",
            "charging.reserve_kwh", "The reserve leaves nothing to use.", "Give less than battery_kwh.");
        Refuse(parameters.Vehicles == 0 && full.OnDemand is not { Vehicles: > 0 }, "bad_value",
            "parameters.vehicles", "There are no vehicles.", "Give 1 or more, or give on_demand.vehicles.");
        var hubs = full.Line.Hubs.Select(hub => hub.Id).ToList();
        foreach (var unknown in charging?.Chargers.Except(hubs) ?? [])
        {
            Refuse(true, "unknown_point", "charging.chargers", $"The line has no hub {Wording.Quote(unknown)}.",
                $"The nearest is {Wording.Quote(Spelling.Nearest(unknown, hubs)!)}.");
        }
    }

    /// <summary>More than a trip can need when it has the line to itself.</summary>
    private static long SecondsAlone(this TimetableRequest full)
    {
        var ((there, back), parameters) = (full.LeastTripSeconds(), full.Parameters);
        return Math.Max(there, back) + parameters.TurnaroundS
            + (long)(full.Line.Hubs.Count + Math.Min(full.Line.Sidings.Count, Limits.Sidings))
                * (parameters.HeadwayS + parameters.ClearanceS + parameters.SidingTimeS);
    }
}
