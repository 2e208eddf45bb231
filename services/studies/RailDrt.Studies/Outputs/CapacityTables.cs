using RailDrt.Common.Settings;
using RailDrt.Common.Tables;

namespace RailDrt.Studies.Outputs;

/// <summary>The tables of a capacity study.</summary>
internal static class CapacityTables
{
    public static OutputTable Summary(IEnumerable<ScenarioResult> results) => OutputTable.Of("summary", results,
        ("scenario", result => result.Scenario.Name),
        ("folder", result => result.Scenario.Folder),
        ("status", result => SettingKey.Word(result.Capacity.Status)),
        ("total_cost", result => result.Capacity.Costs?.Total),
        ("lower_bound", result => result.Capacity.HasLowerBound ? result.Capacity.LowerBound : null),
        ("passenger_cost", result => result.Capacity.Costs?.Passenger),
        ("track_cost", result => result.Capacity.Costs?.Track),
        ("platform_cost", result => result.Capacity.Costs?.Platform),
        ("operating_cost", result => result.Capacity.Costs?.Operating),
        ("fleet", result => result.Capacity.Totals?.Fleet),
        ("track_km", result => result.Capacity.Totals?.TrackKm),
        ("platforms", result => result.Capacity.Totals?.Platforms),
        ("vehicle_hours", result => result.Capacity.Totals?.VehicleHours),
        ("vehicle_km", result => result.Capacity.Totals?.VehicleKm),
        ("seat_km", result => result.Capacity.Totals?.SeatKm),
        ("speed_kmh", result => result.Capacity.Totals?.SpeedKmh),
        ("served_passengers", result => result.Capacity.Totals?.ServedPassengers),
        ("unserved_passengers", result => result.Capacity.Totals?.UnservedPassengers),
        ("gap", result => result.Capacity.Gap()),
        ("rounded_cost", result => result.Capacity.HasRoundedCost ? result.Capacity.RoundedCost : null),
        ("system_optimum_cost", result => result.Capacity.Equilibrium?.SystemOptimumCost),
        ("equilibrium_gap", result => result.Capacity.Equilibrium?.RelativeGap),
        ("added_track_km", result => result.Capacity.Additions?.TrackKm),
        ("added_platforms", result => result.Capacity.Additions?.Platforms),
        ("build_cost", result => result.Capacity.Additions?.BuildCost),
        ("demand_factor", result => result.Capacity.Bottleneck?.DemandFactor),
        ("mean_wait_s", result => result.Capacity.Totals?.MeanWaitS),
        ("mean_ride_s", result => result.Capacity.Totals?.MeanRideS),
        ("solve_s", result => Math.Round(result.Capacity.SolveS, 4)));

    public static IEnumerable<OutputTable> Of(Network network, CapacityPlan plan)
    {
        string[] ids = [.. network.Stations.Select(station => station.Id)];
        yield return OutputTable.Of("links", network.Links.Zip(plan.Links, (link, planned) => (Link: link, Plan: planned)),
            ("from", row => ids[row.Link.From]),
            ("to", row => ids[row.Link.To]),
            ("length_km", row => row.Link.LengthKm),
            ("tracks", row => row.Plan.Tracks),
            ("flow_vph", row => row.Plan.FlowVph),
            ("utilisation", row => row.Plan.Utilisation),
            ("run_s", row => row.Plan.RunS),
            ("detoured_vph", row => row.Plan.DetouredVph),
            ("added_tracks", row => row.Plan.Tracks - row.Link.ExistingTracks),
            ("build_cost", row => row.Plan.BuildCost));
        yield return OutputTable.Of("stations", network.Stations.Zip(plan.Stations, (station, planned) => (Station: station, Plan: planned)),
            ("id", row => row.Station.Id),
            ("name", row => row.Station.Name),
            ("platforms", row => row.Plan.Platforms),
            ("utilisation", row => row.Plan.Utilisation),
            ("through_vph", row => row.Plan.ThroughVph),
            ("arriving_vph", row => row.Plan.ArrivingVph),
            ("departing_vph", row => row.Plan.DepartingVph),
            ("passing_wait_s", row => row.Plan.PassingWaitS),
            ("stopping_wait_s", row => row.Plan.StoppingWaitS),
            ("served_passengers", row => row.Plan.ServedPassengers),
            ("unserved_passengers", row => row.Plan.UnservedPassengers),
            ("needs_overtaking", row => row.Plan.NeedsOvertaking),
            ("added_platforms", row => row.Plan.Platforms - row.Station.ExistingPlatforms),
            ("build_cost", row => row.Plan.BuildCost));
        yield return OutputTable.Of("routes", plan.Routes,
            ("origin", route => ids[route.Stations[0]]),
            ("destination", route => ids[route.Stations[^1]]),
            ("vehicles_per_hour", route => route.VehiclesPerHour),
            ("route", route => string.Join('|', route.Stations.Select(station => ids[station]))));
        yield return InputTables.Of("unserved", network, plan.Unserved);
    }
}
