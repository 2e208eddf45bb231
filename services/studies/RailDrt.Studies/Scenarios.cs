using Google.Protobuf;
using RailDrt.Common.Settings;

namespace RailDrt.Studies;

/// <summary>What scenarios and their results have in common, whatever their kind.</summary>
internal static class Scenarios
{
    public static IMessage Settings(this Scenario scenario) => scenario.Capacity;

    /// <summary>What the engine is asked, without the network and the demand.</summary>
    public static CapacityRequest Request(this CapacitySettings settings)
    {
        var full = settings.WithPresets();
        return new CapacityRequest { Parameters = full.Parameters.WithPresets(), Sizing = full.Sizing, TimeLimitS = full.TimeLimitS };
    }

    public static SolveStatus Status(this ScenarioResult result) => result.Capacity.Status;

    public static IEnumerable<Problem> Problems(this ScenarioResult result) => result.Capacity.Problems;

    public static bool HasPlan(this ScenarioResult result) => result.Capacity.Costs is not null;

    public static double UnservedShare(this ServiceTotals totals) => totals.UnservedPassengers / (totals.ServedPassengers + totals.UnservedPassengers);
}
