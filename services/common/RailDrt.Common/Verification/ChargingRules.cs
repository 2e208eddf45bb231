using RailDrt.Common.Lines;
using RailDrt.Common.Problems;
using static RailDrt.Common.Verification.Verifier;

namespace RailDrt.Common.Verification;

/// <summary>The rules on batteries and plugs.</summary>
internal static class ChargingRules
{
    /// <summary>A tenth of a watt-hour is rounding.</summary>
    private const double SlackKwh = 1e-4;

    /// <param name="trips">Each with a sound route.</param>
    public static IEnumerable<Conflict> Check(Line line, List<Trip> trips, ChargingSettings charging)
    {
        var chargers = line.Hubs.ToDictionary(hub => hub.Id, charging.ChargerAt);
        var sessions = trips.SelectMany(trip => trip.Calls.Where(call => call.HasChargeFromS).Select(call => (Trip: trip, Call: call)))
            .OrderBy(session => session.Call.ChargeFromS).ToList();
        return trips.OrderBy(trip => trip.Calls[0].DepartureS).GroupBy(trip => trip.Vehicle).SelectMany(day => Battery(line, [.. day], charging, chargers))
            .Concat(Plugs(sessions, chargers)).Concat(MaxChargers(sessions, chargers, charging.MaxChargers));
    }

    /// <summary>A vehicle starts full, charges only while it stands at a hub, and never falls below its reserve.</summary>
    private static IEnumerable<Conflict> Battery(Line line, List<Trip> day, ChargingSettings charging, Dictionary<string, Charger> chargers)
    {
        var km = line.Hubs.Select(hub => (hub.Id, hub.Km)).Concat(line.Sidings.Select(siding => (siding.Id, siding.Km))).ToDictionary();
        var (battery, isFlat) = (charging.BatteryKwh, false);
        foreach (var (index, trip) in day.Index())
        {
            foreach (var (before, call) in trip.Calls.Prepend(trip.Calls[0]).Zip(trip.Calls))
            {
                var distance = (km[call.Point] - km[before.Point]) * Math.Sign(line.Hubs[^1].Km - line.Hubs[0].Km);
                battery -= distance > 0 ? distance * charging.KwhPerKm : -distance * charging.KwhPerKmBack;
                if (battery < charging.ReserveKwh - SlackKwh && !isFlat)
                {
                    yield return Broken("reserve", [trip], [call.Point], call.ArrivalS,
                        $"{trip.Id} reaches {call.Point} with {battery:0.##} kWh, and must keep {charging.ReserveKwh:0.##}.");
                }

                isFlat = battery < charging.ReserveKwh - SlackKwh;
                var leaves = call.HasDepartureS ? call.DepartureS : day.ElementAtOrDefault(index + 1)?.Calls[0].DepartureS ?? int.MaxValue;
                if (call.HasChargeFromS && chargers.TryGetValue(call.Point, out var charger)
                    && call.HasArrivalS && call.ChargeFromS >= call.ArrivalS && call.ChargeUntilS <= leaves
                    && call.ChargeUntilS >= call.ChargeFromS)
                {
                    battery = Math.Min(charging.BatteryKwh, battery + charger.PowerKw * (call.ChargeUntilS - call.ChargeFromS) / 3600);
                }
                else if (call.HasChargeFromS)
                {
                    yield return Broken("charging", [trip], [call.Point], call.ChargeFromS,
                        $"{trip.Id} charges at {call.Point}, but not within a stay at a hub.");
                }
            }
        }
    }

    private static IEnumerable<Conflict> Plugs(List<(Trip Trip, Call Call)> sessions, Dictionary<string, Charger> chargers)
    {
        List<(Trip Trip, Call Call)> plugged = [];
        foreach (var (trip, call) in sessions
            .Where(session => chargers.ContainsKey(session.Call.Point) && session.Call.ChargeUntilS > session.Call.ChargeFromS))
        {
            plugged.RemoveAll(other => other.Call.ChargeUntilS <= call.ChargeFromS);
            plugged.Add((trip, call));
            if (plugged.Where(other => other.Call.Point == call.Point).Select(other => other.Trip).ToList() is var here
                && here.Count > chargers[call.Point].Plugs)
            {
                yield return Broken("plugs", here, [call.Point], call.ChargeFromS,
                    $"{Wording.List(here.Select(other => other.Id))} charge at {call.Point} at once, "
                        + $"and it has {Wording.Count(chargers[call.Point].Plugs, "plug")}.");
            }
        }
    }

    private static IEnumerable<Conflict> MaxChargers(List<(Trip Trip, Call Call)> sessions, Dictionary<string, Charger> chargers, int most) => sessions
        .Where(session => chargers.GetValueOrDefault(session.Call.Point) is { Existing: false }).DistinctBy(session => session.Call.Point).Skip(most)
        .Select(session => Broken("max_chargers", [session.Trip], [session.Call.Point], session.Call.ChargeFromS,
            $"{session.Trip.Id} charges at {session.Call.Point}, which has no charger, and {most} may be placed."));
}
