using RailDrt.Capacity;
using RailDrt.Capacity.Routing;

namespace RailDrt.Benchmarks;

/// <summary>Each sizing, beside a plan that keeps every vehicle on its shortest route. Both are checked by the evaluator.</summary>
internal static class CapacityBenchmarks
{
    public static readonly Dictionary<string, Func<Task>> All = new()
    {
        ["capacity-table1"] = Table1Async,
        ["capacity-netherlands"] = () => Measure.WithShared("studies/netherlands.yaml", async path => Compare((await RequestsAsync(path))[0], runs: 5)),
        ["capacity-4000-stations"] = () => Task.Run(Generated),
        ["whole-mumford3"] = () => Measure.WithShared("studies/mumford3.yaml", WholeAsync),
        ["whole-netherlands"] = () => Measure.WithShared("studies/netherlands.yaml", WholeAsync),
    };

    public static async Task<List<CapacityRequest>> RequestsAsync(string path)
    {
        var study = await Measure.OpenAsync(path);
        return [.. study.Scenarios.Select(study.Inputs.CapacityRequest)];
    }

    public static Flows ShortestRoutes(CapacityRequest request, FlowNetwork network) =>
        new(network, [.. network.LinkRows.Select(row => request.Network.Links[row].LengthKm), .. new double[network.StationCount]]);

    private static CapacityPlan Baseline(CapacityRequest request)
    {
        var problem = new CapacityProblem(request);
        return problem.Realise(ShortestRoutes(request, problem.Network), loads => problem.Model.Capacities(request.Sizing, loads));
    }

    /// <summary>The plain MILP has a flow for each origin and link, and whole tracks under tangent planes. Its flows get their best capacities.</summary>
    private static async Task WholeAsync(string path)
    {
        var request = new CapacityRequest((await RequestsAsync(path))[0]) { Sizing = Sizing.Integer, TimeLimitS = 30 };
        List<SolveProgress> steps = [];
        var plan = CapacitySolver.Solve(request, steps.Add);
        Console.WriteLine($"  ours {plan.Costs.Total:N0} in {plan.SolveS:0.0} s, gap {1 - plan.LowerBound / plan.Costs.Total:0.00%}, {Measure.PeakMemory}; "
            + $"rounded {plan.RoundedCost:N0}; shortest routes {Baseline(request).Costs.Total:N0}");
        var problem = new CapacityProblem(request);
        var milp = new Capacity.Bounds.WholeRelaxation(problem.Network, problem.Model, ShortestRoutes(request, problem.Network).Loads);
        var (flows, seconds) = Measure.Once(() => milp.Solve(double.PositiveInfinity, 1e-4, new Common.SearchClock(60, null, default)).Flows);
        var cost = flows is null ? double.PositiveInfinity : problem.Model.Cost(flows.Loads, Sizing.Integer);
        var reached = steps.Find(step => step.Objective <= cost)?.ElapsedS;
        Console.WriteLine($"  SCIP after {seconds:0} s: {(flows is null ? "no plan" : $"{cost:N0}")}; we had better after {reached:0.00} s: x{60 / reached:0}");
    }

    private static async Task Table1Async()
    {
        var requests = await RequestsAsync(Repository.At("examples/paper-networks/table1.yaml"));
        var runs =
            requests.ConvertAll(request => (Ours: Measure.Median(51, () => CapacitySolver.Solve(request)), Plain: Measure.Median(51, () => Baseline(request))));
        Console.WriteLine($"  slowest scenario {1000 * runs.Max(run => run.Ours.Seconds):0.0} ms, mean {1000 * runs.Average(run => run.Ours.Seconds):0.0} ms");
        Console.WriteLine($"  against shortest routes: time x{runs.Sum(run => run.Ours.Seconds) / runs.Sum(run => run.Plain.Seconds):0.0}, " +
            $"cost x{runs.Average(run => run.Ours.Result.Costs.Total / run.Plain.Result.Costs.Total):0.0000}");
    }

    private static void Generated()
    {
        var random = new Random(1);
        Compare(
            new CapacityRequest
            {
                Network = Samples.RandomNetwork(random, 4000),
                Demand = Samples.RandomDemand(random, 4000, destinationsEach: 250, mostPassengers: 1),
                Parameters = new CapacityParameters { MinDeparturesPerHour = 0, WholeDepartures = false },
                TimeLimitS = 30,
            },
            runs: 0);
    }

    private static void Compare(CapacityRequest request, int runs)
    {
        var (cost, pairs, first) = Measure.Once(() => CapacitySolver.Solve(request)) is var (plan, seconds)
            ? (plan.Costs.Total, plan.Totals.ServedPairs, seconds)
            : default;
        Console.WriteLine($"  {pairs:N0} served pairs: first solve {first:0.00} s, {Measure.PeakMemory}, cost {cost:N0}");
        var ours = runs > 0 ? Measure.Median(runs, () => CapacitySolver.Solve(request).Status).Seconds : first;
        var (plainCost, plain) = Measure.Median(Math.Max(1, runs), () => Baseline(request).Costs.Total);
        Console.WriteLine($"  {ours:0.00} s against shortest routes: time x{ours / plain:0.0}, cost x{cost / plainCost:0.0000}");
    }
}
