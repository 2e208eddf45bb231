using System.Threading.Channels;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace RailDrt.Studies.Service.Tracking;

/// <summary>
/// Does whatever is next for each open study: at once when asked, and for all of them a few times in each lease. It works only
/// from the store, so a new study and one left by a crash take the same path.
/// </summary>
internal sealed class Shepherd(StudyStore store, JobSender sender, Gatherer gatherer, PlatformSettings settings, ILogger<Shepherd> log) : BackgroundService
{
    private readonly Channel<string> _asked = Channel.CreateUnbounded<string>();

    public void Attend(string id) => _asked.Writer.TryWrite(id);

    /// <param name="indices">Of the scenarios to stop; none for the whole study.</param>
    public async Task CancelAsync(string id, int[] indices)
    {
        if (indices.Length == 0)
        {
            await store.OpenStudies.ChangeAsync(id, open => open is null ? null : new OpenStudy(open) { Cancelled = true });
        }
        else if (await store.OpenStudies.GetAsync(id) is { HasJobs: false } open)
        {
            await sender.OpenAsync(open);
        }

        foreach (var index in indices.Distinct())
        {
            await store.OpenJobs.ChangeAsync(StudyStore.JobId(id, index), job => job is null ? null : new OpenJob(job) { Cancelled = true });
        }

        Attend(id);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (!stoppingToken.IsCancellationRequested)
        {
            await log.GuardAsync("The round of open studies", async () =>
            {
                foreach (var open in (await store.OpenStudies.ListAsync(new IdRange())).TakeWhile(_ => !stoppingToken.IsCancellationRequested))
                {
                    await log.GuardAsync(open.Study.Id, () => AdvanceAsync(open.Study.Id, isRoutine: true));
                }
            });

            using var nextRound = CancellationTokenSource.CreateLinkedTokenSource(stoppingToken);
            nextRound.CancelAfter(settings.Lease / 5);
            await AttendAskedAsync(nextRound.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task AttendAskedAsync(CancellationToken until)
    {
        while (await _asked.Reader.ReadAsync(until) is var id)
        {
            await log.GuardAsync(id, () => AdvanceAsync(id, isRoutine: false));
        }
    }

    private async Task AdvanceAsync(string id, bool isRoutine)
    {
        if (await store.OpenStudies.GetAsync(id) is not { } open || (isRoutine && !await sender.HasWorkAsync(open)))
        {
            return;
        }

        using var span = Telemetry.Resume("advance study", open.TraceParent);
        if (!open.HasJobs)
        {
            await sender.OpenAsync(open);
        }

        await sender.SendDueAsync(open);
        await gatherer.FinishIfDoneAsync(id);
    }
}
