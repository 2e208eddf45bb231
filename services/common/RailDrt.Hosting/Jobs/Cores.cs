namespace RailDrt.Hosting.Jobs;

/// <summary>The cores that this process may solve on, one solve to each, so that a time limit is real solver time.</summary>
internal sealed class Cores(PlatformSettings settings) : IDisposable
{
    private readonly SemaphoreSlim _turn = new(1);
    private readonly SemaphoreSlim _free = new(settings.Cores);

    /// <summary>Waits for one core, or for all of them.</summary>
    public async Task<IDisposable> TakeAsync(bool all, CancellationToken giveUp)
    {
        var held = new Held(_free);
        await _turn.WaitAsync(giveUp);
        try
        {
            for (; held.Count < (all ? settings.Cores : 1); held.Count++)
            {
                await _free.WaitAsync(giveUp);
            }

            return held;
        }
        catch (OperationCanceledException)
        {
            held.Dispose();
            throw;
        }
        finally
        {
            _turn.Release();
        }
    }

    public void Dispose()
    {
        _turn.Dispose();
        _free.Dispose();
    }

    private sealed class Held(SemaphoreSlim free) : IDisposable
    {
        public int Count { get; set; }

        public void Dispose()
        {
            if (Count > 0)
            {
                free.Release(Count);
            }
        }
    }
}
