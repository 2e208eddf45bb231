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

    /// <summary>Each solve ends with its proof, not at a time limit, so a worker that is starved takes longer.</summary>
    private static async Task TwoWorkersAsync(Cluster cluster, Broker broker)
    {
        Task<(Study Study, double Seconds)> Sweep(int start, int count) => TimeAsync(cluster.Door, $$"""
            kind: timetable
            line: {stops: stops.csv}
            parameters: {vehicles: 4}
            sweep: {parameters.first_departure_s: [{{string.Join(", ", Enumerable.Range(start, count))}}]}
            """);
        await Sweep(100, 2);
        var one = await Sweep(200, 16);
        await cluster.StartAsync("timetable-2");
        await Sweep(300, 4);
        var two = await Sweep(400, 16);
        var proven = one.Study.Scenarios.Concat(two.Study.Scenarios).Count(scenario => scenario.Result.Status == SolveStatus.Optimal);
        Console.WriteLine($"  one worker {one.Seconds:0.0} s, two {two.Seconds:0.0} s: x{one.Seconds / two.Seconds:0.00}; {proven} of 32 solves ended with a proof");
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
