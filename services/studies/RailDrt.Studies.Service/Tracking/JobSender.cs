using Google.Protobuf.WellKnownTypes;
using RailDrt.Hosting.Messaging;

namespace RailDrt.Studies.Service.Tracking;

/// <summary>Makes a study's jobs, and sends each to the workers for as long as it is due.</summary>
internal sealed class JobSender(StudyStore store, Bus bus, QueueWatch queues, Gatherer gatherer)
{
    /// <summary>Gives every scenario its job. A repeat does no harm: a job that has ended is reported as ended once more.</summary>
    public async Task OpenAsync(OpenStudy open)
    {
        var id = open.Study.Id;
        await store.Studies.AddAsync(id, open.Study);
        foreach (var (index, prepared) in (await store.InputsOfAsync(id)).Check.Scenarios.Index())
        {
            var job = new OpenJob { Command = CommandFor(prepared), State = new ScenarioState { Index = index, Name = prepared.Scenario.Name } };
            job.Command.JobId = StudyStore.JobId(id, index);
            await store.OpenJobs.AddAsync(job.Command.JobId, job);
        }

        await store.OpenStudies.ChangeAsync(id, stored => stored is null ? null : new OpenStudy(stored) { HasJobs = true });
    }

    /// <summary>Whether there is more to do than wait for the workers.</summary>
    public async Task<bool> HasWorkAsync(OpenStudy open) => await store.OpenJobs.ListAsync(new IdRange(open.Study.Id)) is var jobs
        && (!open.HasJobs || open.Cancelled || jobs.Count == 0 || jobs.Exists(job => job.Cancelled || queues.IsDue(open.Study.Kind, job)));

    public async Task SendDueAsync(OpenStudy open)
    {
        var (kind, jobs) = (open.Study.Kind, await store.OpenJobs.ListAsync(new IdRange(open.Study.Id)));
        var cancelled = jobs.ToLookup(job => job.Cancelled || open.Cancelled);
        await CancelAsync(kind, [.. cancelled[true]]);
        foreach (var id in cancelled[false].Where(job => queues.IsDue(kind, job)).Select(job => job.Command.JobId))
        {
            // The send is noted first, so that of several replicas only one makes it.
            if (await store.OpenJobs.ChangeAsync(id, job => job is not null && queues.IsDue(kind, job) ? Sent(job) : null) is { } sent)
            {
                await bus.SendAsync(Queues.Solve(kind), sent.Command);
                if (sent.Sends > 1 || sent.State.Attempts > 0)
                {
                    Telemetry.CountFailure(kind, "sent_again");
                }
            }
        }
    }

    private static SolveScenario CommandFor(PreparedScenario prepared) => prepared.Scenario.Capacity is { } capacity
        ? new SolveScenario { Capacity = capacity.Request(), NetworkId = prepared.Network.Id, DemandId = prepared.Demand.Id }
        : new SolveScenario { Timetable = prepared.Scenario.Timetable.Request(prepared.Line.Line) };

    private static OpenJob Sent(OpenJob job)
    {
        (job.Command.SendTime, job.ReportTime, job.State.Progress, job.Sends) = (DateTimeOffset.UtcNow.ToTimestamp(), null, null, job.Sends + 1);
        return job;
    }

    /// <summary>A job that is being solved is left to end with its best plan. The others end here.</summary>
    private async Task CancelAsync(string kind, List<OpenJob> jobs)
    {
        if (jobs.Count > 0)
        {
            await bus.SendAsync(Queues.Cancel(kind), new CancelJobs { JobIds = { jobs.Select(job => job.Command.JobId) } });
        }

        foreach (var job in jobs.Where(job => job.ReportTime is null || queues.IsDue(kind, job)))
        {
            await gatherer.EndAsync(job.Command.JobId, new PlanSummary { Status = SolveStatus.Cancelled }, job.State.Attempts);
        }
    }
}
