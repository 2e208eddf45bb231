using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Grpc.Health.V1;
using Grpc.Reflection.V1Alpha;
using static RailDrt.Tests.FrontDoor;

namespace RailDrt.Platform.Tests;

public class FrontDoorTests(Server server) : IClassFixture<Server>
{
    private FrontDoor Door => server.Served.Door;

    [Fact]
    public async Task A_study_is_watched_downloaded_and_deleted_over_REST()
    {
        var definition = JsonNode.Parse((await Door.DefineAsync(QuickStudy(2))).ToString());
        var id = (string)JsonNode.Parse(await (await Door.Rest.PostAsJsonAsync("/v1/studies", definition)).Content.ReadAsStringAsync())["id"];

        Assert.Contains("STUDY_STATE_COMPLETED", (await Door.Rest.GetStringAsync($"/v1/studies/{id}:watch")).Trim().Split('\n')[^1]);
        foreach (var path in JsonNode.Parse(await Door.Rest.GetStringAsync($"/v1/studies/{id}/outputs"))["paths"].AsArray())
        {
            Assert.NotEmpty(await Door.Rest.GetByteArrayAsync($"/v1/studies/{id}/files/{path}"));
        }

        Assert.StartsWith("scenario,", await Door.Rest.GetStringAsync($"/v1/studies/{id}/files/summary.csv"));
        Assert.Equal(HttpStatusCode.NotFound, (await Door.Rest.GetAsync($"/v1/studies/{id}/files/..%2F..%2Fstudies.db")).StatusCode);
        Assert.Equal(HttpStatusCode.OK, (await Door.Rest.DeleteAsync($"/v1/studies/{id}")).StatusCode);
        Assert.Equal(HttpStatusCode.NotFound, (await Door.Rest.GetAsync($"/v1/studies/{id}")).StatusCode);
    }

    [Fact]
    public async Task The_same_request_id_gives_the_first_study()
    {
        var twins = await Task.WhenAll(Enumerable.Range(1, 4).Select(scenarios => Door.SubmitAsync(QuickStudy(scenarios), "the same")));
        var later = await Door.SubmitAsync("not even a study", "the same");

        Assert.Single(twins.Append(later).DistinctBy(study => (study.Id, study.ScenarioCount)));
        Assert.Equal(StudyState.Completed, (await Door.WhenEndedAsync(later)).State);
    }

    [Fact]
    public async Task A_scenario_is_not_solved_twice()
    {
        var text = QuickStudy(1);

        var (first, second) = ((await Door.WatchAsync(await Door.SubmitAsync(text)))[^1], (await Door.WatchAsync(await Door.SubmitAsync(text)))[^1]);

        Assert.Equal((1, 0), (first.Scenarios[0].Attempts, second.Scenarios[0].Attempts));
        Assert.Equal(first.Scenarios[0].Result, second.Scenarios[0].Result);
    }

    [Fact]
    public async Task Pages_list_every_study_once_with_the_newest_first()
    {
        List<string> submitted = [], listed = [];
        while (submitted.Count < 3)
        {
            submitted.Insert(0, (await Door.SubmitAsync(QuickStudy(1))).Id);
        }

        for (var token = (string)null; token != "";)
        {
            var page = await Door.Studies.ListStudiesAsync(new() { PageSize = 2, PageToken = token ?? "" });
            listed.AddRange(page.Studies.Select(study => study.Id));
            token = page.NextPageToken;
        }

        Assert.Equal(submitted, listed.Take(3));
        Assert.Distinct(listed);
    }

    [Fact]
    public async Task One_scenario_can_be_stopped_and_a_running_study_cannot_be_deleted()
    {
        var study = await Door.WhenSolvingAsync(await Door.SubmitAsync(SlowStudy(1, 600)));
        Assert.Equal(StatusCode.FailedPrecondition, (await Refused(Door.Studies.DeleteStudyAsync(new() { Id = study.Id }).ResponseAsync)).StatusCode);

        await Door.Studies.CancelStudyAsync(new() { Id = study.Id, Scenarios = { 0 } });

        Assert.True((await Door.WhenEndedAsync(study)).Scenarios[0].Result is { Status: SolveStatus.Cancelled, HasObjective: true });
    }

    [Fact]
    public async Task A_study_cannot_name_a_file_of_the_server_or_a_URL()
    {
        foreach (var path in new[] { Repository.At("examples/limoux-quillan/stops.csv"), $"{Door.Url}healthz" })
        {
            var refusal = await Refused(Door.SubmitAsync($"kind: timetable\nline: {{stops: '{path}'}}"));

            Assert.Equal(StatusCode.InvalidArgument, refusal.StatusCode);
            Assert.Equal("missing_file", refusal.GetRpcStatus().GetDetail<StudyCheck>().Problems[0].Code);
        }
    }

    [Fact]
    public async Task Each_limit_is_named_in_its_refusal()
    {
        var upload = await Door.Rest.PostAsync("/v1/files", new ByteArrayContent(new byte[(1 << 20) + 1]));

        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, upload.StatusCode);
        Assert.Contains("RAILDRT_MAX_REQUEST_MB", await upload.Content.ReadAsStringAsync());
        Assert.Equal(StatusCode.ResourceExhausted, (await Refused(Door.UploadAsync(new byte[(1 << 20) + 1]))).StatusCode);
        Assert.Contains("RAILDRT_MAX_QUEUED", (await Refused(Door.SubmitAsync(QuickStudy(51)))).Status.Detail);
        Assert.Contains("2,000", (await Refused(Door.SubmitAsync(QuickStudy(2001)))).Status.Detail);
    }

    [Theory]
    [InlineData("Host", "example.test")]
    [InlineData("Origin", "http://example.test")]
    [InlineData("Origin", "null")]
    public async Task A_foreign_host_or_origin_is_refused(string header, string value)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, "/v1/studies") { Headers = { { header, value } } };

        Assert.Equal(HttpStatusCode.Forbidden, (await Door.Rest.SendAsync(request)).StatusCode);
    }

    [Fact]
    public async Task Grpc_has_health_and_reflection()
    {
        using var call = new ServerReflection.ServerReflectionClient(Door.Channel).ServerReflectionInfo();
        await call.RequestStream.WriteAsync(new() { ListServices = "" });
        await call.ResponseStream.MoveNext();

        Assert.Contains(call.ResponseStream.Current.ListServicesResponse.Service, service => service.Name == StudyService.Descriptor.FullName);
        Assert.Equal(HealthCheckResponse.Types.ServingStatus.Serving, (await new Health.HealthClient(Door.Channel).CheckAsync(new())).Status);
    }

    [Fact]
    public async Task The_committed_OpenAPI_description_is_the_one_that_is_served() => Assert.True(
        JsonNode.DeepEquals(JsonNode.Parse(File.ReadAllText(Repository.At("contracts/openapi.json"))),
            JsonNode.Parse(await Door.Rest.GetStringAsync("/v1/openapi.json"))),
        "contracts/openapi.json is outdated. Save /v1/openapi.json from `raildrt serve` over it.");

    private static Task<RpcException> Refused(Task call) => Assert.ThrowsAsync<RpcException>(() => call);
}
