using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace RailDrt.Bookings.Service;

/// <summary>
/// One service's day in this process. The store has its log, and deciding is writing the next entry: where another instance was first,
/// this one reads on and decides again. So no seat is sold twice. Requests that come together share an entry, and so one write.
/// </summary>
internal sealed class Desk(ServiceDetail published, BookingStore store) : IDisposable
{
    private const int MostInEntry = 256;
    private const int MostBookings = 200_000;
    private static readonly TimeSpan LongestBatch = TimeSpan.FromMilliseconds(100);

    private readonly SemaphoreSlim _turn = new(1);
    private readonly ConcurrentQueue<Waiting> _waiting = new();
    private readonly ConcurrentDictionary<string, Booking> _firstAnswers = new();
    private BookingDay _day = new(new Railway(published.Rules, published.Trips));
    private LogEntry _last = new() { NowS = int.MinValue };

    public PublishedService Service => published.Service;

    public ServiceClock Clock { get; } = new(published.Service.ZeroTime.ToDateTimeOffset());

    public DateTimeOffset LastUsed { get; set; }

    public Booking FirstAnswer(string id) => _firstAnswers[id];

    public async Task<BookingDay> ReadAsync()
    {
        await _turn.WaitAsync();
        try
        {
            await CatchUpAsync();
            return _day;
        }
        finally
        {
            _turn.Release();
        }
    }

    /// <summary>Makes a decision and stores it.</summary>
    /// <returns>The day after it, whether it changed anything, and the entry that this call wrote and is to announce, if any.</returns>
    public async Task<(BookingDay Day, bool IsNew, List<LogEntry> Written)> DecideAsync(Func<BookingDay, int, Change> decide)
    {
        var (mine, written) = (new Waiting(decide), new List<LogEntry>());
        _waiting.Enqueue(mine);
        await _turn.WaitAsync();
        try
        {
            while (mine is { Day: null, Failure: null })
            {
                if (await CommitAsync() is { } entry)
                {
                    written.Add(entry);
                }
            }
        }
        finally
        {
            _turn.Release();
        }

        mine.Failure?.Throw();
        return (mine.Day!, mine.IsNew, written);
    }

    public void Dispose() => _turn.Dispose();

    /// <summary>Settles the first of those who wait, unless another instance writes first.</summary>
    private async Task<LogEntry?> CommitAsync()
    {
        var batch = _waiting.Take(MostInEntry).ToList();
        try
        {
            await CatchUpAsync();
            var entry = Decide(batch);
            if (entry.Bookings.Count > 0 && !ReferenceEquals(await store.Log.AddAsync(BookingStore.Key(Service.Id, entry.Number), entry), entry))
            {
                batch.ForEach(each => each.Failure = null);
                batch.Clear();
                return null;
            }

            Apply(entry.Bookings.Count > 0 ? [entry] : []);
            batch.ForEach(each => each.Day = _day);
            return entry.Unannounced.Count > 0 ? entry : null;
        }
        catch (Exception error)
        {
            batch.ForEach(each => each.Failure = ExceptionDispatchInfo.Capture(error));
            return null;
        }
        finally
        {
            batch.ForEach(each => _waiting.TryDequeue(out _));
        }
    }

    /// <summary>Decides in turn, and drops from the batch those for whom there is no time now.</summary>
    private LogEntry Decide(List<Waiting> batch)
    {
        var (day, started) = (_day, DateTimeOffset.UtcNow);
        var entry =
            new LogEntry { Number = _last.Number + 1, NowS = Math.Max(_last.NowS, Clock.Seconds(started)), WrittenMs = started.ToUnixTimeMilliseconds() };
        var count = 0;
        for (; count < batch.Count && (count == 0 || DateTimeOffset.UtcNow - started < LongestBatch); count++)
        {
            try
            {
                var change = batch[count].Decide(day, entry.NowS);
                if (day.Bookings.Count >= MostBookings && change.Bookings.Any(booking => !day.Bookings.ContainsKey(booking.Id)))
                {
                    throw Refusal(StatusCode.ResourceExhausted, $"A service takes {MostBookings:N0} requests.");
                }

                foreach (var booking in change.Bookings)
                {
                    if (booking.Revision != day.Bookings.GetValueOrDefault(booking.Id)?.Revision)
                    {
                        entry.Unannounced.Add(entry.Bookings.Count);
                    }

                    entry.Bookings.Add(Clock.Stamp(new Booking(booking) { ServiceId = Service.Id }));
                }

                (day, batch[count].IsNew, entry.HasNewRuns) = (day.After(change), change.Bookings.Count > 0, entry.HasNewRuns || change.Runs is not null);
            }
            catch (Exception error)
            {
                batch[count].Failure = ExceptionDispatchInfo.Capture(error);
            }
        }

        batch.RemoveRange(count, batch.Count - count);
        if (entry.HasNewRuns)
        {
            entry.Runs.AddRange(day.Runs);
        }

        return entry;
    }

    private async Task CatchUpAsync() => Apply(await store.EntriesAfterAsync(Service.Id, _last.Number));

    private void Apply(List<LogEntry> entries)
    {
        foreach (var entry in entries)
        {
            (_day, _last) = (_day.After(new Change(entry.Bookings, entry.HasNewRuns ? entry.Runs : null)), entry);
            entry.Bookings.ToList().ForEach(booking => _firstAnswers.TryAdd(booking.Id, booking));
        }
    }

    private sealed class Waiting(Func<BookingDay, int, Change> decide)
    {
        public Func<BookingDay, int, Change> Decide => decide;

        public BookingDay? Day { get; set; }

        public bool IsNew { get; set; }

        public ExceptionDispatchInfo? Failure { get; set; }
    }
}
