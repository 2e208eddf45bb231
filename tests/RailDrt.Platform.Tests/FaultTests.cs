using RabbitMQ.Client;
using static RailDrt.Tests.FrontDoor;

namespace RailDrt.Platform.Tests;

public class FaultTests(Deployment deployment) : DeployedTest(deployment)
{
    [Fact]
    public async Task A_worker_that_is_killed_in_mid_solve_only_delays_its_scenario()
    {
        var study = await Door.WhenSolvingAsync(await Door.SubmitAsync(SlowStudy(2, 2)));

        Cluster["timetable"].Kill();
        await Cluster.StartAsync("timetable");

        Assert.Contains((await CompletesWithOnePlanEachAsync(study)).Scenarios, scenario => scenario.Attempts == 2);
    }

    [Fact]
    public async Task A_worker_that_is_shut_down_hands_its_scenario_back_at_no_cost_to_it()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "It needs signals.");
        var study = await Door.WhenSolvingAsync(await Door.SubmitAsync(SlowStudy(1, 3)));

        Cluster["timetable"].Signal("TERM");
        Assert.Equal(0, await Cluster["timetable"].ExitAsync());
        Assert.Equal(0, await NewPlansAsync());
        await Cluster.StartAsync("timetable");

        Assert.Equal(1, (await CompletesWithOnePlanEachAsync(study)).Scenarios[0].Attempts);
    }

    [Fact]
    public async Task A_study_outlives_the_studies_service()
    {
        var study = await Door.WhenSolvingAsync(await Door.SubmitAsync(SlowStudy(3, 1.5)));

        Cluster["studies"].Kill();
        await Cluster.StartAsync("studies");

        await CompletesWithOnePlanEachAsync(study);
    }

    [Fact]
    public async Task Services_ride_out_a_restart_of_the_broker()
    {
        var study = await Door.WhenSolvingAsync(await Door.SubmitAsync(SlowStudy(3, 1.5)));

        await Broker.StopAsync();
        await Broker.StartAsync();

        await CompletesWithOnePlanEachAsync(study);
    }

    [Fact]
    public async Task A_crash_between_storing_and_publishing_loses_neither_a_plan_nor_a_study()
    {
        var solved = await Door.WhenSolvingAsync(await Door.SubmitAsync(SlowStudy(1, 5)));
        await Broker.StopAsync();
        var accepted = await Door.SubmitAsync(QuickStudy(2));
        await Wait.UntilAsync(async () => await NewPlansAsync() == 1);

        Cluster.KillAllBut("catalog", "demand");
        await Broker.StartAsync();
        await using var listener = await Listener.StartAsync(Broker);
        await Cluster.StartAsync(Cluster.Services);

        Assert.Equal(1, (await CompletesWithOnePlanEachAsync(solved)).Scenarios[0].Attempts);
        await Wait.UntilAsync(() => listener.Events(accepted.Id, "raildrt.study.completed").Count > 0);
    }

    [Fact]
    public async Task A_store_that_is_away_for_longer_than_a_lease_only_delays_a_study()
    {
        var study = await Door.WhenSolvingAsync(await Door.SubmitAsync(SlowStudy(3, 1.5)));

        await Deployment.WithoutStoreAsync(async () =>
        {
            Assert.Equal(StatusCode.Unavailable, (await Assert.ThrowsAsync<RpcException>(() => Door.UploadAsync([1]))).StatusCode);
            await Task.Delay(TimeSpan.FromSeconds(4));
        });

        await CompletesWithOnePlanEachAsync(study);
    }

    [Fact]
    public async Task Messages_that_come_twice_make_no_second_plan()
    {
        Task<Listener> Doubling(string queue) =>
            Listener.StartAsync(Broker, queue,
                (channel, message) => channel.BasicPublishAsync("", queue, true, new BasicProperties(message.BasicProperties), message.Body).AsTask());
        await Cluster.StartAsync("timetable-2");
        await using Listener commands = await Doubling("raildrt.timetable.solve"),
            reports = await Doubling("raildrt.studies.reports"), events = await Listener.StartAsync(Broker);

        var study = await CompletesWithOnePlanEachAsync(await Door.SubmitAsync(SlowStudy(4, 1)));

        Assert.All(study.Scenarios, scenario => Assert.Equal(1, scenario.Attempts));
        Assert.True(commands.Messages.Count >= 4 && reports.Messages.Count >= 4);
        await Wait.UntilAsync(() => events.Events(study.Id, "raildrt.study.completed").Count > 0);
        Assert.Equal(4, events.Events(study.Id, "raildrt.plan.completed").DistinctBy(sent => (string)sent["id"]).Count());
    }

    [Fact]
    public async Task A_command_that_is_lost_is_sent_again()
    {
        Cluster["timetable"].Kill();
        await using var commands = await Listener.StartAsync(Broker, "raildrt.timetable.solve");
        var study = await Door.SubmitAsync(SlowStudy(1, 0.5));

        await Wait.UntilAsync(() => !commands.Messages.IsEmpty);
        await Wait.UntilAsync(async () => await commands.Channel.QueuePurgeAsync("raildrt.timetable.solve") > 0);
        await Cluster.StartAsync("timetable");

        await CompletesWithOnePlanEachAsync(study);
    }

    [Fact]
    public async Task A_solve_may_take_longer_than_the_broker_waits()
    {
        var study = await CompletesWithOnePlanEachAsync(await Door.SubmitAsync(SlowStudy(1, Deployment.ConsumerTimeoutSeconds + 3)));

        Assert.Equal(1, study.Scenarios[0].Attempts);
        Assert.DoesNotContain("PRECONDITION_FAILED", Cluster["timetable"].Output);
    }

    [Fact]
    public async Task A_scenario_that_kills_its_worker_fails_after_three_tries_and_the_others_finish()
    {
        await using var listener = await Listener.StartAsync(Broker);
        var study = await Door.SubmitAsync(SlowStudy(1, 0.5) + "\nscenarios: [{name: deadly, time_limit_s: 60}, {name: harmless}]");

        foreach (var attempt in Enumerable.Range(1, 3))
        {
            await Door.WhenAsync(study, now => now.Scenarios[0].Attempts == attempt);
            Cluster["timetable"].Kill();
            await Cluster.StartAsync("timetable");
        }

        study = await Door.WhenEndedAsync(study);
        Assert.Equal(StudyState.Failed, study.State);
        Assert.Equal([SolveStatus.Failed, SolveStatus.Feasible], study.Scenarios.Select(scenario => scenario.Result.Status));
        Assert.Equal("worker_died", study.Scenarios[0].Result.Problems[0].Code);
        await Wait.UntilAsync(() => listener.Events(study.Id, "raildrt.study.failed").Count > 0 && listener.Events(study.Id, "raildrt.plan.failed").Count > 0);
    }
}
