using RailDrt.Hosting.Storage;

namespace RailDrt.Hosting.Jobs;

/// <summary>What the workers of a service agree on through their store: who holds a job, how many have died on it, and how it ended.</summary>
internal sealed class JobLedger(IStore store, TimeSpan lease)
{
    public const int MostAttempts = 3;

    private readonly Records<JobRecord> _jobs = new(store, "jobs");

    private static long NowMs => DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();

    private long LeaseEndMs => NowMs + (long)lease.TotalMilliseconds;

    public static bool IsHeld(JobRecord job) => job.LeaseEndMs > NowMs;

    public async Task<JobRecord> GetAsync(string id) => await _jobs.GetAsync(id) ?? new JobRecord();

    /// <summary>Takes the job, if it is still as it was seen and nobody holds it.</summary>
    public Task<JobRecord?> TryClaimAsync(string id, JobRecord seen) => _jobs.ChangeAsync(id, job =>
        seen.Equals(job ?? new JobRecord()) && !IsHeld(seen) ? new JobRecord(seen) { LeaseEndMs = LeaseEndMs, Attempts = seen.Attempts + 1 } : null);

    public Task<JobRecord> RenewAsync(string id) => ChangeAsync(id, job => job.LeaseEndMs = LeaseEndMs);

    /// <summary>Frees the job for another worker, and counts nothing against it.</summary>
    public Task HandBackAsync(string id) => ChangeAsync(id, job => (job.LeaseEndMs, job.Attempts) = (0, Math.Max(0, job.Attempts - 1)));

    public Task CancelAsync(string id) => ChangeAsync(id, job => job.Cancelled = true);

    /// <summary>The first result stands.</summary>
    public Task<JobRecord> EndAsync(string id, PlanSummary result) => ChangeAsync(id, job => job.Result ??= result);

    private async Task<JobRecord> ChangeAsync(string id, Action<JobRecord> change) => (await _jobs.ChangeAsync(id, job =>
    {
        job ??= new JobRecord();
        change(job);
        return job;
    }))!;
}
