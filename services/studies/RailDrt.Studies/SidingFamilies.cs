using RailDrt.Common;
using RailDrt.Common.Lines;

namespace RailDrt.Studies;

/// <summary>
/// Timetable scenarios that differ only in the sidings that they allow are a family. Each starts from the answers that its family
/// has by then, and ends with the best of all that it allows. So more sidings never give a worse result, in whatever order they are solved.
/// </summary>
internal static class SidingFamilies
{
    public static TimetableRequest Request(this ScenarioResult result) => result.Scenario.Timetable.Request(result.Line);

    /// <summary>The results that have a timetable, by family.</summary>
    public static List<List<ScenarioResult>> Of(IEnumerable<ScenarioResult> results) =>
        [.. results.Where(result => result.Timetable is not null && result.HasPlan())
            .GroupBy(result => result.Request().Family()).Select(family => family.ToList())];

    /// <summary>Gives each result the best timetable of its family that it allows.</summary>
    public static void Share(IEnumerable<ScenarioResult> results)
    {
        foreach (var family in Of(results))
        {
            var plans = family.Select(result => result.Timetable).ToList();
            foreach (var result in family.Where(result => !(result.IsClockFace() && result.Timetable.Status == SolveStatus.Optimal)))
            {
                result.Timetable = Adopt(result.Timetable, result.Request().Allowed(plans).First());
            }
        }
    }

    private static TimetablePlan Adopt(TimetablePlan own, TimetablePlan best)
    {
        if ((best.Objective, best.Sidings.Count) == (own.Objective, own.Sidings.Count))
        {
            return own;
        }

        var isProven = own.HasLowerBound && SearchClock.Proves(own.LowerBound, best.Objective);
        var adopted = new TimetablePlan(best) { Status = isProven ? SolveStatus.Optimal : own.Status, SolveS = own.SolveS, LowerBound = own.LowerBound };
        if (!own.HasLowerBound)
        {
            adopted.ClearLowerBound();
        }

        return adopted;
    }
}
