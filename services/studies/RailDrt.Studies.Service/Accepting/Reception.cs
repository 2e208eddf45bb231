using System.Diagnostics;
using System.Text;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using RailDrt.Common.Problems;
using RailDrt.Common.Settings;
using RailDrt.Studies.Preparing;
using RailDrt.Studies.Reading;

namespace RailDrt.Studies.Service.Accepting;

/// <summary>Checks a study, and stores it so that it will be solved.</summary>
internal sealed class Reception(StudyStore store, IStudyInputs inputs, PlatformSettings settings)
{
    private const int LongestRequestId = 200;

    public async Task<StudyCheck> CheckAsync(StudyDefinition definition, CancellationToken cancellation) => (await ReadAsync(definition, cancellation)).Check;

    /// <returns>Also the files, and the first scenario with those of its inputs that could be read.</returns>
    public async Task<(StudyCheck Check, Dictionary<string, ByteString> Files, PreparedScenario? First)> ReadAsync(
        StudyDefinition definition, CancellationToken cancellation)
    {
        var problems = new ProblemList();
        var study = StudyReader.Read(definition.FileName.Length > 0 ? definition.FileName : "study.yaml", Encoding.UTF8.GetBytes(definition.Text), problems);
        var files = study is null ? [] : await FetchAsync(study, definition, problems);
        var preparer = study is null || problems.HasErrors ? null : new StudyPreparer(study, files, inputs, problems);
        var scenarios = preparer is null ? null : await preparer.PrepareAsync(cancellation);
        return (new StudyCheck { Name = study?.Name ?? "", Problems = { problems }, Scenarios = { scenarios ?? [] } }, files, preparer?.First);
    }

    /// <returns>The id of the study: a new one, or the first with this request id.</returns>
    public async Task<string> AcceptAsync(StudyDefinition definition, string requestId, CancellationToken cancellation)
    {
        if (requestId.Length > LongestRequestId)
        {
            throw Refusal(StatusCode.InvalidArgument, $"A request_id may have {LongestRequestId} characters.");
        }

        var key = requestId.Length > 0 ? StudyStore.RequestKey(requestId) : null;
        if (key is not null && await store.Requests.GetAsync(key) is { } first && await store.Studies.GetAsync(first.Value) is not null)
        {
            return first.Value;
        }

        var check = await CheckAsync(definition, cancellation);
        await AdmitAsync(check);
        var id = Guid.CreateVersion7().ToString("N");
        id = key is null ? id : (await store.Requests.AddAsync(key, new StringValue { Value = id })).Value;
        var outline = new Study
        {
            Problems = { check.Problems },
            Scenarios = { check.Scenarios.Select((prepared, index) => new ScenarioState { Index = index, Name = prepared.Scenario.Name }) },
        };

        // Where a twin of this request got here first, its inputs are the study's.
        if (!(await store.Inputs.AddAsync(id, new StudyInputs { Definition = definition, Check = check }.ToByteArray(), outline)).Equals(
            outline.ToByteString()))
        {
            check = (await store.InputsOfAsync(id)).Check;
        }

        var open = await store.OpenStudies.AddAsync(id, new OpenStudy { Study = Head(id, requestId, check), TraceParent = Activity.Current?.Id ?? "" });
        await store.Studies.AddAsync(id, open.Study);
        return id;
    }

    private static Study Head(string id, string requestId, StudyCheck check) => new()
    {
        Id = id,
        Name = check.Name,
        Kind = SettingKey.Word(check.Scenarios[0].Scenario.SettingsCase),
        State = StudyState.Running,
        CreateTime = DateTimeOffset.UtcNow.ToTimestamp(),
        RequestId = requestId,
        TraceId = Activity.Current?.TraceId.ToString() ?? "",
        ScenarioCount = check.Scenarios.Count,
    };

    private async Task AdmitAsync(StudyCheck check)
    {
        if (check.Problems.Where(problem => problem.Severity == Severity.Error).ToList() is { Count: > 0 } errors)
        {
            // Over gRPC this travels in a trailer, which must stay small.
            var size = 0;
            throw new Google.Rpc.Status
            {
                Code = (int)StatusCode.InvalidArgument,
                Message =
                    $"The study has {Wording.Count(errors.Count, "error")}; CheckStudy lists all. The first: {Reports.Figures.Cut(errors[0].Describe(), 400)}",
                Details = { Any.Pack(new StudyCheck { Problems = { errors.TakeWhile(error => (size += error.CalculateSize()) < 3_000) } }) },
            }.ToRpcException();
        }

        var opening = (await store.OpenStudies.ListAsync(new IdRange())).Where(open => !open.HasJobs).Sum(open => open.Study.ScenarioCount);
        if (opening + await store.OpenJobs.CountAsync() is var queued && queued + check.Scenarios.Count > settings.MostQueued)
        {
            throw Refusal(StatusCode.ResourceExhausted, $"The platform takes {settings.MostQueued:N0} unfinished scenarios. It has {queued:N0}, and this study "
                + $"has {check.Scenarios.Count:N0}. Submit it later or in parts, or raise the server's RAILDRT_MAX_QUEUED.");
        }
    }

    private async Task<Dictionary<string, ByteString>> FetchAsync(WrittenStudy study, StudyDefinition definition, ProblemList problems)
    {
        var (files, bytes) = (new Dictionary<string, ByteString>(StringComparer.Ordinal), 0L);
        foreach (var (path, place) in study.Files)
        {
            if (!definition.Files.TryGetValue(path, out var id) || await store.Files.FindAsync(id) is not { } content)
            {
                problems.Error("missing_file", place, $"{Wording.Quote(path)} is not among the uploaded files.",
                    "Upload it, and give its id under this path in 'files'.");
            }
            else if ((bytes += (files[path] = content).Length) > settings.MostStudyBytes)
            {
                problems.Error("too_large", place, $"A study's files may have {settings.MostStudyBytes / 1048576.0:0.###} MB together.", "Split the study.");
                break;
            }
        }

        return files;
    }
}
