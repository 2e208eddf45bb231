using System.Net;
using System.Text.Json.Nodes;
using static RailDrt.Tests.FrontDoor;

namespace RailDrt.Platform.Tests;

public class DeploymentTests(Deployment deployment) : DeployedTest(deployment)
{
    [Fact]
    public async Task More_sidings_are_never_worse_when_a_sweep_is_spread_over_workers()
    {
        await Cluster.StartAsync("timetable-2");

        var study = await CompletesWithOnePlanEachAsync(await Door.SubmitAsync(SlowStudy(6, 0.3).Replace("0, 1, 2, 3, 4, 5", "5, 4, 3, 2, 1, 0")));

        var objectives = study.Scenarios.Select(scenario => scenario.Result.Objective).ToList();
        Assert.Equal(objectives.Order(), objectives);
        Assert.All(["timetable", "timetable-2"], worker => Assert.Contains(study.Id, Cluster[worker].Output));
    }

    [Fact]
    public async Task Cancelling_keeps_the_best_plan_so_far_and_is_announced()
    {
        await using var listener = await Listener.StartAsync(Broker);
        var study = await Door.WhenSolvingAsync(await Door.SubmitAsync(SlowStudy(2, 600)));

        await Door.Studies.CancelStudyAsync(new() { Id = study.Id });

        study = await Door.WhenEndedAsync(study);
        Assert.Equal(StudyState.Cancelled, study.State);
        Assert.Contains(study.Scenarios, scenario => scenario.Result is { Status: SolveStatus.Cancelled, HasObjective: true });
        await Wait.UntilAsync(() => listener.Events(study.Id, "raildrt.study.cancelled").Count > 0
            && listener.Events(study.Id, "raildrt.plan.cancelled").Count > 1);
    }

    [Fact]
    public async Task A_client_in_Node_submits_over_REST_and_hears_from_the_broker()
    {
        var folder = Repository.At("examples/paper-networks");
        using var client = Node("submit.mjs", $"{folder}/table1.yaml", $"{folder}/stations.csv", $"{folder}/grid-links.csv", $"{folder}/ring-links.csv");

        Assert.True(await client.ExitAsync() == 0, client.Output);
        Assert.Contains("raildrt.study.completed", client.Output);
        Assert.Contains("total_cost", client.Output);
    }

    [Fact]
    public async Task One_trace_runs_from_the_request_through_the_bus_to_the_solver_and_the_store()
    {
        Assert.SkipWhen(Deployment.TelemetryApi is null, "It needs the Aspire dashboard, which is fetched on linux-x64.");
        var study = await Door.WhenEndedAsync(await Door.SubmitAsync(QuickStudy(1)));
        List<(string Service, string Name, string Id, string Parent)> spans = [];

        await Wait.UntilAsync(async () =>
        {
            var trace = JsonNode.Parse(await Wait.Http.GetStringAsync($"{Deployment.TelemetryApi}/traces/{study.TraceId}"));
            spans = [.. from process in trace["data"]["resourceSpans"].AsArray()
                        let service = process["resource"]["attributes"].AsArray().Single(pair => (string)pair["key"] == "service.name")["value"]["stringValue"]
                        from span in process["scopeSpans"].AsArray().SelectMany(scope => scope["spans"].AsArray())
                        select ((string)service, (string)span["name"], (string)span["spanId"], (string)span["parentSpanId"] ?? "")];
            return spans.Exists(span => span.Name == "store add outcomes")
                && spans.TrueForAll(span => span.Parent == "" || spans.Exists(other => other.Id == span.Parent));
        });

        Assert.Contains("SubmitStudy", Assert.Single(spans, span => span.Parent == "").Name);
        Assert.Superset(new HashSet<string> { "raildrt-studies", "raildrt-demand", "raildrt-capacity" }, spans.Select(span => span.Service).ToHashSet());
        Assert.Superset(new HashSet<string> { "solve capacity", "store add plans" }, spans.Select(span => span.Name).ToHashSet());
        await Wait.UntilAsync(async () => (await Wait.Http.GetStringAsync($"{Deployment.TelemetryApi}/logs?traceId={study.TraceId}")).Contains("has ended"));
    }

    [Fact]
    public async Task Every_service_wants_its_key_and_logs_no_secret()
    {
        await Door.WhenEndedAsync(await Door.SubmitAsync(QuickStudy(1)));

        foreach (var service in Cluster.Services)
        {
            using var stranger = new FrontDoor(Cluster.PortOf(service), "not-the-key-that-is-set");
            Assert.Equal(HttpStatusCode.Unauthorized, (await stranger.Rest.GetAsync("/v1/studies")).StatusCode);
            var call = new CatalogService.CatalogServiceClient(stranger.Channel).GetNetworkAsync(new());
            Assert.Equal(StatusCode.Unauthenticated, (await Assert.ThrowsAsync<RpcException>(() => call.ResponseAsync)).StatusCode);
        }

        Assert.Contains("has ended", Cluster.Logs);
        Assert.All([Cluster.Key, Broker.Password], secret => Assert.DoesNotContain(secret, Cluster.Logs));
    }
}
