using RailDrt.Benchmarks.Baselines;
using RailDrt.Studies;
using RailDrt.Timetable;

namespace RailDrt.Benchmarks;

internal static class TimetableBenchmarks
{
    public static readonly Dictionary<string, Func<Task>> All = new()
    {
        ["timetable-baselines"] = BaselinesAsync,
        ["timetable-full-day"] = async () => Large(await LimouxAsync(new() { Vehicles = 10, RoundTrips = 10 })),
        ["timetable-20-hubs"] = () =>
            Task.Run(() => Large(new() { Line = SampleLines.RandomLine(new Random(1), 20, 40), Parameters = new() { Vehicles = 20 } })),
    };

    private static async Task<TimetableRequest> LimouxAsync(TimetableParameters parameters)
    {
        var prepared = (await Measure.OpenAsync(Repository.At("examples/limoux-quillan/sidings.yaml"))).Scenarios[0];
        return new TimetableRequest(prepared.Scenario.Timetable.Request(prepared.Line.Line)) { Parameters = parameters };
    }

    /// <summary>Every solver has one core. The two baselines run side by side.</summary>
    private static async Task BaselinesAsync()
    {
        foreach (var (vehicles, sidings) in new[] { (6, 0), (8, 0), (10, 0), (6, 5) })
        {
            var request = await LimouxAsync(new() { Vehicles = vehicles, MaxSidings = sidings });
            List<SolveProgress> steps = [];
            var ours = TimetableSolver.Solve(new TimetableRequest(request) { TimeLimitS = 6 }, steps.Add);
            var baselines = await Task.WhenAll(Task.Run(() => PlainTimetable.Solve(new ScipModel(), request, 60)),
                Task.Run(() => PlainTimetable.Solve(new SatModel(), request, 60)));
            var better = baselines.Min() ?? double.PositiveInfinity;
            Console.WriteLine(
                $"  {vehicles} vehicles, {sidings} sidings: ours in 6 s {ours.Objective:N0}; in 60 s SCIP {baselines[0]:N0}, CP-SAT {baselines[1]:N0}; "
                    + $"objective x{ours.Objective / better:0.00} of the better, "
                    + $"reached after {steps.Find(step => step.Objective <= better)?.ElapsedS:0.00} s");
        }
    }

    private static void Large(TimetableRequest request)
    {
        List<SolveProgress> steps = [];
        var plan = TimetableSolver.Solve(new TimetableRequest(request) { TimeLimitS = 30 }, steps.Add);
        Console.WriteLine($"  {plan.Trips.Count} trips: first timetable after {steps[0].ElapsedS:0.00} s at {steps[0].Objective:N0}; "
            + $"{plan.Status} after {plan.SolveS:0.0} s at {plan.Objective:N0} (x{plan.Objective / steps[0].Objective:0.00}), {Measure.PeakMemory}");
    }
}
