namespace RailDrt.Platform.Tests.Fixtures;

[CollectionDefinition(DisableParallelization = true)]
public sealed class Deployed : ICollectionFixture<Deployment>;

/// <summary>Starts with one healthy process of each service on a real RabbitMQ.</summary>
[Collection<Deployed>]
public abstract class DeployedTest(Deployment deployment) : IAsyncLifetime
{
    private long _plansBefore;

    internal Deployment Deployment => deployment;

    internal Cluster Cluster => deployment.Cluster;

    internal Broker Broker => deployment.Broker;

    internal FrontDoor Door => Cluster.Door;

    public async ValueTask InitializeAsync()
    {
        Assert.SkipWhen(Broker is null, Broker.Missing);
        await Broker.StartAsync();
        Cluster.KillAllBut(Cluster.Services);
        await Cluster.StartAsync(Cluster.Services);
        _plansBefore += await NewPlansAsync();
    }

    public ValueTask DisposeAsync()
    {
        if (TestContext.Current.TestState?.Result == TestResult.Failed)
        {
            TestContext.Current.TestOutputHelper?.WriteLine(Cluster?.Logs ?? "");
        }

        GC.SuppressFinalize(this);
        return ValueTask.CompletedTask;
    }

    /// <summary>Runs a script of the Node examples against this deployment.</summary>
    internal Child Node(string script, params string[] arguments)
    {
        Assert.SkipUnless(Child.Find("node") is not null && Directory.Exists(Repository.At("examples/clients/node_modules")),
            "It needs Node, and `npm install` in examples/clients.");
        return new Child("node", [Repository.At($"examples/clients/{script}"), .. arguments],
            [new("RAILDRT_URL", Door.Url), new("RAILDRT_API_KEY", Cluster.Key), new("RAILDRT_RABBITMQ", Broker.Url)]);
    }

    protected async Task<long> NewPlansAsync() => await deployment.Stores["timetable"].CountAsync("plans") - _plansBefore;

    /// <summary>What must hold of a timetable study after any fault.</summary>
    protected async Task<Study> CompletesWithOnePlanEachAsync(Study study)
    {
        study = await Door.WhenEndedAsync(study);
        Assert.Equal(StudyState.Completed, study.State);
        foreach (var scenario in study.Scenarios)
        {
            Assert.Equal(SolveStatus.Feasible, scenario.Result.Status);
            Assert.NotEmpty((await Door.Studies.GetResultAsync(new() { Id = study.Id, Index = scenario.Index })).Timetable.Trips);
        }

        Assert.Equal(study.ScenarioCount, await NewPlansAsync());
        return study;
    }
}
