using System.Diagnostics;
using RailDrt.Hosting.Messaging;

namespace RailDrt.Hosting.Jobs;

/// <summary>While a job is being solved: keeps its lease, looks whether it has been cancelled, and reports its progress.</summary>
internal sealed class Heartbeat : IAsyncDisposable
{
    /// <summary>A job that is over sooner costs no beat.</summary>
    private static readonly TimeSpan FirstBeat = TimeSpan.FromMilliseconds(200);

    private readonly CancellationTokenSource _stop;
    private readonly CancellationTokenSource _ended = new();
    private readonly Task _beating;

    public Heartbeat(SolveScenario command, int attempt, JobLedger ledger, Bus bus, TimeSpan lease, CancellationToken stopping)
    {
        _stop = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        var (period, started) = (TimeSpan.FromSeconds(Math.Min(1, lease.TotalSeconds / 5)), Stopwatch.GetTimestamp());

        // Each has its own loop, so that a broker that is away does not cost the lease.
        _beating = Task.WhenAll(
            RepeatAsync(period, async () => await ((await ledger.RenewAsync(command.JobId)).Cancelled ? _stop.CancelAsync() : Task.CompletedTask)),
            RepeatAsync(period, () => bus.SendAsync(Queues.JobReports, new JobReported
            {
                JobId = command.JobId,
                CommandTime = command.SendTime,
                Attempt = attempt,
                Progress = new SolveProgress(Progress) { ElapsedS = Stopwatch.GetElapsedTime(started).TotalSeconds },
            })));
    }

    /// <summary>Set when the job is cancelled or the process is stopping.</summary>
    public CancellationToken Stop => _stop.Token;

    public SolveProgress Progress { get; set; } = new();

    public async ValueTask DisposeAsync()
    {
        await _ended.CancelAsync();
        await _beating.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _stop.Dispose();
        _ended.Dispose();
    }

    private async Task RepeatAsync(TimeSpan period, Func<Task> beat)
    {
        // Thousands of beats would bury the study's trace, so they are in one that is not recorded.
        await Task.Delay(FirstBeat, _ended.Token);
        using var unrecorded = Telemetry.Unrecorded();
        while (true)
        {
            await Task.Run(beat).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await Task.Delay(period, _ended.Token);
        }
    }
}
