using RailDrt.Common.Problems;
using static RailDrt.Studies.Reports.Figures;

namespace RailDrt.Studies.Reports.Capacity;

/// <summary>What a plan means, a sentence at a time.</summary>
internal static class CapacityFindings
{
    public static bool HasInfrastructure(this Network network) =>
        network.Links.Any(link => link.ExistingTracks > 0) || network.Stations.Any(station => station.ExistingPlatforms > 0);

    public static IEnumerable<(string Label, string Text)> Of(Network network, CapacityPlan plan)
    {
        var optimum = plan.Equilibrium?.SystemOptimumCost ?? plan.Costs.Total;
        if (plan.Additions is { BuildCost: > 0 } added)
        {
            yield return ("build", $"{(network.HasInfrastructure() ? "Add " : "")}{Number(added.TrackKm)} km of track and {Number(added.Platforms)} platforms: "
                + $"{Short(added.BuildCost)} in all, or {Number(plan.Costs.Track + plan.Costs.Platform)} an hour.");
        }

        if (plan.Bottleneck is { } first)
        {
            var (link, planned) = network.Links.Zip(plan.Links).MaxBy(link => link.Second.Utilisation);
            yield return ("limit", $"{network.Stations[first.Station].Title()} is the first station to fill, at {Percent(first.DemandFactor)} of this demand. "
                + $"The fullest link is {network.Stations[link.From].Title()} → {network.Stations[link.To].Title()}, at {Percent(planned.Utilisation)}.");
        }

        if (plan.HasRoundedCost)
        {
            yield return ("saving",
                $"{Number(Math.Round(plan.RoundedCost - optimum))} an hour, or {Percent(1 - optimum / plan.RoundedCost)}, less than rounding fractions up.");
        }

        if (plan.Equilibrium is { } selfish)
        {
            yield return ("selfish",
                $"With each vehicle choosing its own route, the cost is {Percent(Math.Max(0, plan.Costs.Total / optimum - 1))} above the system optimum's "
                    + $"{Number(optimum)}. The equilibrium's relative gap is {Math.Round(selfish.RelativeGap, 12):G2}.");
        }

        if (plan.Gap() is { } gap)
        {
            yield return ("proof",
                $"No plan of this sizing costs less than {Number(plan.LowerBound)} an hour: a gap of {(gap < 1e-4 ? "under 0.01%" : Percent(gap))}.");
        }

        if (plan.Totals.MeanWaitS > 3600)
        {
            yield return ("wait",
                "The mean wait is long because thin pairs of stations take hours to fill a vehicle. A minimum of departures leaves such pairs out.");
        }

        if (plan.Stations.Count(station => station.NeedsOvertaking) is > 0 and var overtaking)
        {
            yield return ("layout", $"Passing vehicles must be able to overtake at {Wording.Count(overtaking, "station")}.");
        }
    }
}
