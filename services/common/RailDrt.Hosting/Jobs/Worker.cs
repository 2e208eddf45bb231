using System.Collections.Concurrent;
using System.Reflection;
using Google.Protobuf;
using Microsoft.Extensions.DependencyInjection.Extensions;
using RailDrt.Common;
using RailDrt.Hosting.Messaging;
using RailDrt.Hosting.Storage;

namespace RailDrt.Hosting.Jobs;

/// <summary>
/// Takes scenarios of one kind from the bus. A command is only a hint to look at the ledger, so it may come twice or not at all:
/// whatever is dropped here, the studies service sends again once the job has been silent for a lease.
/// </summary>
internal sealed class Worker(string kind, ISolver solver, IServiceProvider services) : IHostedService
{
    private static readonly string Release = typeof(Worker).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    private readonly PlatformSettings _settings = services.GetRequiredService<PlatformSettings>();
    private readonly JobLedger _ledger = new(services.GetRequiredService<Stores>()[kind], services.GetRequiredService<PlatformSettings>().Lease);
    private readonly Artifacts _plans = PlansOf(services.GetRequiredService<Stores>(), kind);
    private readonly ILogger _log = services.GetRequiredService<ILogger<Worker>>();
    private readonly CancellationToken _stopping = services.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping;
    private readonly ConcurrentDictionary<Task, bool> _inHand = new();

    private Bus Bus => services.GetRequiredService<Bus>();

    public static Artifacts PlansOf(Stores stores, string kind) => new(stores[kind], "plans");

    public static void Add<TSolver>(IServiceCollection services, PlatformSettings settings, string kind)
        where TSolver : class, ISolver
    {
        Worker Of(IServiceProvider provider) => provider.GetRequiredKeyedService<Worker>(kind);
        services.TryAddSingleton<Cores>();
        services.AddSingleton<TSolver>().AddKeyedSingleton(kind, (provider, _) => new Worker(kind, provider.GetRequiredService<TSolver>(), provider))
            .AddSingleton<IHostedService>(Of)
            .AddInbox<SolveScenario>(Queues.Solve(kind), settings.Cores, (provider, command) => Of(provider).TakeAsync(command))
            .AddInbox<CancelJobs>(Queues.Cancel(kind), 1, (provider, command) => Of(provider).CancelAsync(command));
    }

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public async Task StopAsync(CancellationToken cancellationToken) =>
        await Task.WhenAll(_inHand.Keys).WaitAsync(cancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    private static PlanSummary Failure(string code, string message, string remedy) => new()
    {
        Status = SolveStatus.Failed,
        Problems = { new Problem { Severity = Severity.Error, Code = code, Message = message, Remedy = remedy } },
    };

    private async Task CancelAsync(CancelJobs command)
    {
        foreach (var id in command.JobIds)
        {
            await _ledger.CancelAsync(id);
        }
    }

    /// <summary>Holding the message keeps the broker from sending more than there are cores. A long solve goes on after it is let go.</summary>
    private async Task TakeAsync(SolveScenario command)
    {
        if (command.JobId.Length == 0 || command.SendTime is null)
        {
            throw new InvalidDataException("The command lacks its jobId or its sendTime.");
        }

        var work = WorkAsync(command);
        _inHand[work] = true;
        _ = work.ContinueWith(done => _inHand.TryRemove(done, out _), TaskScheduler.Default);
        await work.WaitAsync(_settings.LongestDelivery).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private async Task WorkAsync(SolveScenario command)
    {
        try
        {
            if (await _log.SitOutAsync(command.JobId, () => SettleAsync(command), _stopping) is { Result: { } result } job)
            {
                await _log.SitOutAsync(command.JobId, () => ReportAsync(command, job, result), _stopping);
            }
        }
        catch (OperationCanceledException) when (_stopping.IsCancellationRequested)
        {
            await Bus.SendAsync(Queues.Solve(kind), command).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
        catch (OperationCanceledException)
        {
            _log.HeldUp(command.JobId, "No core came free.");
        }
        catch (Exception error)
        {
            _log.BrokeDown(command.JobId, error);
        }
    }

    private async Task<bool> ReportAsync(SolveScenario command, JobRecord job, PlanSummary result)
    {
        if (result.HasObjective)
        {
            await solver.RememberAsync(command, result.PlanId);
        }

        await Bus.SendAsync(Queues.JobReports,
            new JobReported { JobId = command.JobId, CommandTime = command.SendTime, Attempt = job.Attempts, Result = result });
        _log.Ended(command.JobId, result.Status);
        return true;
    }

    /// <returns>The job's record, which has a result unless another worker is at it.</returns>
    private async Task<JobRecord> SettleAsync(SolveScenario command)
    {
        var (id, job) = (command.JobId, await _ledger.GetAsync(command.JobId));
        if (job.Result is not null || JobLedger.IsHeld(job))
        {
            return job;
        }

        var planId =
            ContentId.Of([.. new SolveScenario(command) { JobId = "", SendTime = null }.ToByteArray(), .. System.Text.Encoding.UTF8.GetBytes(Release)]);
        if (await _plans.NoteAsync(planId) is { } known)
        {
            return await _ledger.EndAsync(id, PlanSummary.Parser.ParseFrom(known));
        }

        if (job.Cancelled)
        {
            return await _ledger.EndAsync(id, new PlanSummary { Status = SolveStatus.Cancelled });
        }

        if (job.Attempts >= JobLedger.MostAttempts)
        {
            Telemetry.CountFailure(kind, "gave_up");
            return await _ledger.EndAsync(id,
                Failure("worker_died", $"{job.Attempts} workers died on this scenario.", "Give the workers more memory, or make it smaller."));
        }

        // A job on which a worker has died runs alone, so that it takes no other with it again.
        using var giveUp = CancellationTokenSource.CreateLinkedTokenSource(_stopping);
        giveUp.CancelAfter(_settings.LongestDelivery);
        using var cores = await services.GetRequiredService<Cores>().TakeAsync(all: job.Attempts > 0, giveUp.Token);
        return await _ledger.TryClaimAsync(id, job) is { } claimed ? await RunAsync(command, claimed, planId) : await _ledger.GetAsync(id);
    }

    private async Task<JobRecord> RunAsync(SolveScenario command, JobRecord job, string planId)
    {
        Telemetry.QueueWait.Record((DateTimeOffset.UtcNow - command.SendTime.ToDateTimeOffset()).TotalSeconds, new KeyValuePair<string, object?>("kind", kind));
        if (job.Attempts > 1)
        {
            Telemetry.CountFailure(kind, "worker_died");
        }

        try
        {
            await using var heartbeat = new Heartbeat(command, job.Attempts, _ledger, Bus, _settings.Lease, _stopping);
            var result = await SolveAsync(command, planId, heartbeat);
            return await _log.SitOutAsync(command.JobId, () => _ledger.EndAsync(command.JobId, result), _stopping);
        }
        catch (OperationCanceledException) when (_stopping.IsCancellationRequested)
        {
            await _ledger.HandBackAsync(command.JobId);
            throw;
        }
    }

    private async Task<PlanSummary> SolveAsync(SolveScenario command, string planId, Heartbeat heartbeat)
    {
        try
        {
            var solve = await _log.SitOutAsync(command.JobId, () => solver.PrepareAsync(command), heartbeat.Stop);
            var (plan, summary) = await Task.Factory.StartNew(() => Measured(solve, command, heartbeat),
                _stopping, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            _stopping.ThrowIfCancellationRequested();

            // Only a solve that ran its course answers the same question from another study.
            summary.PlanId = summary.Status is SolveStatus.Cancelled or SolveStatus.Failed ? ContentId.Of(plan) : planId;
            return PlanSummary.Parser.ParseFrom(
                await _log.SitOutAsync(command.JobId, () => _plans.AddAsync(summary.PlanId, plan.ToByteArray(), summary), _stopping));
        }
        catch (OperationCanceledException) when (!_stopping.IsCancellationRequested)
        {
            return new PlanSummary { Status = SolveStatus.Cancelled };
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            _log.BrokeDown(command.JobId, error);
            Telemetry.CountFailure(kind, "error");
            return Failure("defect", $"The solve broke down with {error.GetType().Name}.", "The worker's log has the details, under the study's trace id.");
        }
    }

    private (IMessage Plan, PlanSummary Summary) Measured(Solve solve, SolveScenario command, Heartbeat heartbeat)
    {
        using var span = Telemetry.Span($"solve {kind}");
        var (plan, summary) = solve(step => heartbeat.Progress = step, heartbeat.Stop);
        span?.SetTag("raildrt.job", command.JobId).SetTag("raildrt.status", summary.Status.ToString()).SetTag("raildrt.objective", summary.Objective);
        Telemetry.SolveTime.Record(summary.SolveS, new("kind", kind), new("status", summary.Status.ToString()));
        if (summary is { HasLowerBound: true, Objective: > 0 })
        {
            Telemetry.Gap.Record(1 - summary.LowerBound / summary.Objective, new KeyValuePair<string, object?>("kind", kind));
        }

        if (summary.Status == SolveStatus.Failed)
        {
            Telemetry.CountFailure(kind, "error");
        }

        return (plan, summary);
    }
}
