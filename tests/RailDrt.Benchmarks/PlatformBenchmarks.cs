using System.Diagnostics;

namespace RailDrt.Benchmarks;

/// <summary>Every service as a process, on RabbitMQ and SQLite. Each worker solves on one core.</summary>
internal static class PlatformBenchmarks
{
    public static readonly Dictionary<string, Func<Task>> All = new()
    {
        ["platform-two-workers"] = () => DeployedAsync(TwoWorkersAsync),
        ["platform-overhead"] = () => DeployedAsync(OverheadAsync),
        ["platform-1000-scenarios"] = () => DeployedAsync(ThousandsAsync),
    };

    public static async Task DeployedAsync(Func<Cluster, Broker, Task> benchmark)
    {
        await using var broker = await Broker.StartNewAsync();
        if (broker is null)
        {
            Console.WriteLine($"  skipped: {Broker.Missing}");
            return;
        }

        using var cluster = new Cluster(broker);
        await cluster.StartAsync(Cluster.Services);
        await benchmark(cluster, broker);
    }

    /// <summary>From the call that submits a study to the news of its end.</summary>
    private static async Task<(Study Study, double Seconds)> TimeAsync(FrontDoor door, string text)
    {
        var (definition, started) = (await door.DefineAsync(text), Stopwatch.GetTimestamp());
        var study = (await door.WatchAsync(await door.Studies.SubmitStudyAsync(new() { Definition = definition })))[^1];
        return (study, Stopwatch.GetElapsedTime(started).TotalSeconds);
    }

    /// <summary>
    /// Solves that end at a time limit show what the platform loses. Those that end with a proof also show what the machine loses when
    /// both cores are busy, so the same solves on two threads, without any platform, are their baseline.
    /// </summary>
    private static async Task TwoWorkersAsync(Cluster cluster, Broker broker)
    {
        Task<(Study Study, double Seconds)> Sweep(int start, int count) => TimeAsync(cluster.Door, $$"""
            kind: timetable
            line: {stops: stops.csv}
            parameters: {vehicles: 4}
            sweep: {parameters.first_departure_s: [{{string.Join(", ", Enumerable.Range(start, count))}}]}
            """);
        var line = (await Measure.OpenAsync(Repository.At("examples/limoux-quillan/fleet.yaml"))).Scenarios[0].Line.Line;
        double OnThreads(int threads) => Measure.Once(() => Parallel.For(200, 224, new() { MaxDegreeOfParallelism = threads }, start =>
            Timetable.TimetableSolver.Solve(
                new() { Line = new() { Hubs = { line.Hubs } }, Parameters = new() { Vehicles = 4, FirstDepartureS = start } }))).Seconds;

        await Sweep(100, 4);
        var (one, oneLimited) = (await Sweep(200, 24), await TimeAsync(cluster.Door, FrontDoor.SlowStudy(12, 1)));
        await cluster.StartAsync("timetable-2");
        await Sweep(300, 12);
        var (two, twoLimited) = (await Sweep(400, 24), await TimeAsync(cluster.Door, FrontDoor.SlowStudy(12, 1)));
        var proven = one.Study.Scenarios.Concat(two.Study.Scenarios).Count(scenario => scenario.Result.Status == SolveStatus.Optimal);
        Console.WriteLine(
            $"  to a time limit: one worker {oneLimited.Seconds:0.0} s, two {twoLimited.Seconds:0.0} s: x{oneLimited.Seconds / twoLimited.Seconds:0.00}");
        Console.WriteLine($"  to a proof ({proven} of 48): one worker {one.Seconds:0.0} s, two {two.Seconds:0.0} s: x{one.Seconds / two.Seconds:0.00}");
        OnThreads(2);
        Console.WriteLine($"  the same on two threads against one, with no platform: x{OnThreads(1) / OnThreads(2):0.00}");
    }

    private static async Task OverheadAsync(Cluster cluster, Broker broker)
    {
        List<double> added = [];
        while (added.Count < 300)
        {
            var (study, seconds) = await TimeAsync(cluster.Door, FrontDoor.QuickStudy(1));
            added.Add(1000 * (seconds - study.Scenarios[0].Result.SolveS));
        }

        added = [.. added.Skip(100).Order()];
        Console.WriteLine($"  a study of one scenario, less its solve: median {added[100]:0} ms, 95th percentile {added[190]:0} ms");
    }

    private static async Task ThousandsAsync(Cluster cluster, Broker broker)
    {
        foreach (var round in Enumerable.Range(1, 5))
        {
            var (study, seconds) = await TimeAsync(cluster.Door, FrontDoor.QuickStudy(1000));
            Console.WriteLine($"  round {round}: {study.Scenarios.Count(scenario => scenario.Result.HasObjective):N0} plans in {seconds:0.0} s; "
                + $"studies {cluster["studies"].Megabytes:0} MB, worker {cluster["capacity"].Megabytes:0} MB");
        }
    }
}
