using Google.Api;
using Google.Protobuf;
using RailDrt.Studies.Outputs;
using RailDrt.Studies.Reading;
using RailDrt.Studies.Reports;
using RailDrt.Studies.Reports.Bookings;
using RailDrt.Studies.Reports.Timetable;
using RailDrt.Studies.Service.Accepting;
using RailDrt.Studies.Service.Results;

namespace RailDrt.Studies.Service.Workbench;

/// <summary>views.proto says what each call does.</summary>
internal sealed class ViewApi(
    StudyStore store,
    Reception reception,
    ResultReader results,
    CatalogService.CatalogServiceClient catalog,
    DemandService.DemandServiceClient demand,
    TimetableService.TimetableServiceClient timetables,
    BookingService.BookingServiceClient bookings) : ViewService.ViewServiceBase
{
    private const int MostCompared = 200;

    public override Task<HttpBody> GetSchema(GetSchemaRequest request, ServerCallContext context) =>
        Task.FromResult(new HttpBody { ContentType = "application/json", Data = ByteString.CopyFromUtf8(StudySchema.Text()) });

    public override Task<ListExamplesResponse> ListExamples(ListExamplesRequest request, ServerCallContext context) =>
        Task.FromResult(new ListExamplesResponse { Examples = { Examples.All } });

    public override async Task<StudyDefinition> OpenExample(OpenExampleRequest request, ServerCallContext context)
    {
        var study = Examples.Study(request.Path) ?? throw Refusal(StatusCode.NotFound, "There is no such example.");
        var definition = new StudyDefinition { FileName = study.File, Text = Examples.Files[request.Path].ToStringUtf8() };
        foreach (var (path, content) in study.Files.Select(file => (file.Path, Examples.Files[request.Path[..^study.File.Length] + file.Path])))
        {
            definition.Files[path] = await store.Files.AddAsync(content.Memory);
        }

        return definition;
    }

    public override async Task<FileDescription> DescribeFile(DescribeFileRequest request, ServerCallContext context) =>
        FileGuess.Of(await FileAsync(request.Id));

    public override async Task<StudyPreview> PreviewStudy(PreviewStudyRequest request, ServerCallContext context)
    {
        var (check, files, first) = await reception.ReadAsync(request.Definition ??= new(), context.CancellationToken);
        var network = first?.Network is null ? null : await catalog.GetNetworkAsync(new GetNetworkRequest { Id = first.Network.Id });
        var matrix = first?.Demand is null ? null : await demand.GetDemandAsync(new GetDemandRequest { Id = first.Demand.Id });
        return new StudyPreview
        {
            Problems = { check.Problems },
            Keys = StudyReader.Keys(request.Definition.Text),
            Line = first?.Line?.Line,
            ScenarioCount = check.Scenarios.Count,
            Html = await Report.RenderAsync<Preview>(("Problems", check.Problems),
                ("Files", files), ("First", first), ("Network", network), ("Demand", matrix)),
        };
    }

    public override async Task<StudyDefinition> GetDefinition(GetDefinitionRequest request, ServerCallContext context) =>
        (await store.InputsOfAsync((await store.HeadOfAsync(request.Id)).Id)).Definition;

    public override async Task<HttpBody> DownloadDefinition(DownloadDefinitionRequest request, ServerCallContext context)
    {
        var definition = await GetDefinition(new GetDefinitionRequest { Id = request.Id }, context);
        var named = StudyReader.Read("", System.Text.Encoding.UTF8.GetBytes(definition.Text), [])?.Files ?? [];
        var files = await Task.WhenAll(named.Select(async file => KeyValuePair.Create(file.Path, await FileAsync(definition.Files[file.Path]))));
        return new HttpBody { ContentType = "application/zip", Data = UnsafeByteOperations.UnsafeWrap(StudyArchive.Of(definition.Text, files)) };
    }

    public override async Task<ScenarioView> DrawScenario(DrawScenarioRequest request, ServerCallContext context)
    {
        var study = await store.HeadOfAsync(request.Id);
        var result = await results.ReadAsync(study.Id, study.Checked(request.Index), omitPairs: true);
        return new ScenarioView
        {
            AnswerHtml = await Report.RenderAsync<ScenarioAnswer>(("Result", result)),
            DetailsHtml = await Report.RenderAsync<ScenarioDetails>(("Result", result)),
            StudyText = StudyText.Of(study.ScenarioCount > 1 ? $"{study.Name}: {result.Scenario.Name}" : study.Name, result.Scenario),
        };
    }

    public override async Task<View> DrawComparison(DrawComparisonRequest request, ServerCallContext context)
    {
        var (study, compared) = (await store.WholeAsync(request.Id), new List<ScenarioResult>());

        // One capacity plan has nothing to be compared with, and may be large.
        var indices = request.Scenarios.Count > 0 ? request.Scenarios
            : study is { Kind: "capacity", ScenarioCount: 1 } ? []
            : study.Scenarios.Where(scenario => scenario.Result is not null).Select(scenario => scenario.Index);
        foreach (var index in indices.Distinct().Take(MostCompared))
        {
            compared.Add(await results.ReadAsync(study.Id, study.Checked(index), omitPairs: true));
        }

        return new View { Html = await Report.RenderAsync<Comparison>(("Results", compared)) };
    }

    public override async Task<Verdict> VerifyUpload(VerifyUploadRequest request, ServerCallContext context)
    {
        var index = (await store.HeadOfAsync(request.Id)).Checked(request.Index);
        var prepared = (await results.CheckOfAsync(request.Id)).Scenarios[index];
        var (settings, line) = (prepared.Scenario.Timetable,
            prepared.Line?.Line ?? throw Refusal(StatusCode.InvalidArgument, "This is a capacity study, which has no timetable."));
        var files = new InputFiles { Contents = { ["timetable.csv"] = await FileAsync(request.FileId) }, Tables = settings.Tables };
        var found = await timetables.VerifyTimetableAsync(new VerifyTimetableRequest { Rules = settings.Request(line), Files = files });
        return new Verdict
        {
            Problems = { found.Problems },
            Conflicts = { found.Conflicts },
            Html = await Report.RenderAsync<VerdictView>(("Line", line), ("Found", found)),
        };
    }

    public override async Task<View> DrawService(DrawServiceRequest request, ServerCallContext context) =>
        new() { Html = await Report.RenderAsync<DayDiagram>(("Day", await bookings.GetServiceAsync(new GetServiceRequest { Id = request.Id }))) };

    private async Task<ByteString> FileAsync(string id) =>
        await store.Files.FindAsync(id) ?? throw Refusal(StatusCode.NotFound, "No uploaded file has that id.");
}
