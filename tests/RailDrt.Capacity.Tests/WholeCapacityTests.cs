using RailDrt.Capacity.Evaluation;
using RailDrt.Capacity.Routing;
using RailDrt.Common.Settings;
using static RailDrt.Capacity.Tests.Requests;

namespace RailDrt.Capacity.Tests;

public class WholeCapacityTests
{
    /// <summary>A ring of four, on which each of two pairs can go either way round.</summary>
    private static CapacityRequest Tiny(int seed)
    {
        var random = new Random(seed);
        return new CapacityRequest
        {
            Network = Samples.NetworkOf([.. Enumerable.Range(0, 4).Select(i => (i, (i + 1) % 4, 3 + 5 * random.NextDouble()))]),
            Demand = Samples.DemandOf((0, 2, random.Next(20, 160) * Riders), (1, random.Next(2, 4), random.Next(20, 160) * Riders)),
            Parameters = new CapacityParameters { TrackCapacityVph = random.Next(30, 120), ThroughServiceS = random.Next(5, 60) },
            Sizing = Sizing.Integer,
        };
    }

    /// <summary>
    /// Every split of both pairs on a fine grid, with every capacity tried for each link and station. Only the evaluator's formulas are used.
    /// </summary>
    private static double Exhaustive(CapacityRequest request)
    {
        var (rules, pairs) = (request.Parameters.WithPresets(), request.Demand.Pairs().ToList());
        double Wait(StationPlan at) =>
            StationQueue.TryFill(at, rules) ? at.ThroughVph * at.PassingWaitS + at.ArrivingVph * at.StoppingWaitS : double.PositiveInfinity;
        double Cost(double[] shares)
        {
            var routes = pairs.Zip(shares).SelectMany(pair => new[]
            {
                (Step: 1, Share: pair.Second),
                (Step: 3, Share: 1 - pair.Second),
            }.Where(way => way.Share > 0).Select(way => new Route
            {
                VehiclesPerHour = way.Share * pair.First.Passengers / Riders,
                Stations = { Enumerable.Range(0, 4).Select(i => (pair.First.From + way.Step * i) % 4).TakeWhile(at => at != pair.First.To), pair.First.To },
            })).ToList();
            var roomy = PlanEvaluator.Evaluate(request, new PlanDesign([.. Enumerable.Repeat(20.0, 8)], [20, 20, 20, 20], routes));
            var choices = Enumerable.Range(1, 20).Select(count => (double)count);
            return PlanEvaluator.Evaluate(request, new PlanDesign(
                [.. roomy.Links.Select(link =>
                    choices.MinBy(y => y * 50e6 / 262_800 + 1.68 * link.FlowVph * Math.Exp(11.13 * (link.FlowVph / y / rules.TrackCapacityVph - 0.876))))],
                [.. roomy.Stations.Select(
                    station => choices.MinBy(c => c * 123.5e6 / 262_800 + 168 * Wait(new StationPlan(station) { Platforms = c }) / 3600))],
                routes)).Costs.Total;
        }

        static IEnumerable<double[]> Around(double[] centre, double step, int steps) =>
            from a in Enumerable.Range(-steps, 2 * steps + 1)
            from b in Enumerable.Range(-steps, 2 * steps + 1)
            select new[] { Math.Clamp(centre[0] + a * step, 0, 1), Math.Clamp(centre[1] + b * step, 0, 1) };
        return Around([0.5, 0.5], 1 / 32.0, 16).OrderBy(Cost).Take(6).Min(start => Around(Around(start, 1 / 128.0, 4).MinBy(Cost), 1 / 1024.0, 4).Min(Cost));
    }

    [Theory]
    [MemberData(nameof(Seeds.Twenty), MemberType = typeof(Seeds))]
    public void A_tiny_network_is_solved_to_the_optimum_of_exhaustive_search(int seed)
    {
        var (plan, best) = (Tiny(seed).Solve(), Exhaustive(Tiny(seed)));
        Assert.Equal(SolveStatus.Optimal, plan.Status);
        Assert.Equal(1, plan.Costs.Total / best, 1e-4);
        Assert.InRange(plan.LowerBound, 0, best);
    }

    [Theory]
    [MemberData(nameof(Seeds.Twenty), MemberType = typeof(Seeds))]
    public void More_existing_infrastructure_never_costs_more(int seed)
    {
        var (request, random) = (Tiny(seed), new Random(seed));
        for (var (step, before) = (0, request.Solve()); step < 3; step++)
        {
            request.Network.Links[random.Next(8)].ExistingTracks += random.Next(3);
            request.Network.Stations[random.Next(4)].ExistingPlatforms += random.Next(4);
            var after = request.Solve();
            Assert.InRange(after.Costs.Total, 0, before.Costs.Total * (1 + 1e-4));
            Assert.Equal(after.Costs.Track + after.Costs.Platform, after.Additions.BuildCost / 262_800, 1e-6);
            before = after;
        }
    }

    [Theory]
    [MemberData(nameof(Seeds.Twenty), MemberType = typeof(Seeds))]
    public void No_bound_exceeds_the_cost_of_any_plan(int seed)
    {
        var (request, random) = (new CapacityRequest(Random(seed, mostStations: 9)) { TimeLimitS = 0.3 }, new Random(seed));
        var rounded = new CapacityRequest(request) { Sizing = Sizing.Rounded }.Solve();
        foreach (var sizing in new[] { Sizing.Continuous, Sizing.Integer, Sizing.Fixed })
        {
            request.Sizing = sizing;
            var (plan, problem) = (request.Solve(), new CapacityProblem(request));
            var others = Enumerable.Range(0, 200).Select(_ => new Flows(problem.Network, [.. problem.Model.Elements.Select(element =>
                element.ContinuousCurve().Slope(100) * (1 + random.NextDouble()))]).Loads);
            Assert.InRange(plan.LowerBound, 0.85 * plan.Costs.Total, others.Min(loads => problem.Model.Cost(loads, sizing)) * (1 + 1e-9));
            Assert.InRange(plan.Costs.Total, plan.LowerBound, rounded.Costs.Total * (1 + 1e-9));
            if (sizing == Sizing.Integer)
            {
                request.Network.Links.Zip(plan.Links).ToList().ForEach(link => link.First.ExistingTracks = (int)link.Second.Tracks);
                request.Network.Stations.Zip(plan.Stations).ToList().ForEach(station => station.First.ExistingPlatforms = (int)station.Second.Platforms);
            }
        }
    }

    [Fact]
    public void Cancelling_keeps_a_plan_that_is_no_worse_than_rounding()
    {
        using var stop = new CancellationTokenSource();
        var plan = CapacitySolver.Solve(new(Random(8, 60)) { Sizing = Sizing.Integer, TimeLimitS = 600 },
            step => stop.CancelAfter(step.HasLowerBound ? 0 : -1), stop.Token);
        Assert.Equal(SolveStatus.Cancelled, plan.Status);
        Assert.InRange(plan.Costs.Total, plan.LowerBound, plan.RoundedCost);
    }
}
