using System.Diagnostics;
using System.Runtime.InteropServices;
using RailDrt.Benchmarks;

// Runs the benchmarks whose names start with an argument, or all. Each has a process of its own, so that its peak memory is its own.
Dictionary<string, Func<Task>> benchmarks = new(
[
    .. CapacityBenchmarks.All, .. TimetableBenchmarks.All, .. ClockFaceBenchmarks.All, .. BookingBenchmarks.All,
    .. FeedBenchmarks.All, .. PlatformBenchmarks.All, .. ProductBenchmarks.All,
]);
if (args is ["--here", var only])
{
    await benchmarks[only]();
    return 0;
}

var chosen = benchmarks.Keys.Where(name => args.Length == 0 || args.Any(start => name.StartsWith(start, StringComparison.Ordinal))).ToList();
Console.WriteLine(chosen.Count > 0
    ? $"{RuntimeInformation.FrameworkDescription}, {RuntimeInformation.OSDescription}, {Environment.ProcessorCount} cores"
    : $"The benchmarks are: {string.Join(", ", benchmarks.Keys)}");
var failed = chosen.Count == 0;
foreach (var name in chosen)
{
    Console.WriteLine($"\n{name}");
    using var child = Process.Start(Environment.ProcessPath!, ["--here", name]);
    await child.WaitForExitAsync();
    failed |= child.ExitCode != 0;
}

return failed ? 1 : 0;
