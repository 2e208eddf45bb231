using RailDrt.Studies;
using RailDrt.Timetable;

namespace RailDrt.Benchmarks;

/// <summary>The dynamic program, beside the CP-SAT model on the same questions. Both times include unrolling and verifying.</summary>
internal static class ClockFaceBenchmarks
{
    public static readonly Dictionary<string, Func<Task>> All = new() { ["clock-face"] = TradeOffAsync };

    private static async Task TradeOffAsync()
    {
        var requests = (await Measure.OpenAsync(Repository.At("examples/limoux-quillan/trade-off.yaml"))).Scenarios.Select(
            each => each.Scenario.Timetable.Request(each.Line.Line)).ToList();
        var ours = requests.ConvertAll(request => Measure.Once(() => TimetableSolver.Solve(request)));
        var plain =
            requests.ConvertAll(request => Measure.Once(() => TimetableSolver.Solve(new(request) { Charging = new() { BatteryKwh = 1, KwhPerKm = 0 } })));
        Console.WriteLine(
            $"  {ours.Count(run => run.Result.Status == SolveStatus.Optimal)} of {ours.Count} proven in {ours.Sum(run => run.Seconds):0.00} s, "
                + $"the slowest in {ours.Max(run => run.Seconds):0.00} s");
        Console.WriteLine($"  CP-SAT: x{plain.Sum(run => run.Seconds) / ours.Sum(run => run.Seconds):0.0} the time, and the same interval in "
            + $"{ours.Zip(plain).Count(pair => pair.First.Result.IntervalS == pair.Second.Result.IntervalS)}");
    }
}
