using System.Diagnostics;
using Google.Protobuf.WellKnownTypes;
using Microsoft.Extensions.Logging;
using RailDrt.Hosting.Messaging;
using RailDrt.Studies.Service.Results;

namespace RailDrt.Studies.Service.Tracking;

/// <summary>
/// Takes in the workers' reports, and ends jobs and studies. Each end is stored, then announced, and only then struck off the
/// open ones. So after a crash at any point it is done again, and an event is sent at least once.
/// </summary>
internal sealed class Gatherer(StudyStore store, Bus bus, QueueWatch queues, ResultReader results, ILogger<Gatherer> log) : IDisposable
{
    /// <summary>A study's last reports come together, and each would announce its end.</summary>
    private readonly SemaphoreSlim _finishing = new(1);

    public void Dispose() => _finishing.Dispose();

    public async Task TakeAsync(JobReported report)
    {
        if (await store.OpenStudies.GetAsync(report.JobId.Split('/')[0]) is not { } open)
        {
            return;
        }

        queues.Heard(open.Study.Kind, report.CommandTime?.ToDateTimeOffset() ?? default);
        if (report.Result is not null)
        {
            await EndAsync(report.JobId, report.Result, report.Attempt);
            await FinishIfDoneAsync(open.Study.Id);
            return;
        }

        await store.OpenJobs.ChangeAsync(report.JobId, job => job is null ? null : new OpenJob(job)
        {
            ReportTime = DateTimeOffset.UtcNow.ToTimestamp(),
            Sends = 0,
            State = new ScenarioState(job.State) { Attempts = report.Attempt, Progress = report.Progress },
        });
        store.NoteChange();
    }

    public async Task EndAsync(string jobId, PlanSummary result, int attempts)
    {
        if (await store.OpenJobs.GetAsync(jobId) is { } job && await store.Studies.GetAsync(jobId.Split('/')[0]) is { } study)
        {
            var outcome = await store.Outcomes.AddAsync(jobId, new ScenarioState(job.State) { Attempts = attempts, Progress = null, Result = result });
            var how = outcome.Result.Status switch { SolveStatus.Failed => "failed", SolveStatus.Cancelled => "cancelled", _ => "completed" };
            await AnnounceAsync(jobId, $"raildrt.plan.{how}", study, outcome);
            await store.OpenJobs.DeleteAsync(jobId);
            store.NoteChange();
        }
    }

    public async Task FinishIfDoneAsync(string id)
    {
        await _finishing.WaitAsync();
        try
        {
            if (await store.OpenStudies.GetAsync(id) is { HasJobs: true } open && (await store.OpenJobs.ListAsync(new IdRange(id, Limit: 1))).Count == 0)
            {
                await FinishAsync(id, open);
            }
        }
        finally
        {
            _finishing.Release();
        }
    }

    private async Task FinishAsync(string id, OpenStudy open)
    {
        var statuses = (await store.Outcomes.ListAsync(new IdRange(id))).ConvertAll(outcome => outcome.Result.Status);
        if (open.Study is { Kind: "timetable", ScenarioCount: > 1 })
        {
            await results.ShareTimetablesAsync(id);
        }

        var state = open.Cancelled && statuses.Contains(SolveStatus.Cancelled) ? StudyState.Cancelled
            : statuses.Contains(SolveStatus.Failed) ? StudyState.Failed
            : StudyState.Completed;
        var ended = await store.Studies.ChangeAsync(id, study =>
            study?.State == StudyState.Running ? new Study(study) { State = state, EndTime = DateTimeOffset.UtcNow.ToTimestamp() } : study);
        store.NoteChange();
        if (ended is not null)
        {
            await AnnounceAsync(id, $"raildrt.study.{Common.Settings.SettingKey.Word(ended.State)}", ended, null);
            log.Ended(id, ended.State);
        }

        await store.OpenStudies.DeleteAsync(id);
    }

    private Task AnnounceAsync(string id, string type, Study study, ScenarioState? scenario) => bus.PublishAsync(type, new StudyEvent
    {
        Specversion = "1.0",
        Id = id,
        Source = "/raildrt/studies",
        Type = type,
        Subject = study.Id,
        Time = DateTimeOffset.UtcNow.ToTimestamp(),
        Traceparent = Activity.Current?.Id ?? "",
        Data = new StudyEventData { Study = study, Scenario = scenario },
    });
}
