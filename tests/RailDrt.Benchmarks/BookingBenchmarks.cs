using System.Diagnostics;
using RailDrt.Bookings;
using RailDrt.Studies;

namespace RailDrt.Benchmarks;

internal static class BookingBenchmarks
{
    public static readonly Dictionary<string, Func<Task>> All = new()
    {
        ["booking-decisions"] = DecisionsAsync,
        ["booking-throughput"] = () => PlatformBenchmarks.DeployedAsync(ThroughputAsync),
    };

    /// <summary>A day of 1,000 requests on Limoux–Quillan, with two planned vehicles and four spare ones.</summary>
    private static async Task DecisionsAsync()
    {
        var scenario = (await Measure.OpenAsync(Repository.At("examples/limoux-quillan/on-demand.yaml"))).Scenarios[0];
        var request = new TimetableRequest(scenario.Scenario.Timetable.Request(scenario.Line.Line))
        {
            Objective = Objective.ClockFace,
            Parameters = new() { Vehicles = 2, LastDepartureS = 80_000 },
            OnDemand = new() { Vehicles = 4 },
        };
        var plan = Timetable.TimetableSolver.Solve(request);
        var (day, times) = (new BookingDay(new Railway(Railway.RulesOf(request, plan), plan.Trips)), new List<(string Kind, double Seconds)>());
        foreach (var (madeAt, booking) in SampleRequests.Day(new Random(1), request.Line, 1000, largestParty: 3))
        {
            var (change, seconds) = Measure.Once(() => day.Request(booking, madeAt));
            times.Add((change.Runs is not null ? "a new or changed run" : change.Bookings[0].State == BookingState.Confirmed
                ? "a seat"
                : "a rejection with its nearest time", seconds));
            day = day.After(change);
        }

        foreach (var kind in times.GroupBy(time => time.Kind, time => 1000 * time.Seconds).Select(kind => (kind.Key, Ms: kind.Order().ToList())))
        {
            Console.WriteLine(
                $"  {kind.Key} ({kind.Ms.Count}): median {kind.Ms[kind.Ms.Count / 2]:0.00} ms, 95th percentile {kind.Ms[kind.Ms.Count * 95 / 100]:0.00} ms");
        }
    }

    /// <summary>From the app's event to its answer, each stored on the way. The baseline is the broker passing as many messages by itself.</summary>
    private static async Task ThroughputAsync(Cluster cluster, Broker broker)
    {
        const int Count = 3000;
        await using var app = await BookingApp.StartAsync(cluster.Door, broker, seats: 500);
        async Task<double> RateAsync(Func<int, Task> send)
        {
            var (started, heard) = (Stopwatch.GetTimestamp(), app.Listener.Messages.Count);
            await Task.WhenAll(Enumerable.Range(0, Count).Select(send));
            await Wait.UntilAsync(() => app.Listener.Messages.Count >= heard + Count);
            return Count / Stopwatch.GetElapsedTime(started).TotalSeconds;
        }

        var rate = await RateAsync(i => app.RequestAsync($"b{i}", $"2050-06-01T{6 + i % 15:00}:{i % 60:00}:00+02:00"));
        var confirmed = app.Answers.Count(answer => (string?)answer["type"] == "raildrt.booking.confirmed");
        var bare = await RateAsync(
            _ => RabbitMQ.Client.IChannelExtensions.BasicPublishAsync(app.Listener.Channel, "raildrt.events", "bare", "{}"u8.ToArray()).AsTask());
        Console.WriteLine($"  {rate:N0} requests a second, {confirmed:N0} of {Count:N0} confirmed; x{rate / bare:0.00} the rate of the broker alone");
    }
}
