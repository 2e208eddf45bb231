namespace RailDrt.Common;

/// <summary>Plans of either kind, in brief.</summary>
internal static class PlanSummaries
{
    public static PlanSummary Summary(this CapacityPlan plan) =>
        Of(plan.Status, plan.Costs?.Total, plan.HasLowerBound ? plan.LowerBound : null, plan.SolveS, plan.Problems);

    public static PlanSummary Summary(this TimetablePlan plan) =>
        Of(plan.Status, plan.Trips.Count > 0 ? plan.Objective : null, plan.HasLowerBound ? plan.LowerBound : null, plan.SolveS, plan.Problems);

    private static PlanSummary Of(SolveStatus status, double? objective, double? lowerBound, double seconds, IEnumerable<Problem> problems)
    {
        var summary = new PlanSummary { Status = status, SolveS = seconds, Problems = { problems } };
        if (objective is { } value)
        {
            summary.Objective = value;
        }

        if (lowerBound is { } bound)
        {
            summary.LowerBound = bound;
        }

        return summary;
    }
}
