using System.Diagnostics;
using Google.Api;
using Google.Protobuf.WellKnownTypes;
using Microsoft.Extensions.Hosting;
using RailDrt.Studies.Service.Accepting;
using RailDrt.Studies.Service.Results;
using RailDrt.Studies.Service.Tracking;

namespace RailDrt.Studies.Service;

/// <summary>The front door. service.proto says what each call does.</summary>
internal sealed class StudyApi(StudyStore store, Reception reception, Shepherd shepherd,
    ResultReader results, OutputShelf outputs, IHostApplicationLifetime life)
    : StudyService.StudyServiceBase
{
    private const int UsualPage = 20;
    private const int LongestPage = 200;

    public override async Task<UploadedFile> UploadFile(UploadFileRequest request, ServerCallContext context) =>
        new() { Id = await store.Files.AddAsync(request.File?.Data.Memory ?? default) };

    public override Task<StudyCheck> CheckStudy(CheckStudyRequest request, ServerCallContext context) =>
        reception.CheckAsync(request.Definition ?? new(), context.CancellationToken);

    public override async Task<Study> SubmitStudy(SubmitStudyRequest request, ServerCallContext context)
    {
        var id = await reception.AcceptAsync(request.Definition ?? new(), request.RequestId, context.CancellationToken);
        shepherd.Attend(id);
        return await store.WholeAsync(id);
    }

    public override Task<Study> GetStudy(GetStudyRequest request, ServerCallContext context) => store.WholeAsync(request.Id);

    public override async Task<ListStudiesResponse> ListStudies(ListStudiesRequest request, ServerCallContext context)
    {
        if (request.PageSize < 0 || (request.PageToken.Length > 0 && !Guid.TryParseExact(request.PageToken, "N", out _)))
        {
            throw Refusal(StatusCode.InvalidArgument, "page_size may not be negative, and page_token must come from the page before.");
        }

        var size = request.PageSize == 0 ? UsualPage : Math.Min(request.PageSize, LongestPage);
        var studies =
            await store.Studies.ListAsync(new IdRange("", size + 1, Descending: true, After: request.PageToken.Length > 0 ? request.PageToken : null));
        return new ListStudiesResponse { Studies = { studies.Take(size) }, NextPageToken = studies.Count > size ? studies[size - 1].Id : "" };
    }

    public override async Task WatchStudy(WatchStudyRequest request, IServerStreamWriter<Study> responseStream, ServerCallContext context)
    {
        using var unrecorded = Telemetry.Unrecorded();
        for (Study? last = null; last?.State is null or StudyState.Running;)
        {
            var (changed, started) = (store.Changed, Stopwatch.GetTimestamp());
            var study = await store.WholeAsync(request.Id);
            if (!study.Equals(last))
            {
                await responseStream.WriteAsync(study);
            }

            if ((last = study).State == StudyState.Running)
            {
                // A large study is read less often, so that watching it never takes most of a core.
                await Task.Delay(Stopwatch.GetElapsedTime(started) * Math.Min(9, study.ScenarioCount / 20), context.CancellationToken);
                await changed.WaitAsync(TimeSpan.FromSeconds(0.5), context.CancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }

            if (life.ApplicationStopping.IsCancellationRequested)
            {
                throw Refusal(StatusCode.Unavailable, "The server is stopping. Watch again shortly.");
            }
        }
    }

    public override async Task<Study> CancelStudy(CancelStudyRequest request, ServerCallContext context)
    {
        var study = await store.HeadOfAsync(request.Id);
        await shepherd.CancelAsync(study.Id, [.. request.Scenarios.Select(index => study.Checked(index))]);
        return await store.WholeAsync(study.Id);
    }

    public override async Task<Empty> DeleteStudy(DeleteStudyRequest request, ServerCallContext context)
    {
        await store.DeleteAsync(await EndedAsync(request.Id));
        return new Empty();
    }

    public override async Task<ScenarioResult> GetResult(GetResultRequest request, ServerCallContext context) =>
        await results.ReadAsync(request.Id, (await store.HeadOfAsync(request.Id)).Checked(request.Index));

    public override async Task<ListOutputsResponse> ListOutputs(ListOutputsRequest request, ServerCallContext context) =>
        await outputs.ListAsync((await EndedAsync(request.Id)).Id);

    public override async Task<HttpBody> DownloadOutput(DownloadOutputRequest request, ServerCallContext context)
    {
        var body = await outputs.ReadAsync((await EndedAsync(request.Id)).Id, request.Path);

        // A report opened from here gets an origin of its own, and so no way to call the API.
        context.GetHttpContext().Response.Headers.ContentSecurityPolicy = "sandbox allow-scripts allow-downloads";
        return body;
    }

    private async Task<Study> EndedAsync(string id) => await store.HeadOfAsync(id) is { State: not StudyState.Running } study
        ? study
        : throw Refusal(StatusCode.FailedPrecondition, "The study is still running. Wait for it, or cancel it.");
}

internal static class ScenarioIndices
{
    public static int Checked(this Study study, int index) => index >= 0 && index < study.ScenarioCount
        ? index
        : throw Refusal(StatusCode.NotFound, $"The study's scenarios are numbered from 0 to {study.ScenarioCount - 1}.");
}
