using System.Globalization;
using Google.OrTools.Sat;
using RailDrt.Common;

namespace RailDrt.Timetable.Solving;

/// <summary>Runs CP-SAT on one core, within a search's clock.</summary>
internal static class Sat
{
    public static CpSolverStatus Solve(this CpSolver solver, CpModel model, double seconds, SearchClock clock, bool useRelaxation = false)
    {
        // The linear relaxation of a disjunctive model is too weak to pay for itself.
        solver.StringParameters = string.Create(CultureInfo.InvariantCulture,
            $"num_workers:1 linearization_level:{(useRelaxation ? 2 : 0)} catch_sigint_signal:false "
                + $"max_time_in_seconds:{Math.Min(seconds, clock.SecondsLeft):0.####}");
        return clock.Interrupting(solver.StopSearch, () => solver.Solve(model));
    }
}
