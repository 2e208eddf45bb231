using System.Diagnostics;
using RailDrt.Cli.Local;
using RailDrt.Common.Problems;

namespace RailDrt.Benchmarks;

internal static class Measure
{
    public static string PeakMemory => $"peak {Process.GetCurrentProcess().PeakWorkingSet64 / 1e6:N0} MB";

    public static (T Result, double Seconds) Once<T>(Func<T> work)
    {
        var started = Stopwatch.GetTimestamp();
        return (work(), Stopwatch.GetElapsedTime(started).TotalSeconds);
    }

    public static (T Result, double Seconds) Median<T>(int runs, Func<T> work)
    {
        var result = default(T)!;
        var seconds = Enumerable.Range(0, runs).Select(_ => Once(() => result = work()).Seconds).Order().ToList();
        return (result, seconds[runs / 2]);
    }

    public static async Task<LocalStudy> OpenAsync(string path)
    {
        var problems = new ProblemList();
        return await LocalStudy.OpenAsync(path, problems, default) ?? throw new InvalidOperationException(string.Join('\n', problems.Select(Wording.Describe)));
    }

    /// <summary>Runs a benchmark on public data beside the checkout, or says why not.</summary>
    public static Task WithShared(string path, Func<string, Task> benchmark) =>
        Repository.Shared(path) is { } found ? benchmark(found) : Console.Out.WriteLineAsync($"  skipped: it needs ../shared/{path}");
}
