using Google.Protobuf;
using RailDrt.Common.Settings;

namespace RailDrt.Studies;

/// <summary>What scenarios and their results have in common, whatever their kind.</summary>
internal static class Scenarios
{
    public static IMessage Settings(this Scenario scenario) => (IMessage?)scenario.Capacity ?? scenario.Timetable;

    /// <summary>What the engine is asked, without the network and the demand.</summary>
    public static CapacityRequest Request(this CapacitySettings settings)
    {
        var full = settings.WithPresets();
        return new CapacityRequest { Parameters = full.Parameters.WithPresets(), Sizing = full.Sizing, Routing = full.Routing, TimeLimitS = full.TimeLimitS };
    }

    /// <summary>What the engine is asked.</summary>
    public static TimetableRequest Request(this TimetableSettings settings, Line line)
    {
        var full = settings.WithPresets();
        return new TimetableRequest
        {
            Line = line,
            Parameters = settings.Parameters ?? new(),
            Objective = full.Objective,
            TimeLimitS = full.TimeLimitS,
            Charging = settings.Charging,
            Delays = settings.Delays,
            OnDemand = settings.OnDemand,
        };
    }

    public static SolveStatus Status(this ScenarioResult result) => result.Capacity?.Status ?? result.Timetable.Status;

    public static IEnumerable<Problem> Problems(this ScenarioResult result) => result.Capacity?.Problems ?? result.Timetable.Problems;

    public static bool IsClockFace(this ScenarioResult result) => result.Scenario.Timetable?.Objective == Objective.ClockFace;

    public static bool HasPlan(this ScenarioResult result) => result.Capacity?.Costs is not null || result.Timetable?.Trips.Count > 0;

    /// <summary>The share of its cost by which the system optimum may be above the best possible.</summary>
    public static double? Gap(this CapacityPlan plan) =>
        plan.HasLowerBound ? 1 - plan.LowerBound / (plan.Equilibrium?.SystemOptimumCost ?? plan.Costs.Total) : null;

    /// <summary>Frees what grows with the pairs of stations, and no report needs.</summary>
    public static void DropRoutes(this CapacityPlan plan)
    {
        plan.Routes.Clear();
        (plan.Routes.Capacity, plan.Unserved) = (0, null);
    }

    public static double UnservedShare(this ServiceTotals totals) => totals.UnservedPassengers / (totals.ServedPassengers + totals.UnservedPassengers);
}
