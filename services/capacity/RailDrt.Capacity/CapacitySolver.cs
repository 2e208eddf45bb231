using RailDrt.Capacity.Evaluation;
using RailDrt.Capacity.Routing;
using RailDrt.Common;
using RailDrt.Common.Networks;
using RailDrt.Common.Problems;
using RailDrt.Common.Settings;

namespace RailDrt.Capacity;

/// <summary>The capacity engine: a request in, a checked plan out. It uses one core.</summary>
internal static class CapacitySolver
{
    /// <summary>Plans a network from the catalog for demand that it connects. When cancelled, gives the best plan so far.</summary>
    public static CapacityPlan Solve(CapacityRequest request, Action<SolveProgress>? progress = null, CancellationToken cancellation = default)
    {
        var clock = new SearchClock(request.HasTimeLimitS ? request.TimeLimitS : SearchClock.DefaultLimitSeconds, progress, cancellation);
        var problems = new ProblemList();
        var busiest = request.Demand.Rows.Select(row => row.PassengersPerHour.Max()).DefaultIfEmpty().Max();
        new ServiceRule(request.Parameters.WithPresets()).CheckAnyServed(busiest, problems);

        var plan = problems.HasErrors ? new CapacityPlan { Status = SolveStatus.Infeasible }
            : cancellation.IsCancellationRequested ? new CapacityPlan { Status = SolveStatus.Cancelled }
            : CheckedPlan(request, clock, problems);
        plan.Problems.AddRange(problems);
        plan.SolveS = clock.ElapsedSeconds;
        return plan;
    }

    private static CapacityPlan CheckedPlan(CapacityRequest request, SearchClock clock, ProblemList problems)
    {
        try
        {
            var problem = new CapacityProblem(request);
            return FitsInMemory(problem.Network, problems)
                ? new Planner(request, problem, clock, problems).Plan()
                : new CapacityPlan { Status = SolveStatus.Failed };
        }
        catch (InvalidPlanException invalid)
        {
            problems.Defect($"The plan did not pass its check. {invalid.Message}");
            return new CapacityPlan { Status = SolveStatus.Failed };
        }
    }

    private static bool FitsInMemory(FlowNetwork network, ProblemList problems)
    {
        const string Remedy = "Raise parameters.min_departures_per_hour, so that fewer pairs are served, or plan the network in parts.";
        var pairs = network.Origins.Sum(trips => (long)trips.Destinations.Length);
        if (pairs > Limits.ServedPairs)
        {
            problems.Error("too_large", default, $"A plan may serve {Limits.ServedPairs:N0} pairs of stations; this one would serve {pairs:N0}.", Remedy);
        }
        else if (pairs * network.StationCount > Limits.RouteSteps && FewestSteps(network) is > Limits.RouteSteps and var steps)
        {
            problems.Error("too_large", default, $"A plan's routes may have {Limits.RouteSteps:N0} links in all; these would have {steps:N0}.", Remedy);
        }

        return !problems.HasErrors;
    }

    private static double FewestSteps(FlowNetwork network)
    {
        var tree = new RouteTree(network);
        double[] prices = [.. Enumerable.Repeat(1.0, network.LinkCount), .. new double[network.StationCount]];
        return network.Origins.Sum(trips =>
        {
            tree.Grow(trips.Origin, prices);
            return trips.Destinations.Sum(destination => tree.Price[destination]);
        });
    }
}
