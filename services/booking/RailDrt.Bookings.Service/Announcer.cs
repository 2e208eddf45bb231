using System.Text;
using Google.Protobuf.WellKnownTypes;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using RailDrt.Common;
using RailDrt.Common.Settings;
using RailDrt.Hosting.Messaging;

namespace RailDrt.Bookings.Service;

/// <summary>
/// Sends the events of what has been stored. Whoever wrote an entry announces it. If they die first or the broker is away, any instance's
/// round does so a lease later. So every event is sent at least once.
/// </summary>
internal sealed class Announcer(BookingStore store, Bus bus, PlatformSettings settings, ILogger<Announcer> log) : BackgroundService
{
    private const string Source = "/raildrt/bookings";
    private static readonly TimeSpan WatchedAfterZero = TimeSpan.FromDays(4);

    public Task AnnounceAsync(Booking booking)
    {
        var type = $"raildrt.booking.{(booking is { State: BookingState.Confirmed, Revision: > 1 } ? "rescheduled" : SettingKey.Word(booking.State))}";
        var id = ContentId.Of(Encoding.UTF8.GetBytes($"{booking.ServiceId}/{booking.Revision}/{booking.Reason}/{booking.Id}"));
        return bus.PublishAsync(type, new BookingEvent
        {
            Specversion = "1.0",
            Id = id,
            Source = Source,
            Type = type,
            Subject = booking.Id,
            Time = DateTimeOffset.UtcNow.ToTimestamp(),
            Data = booking,
        });
    }

    /// <summary>An outage leaves the entry to the round, which is told to look at the service again.</summary>
    public async Task TryAnnounceAsync(PublishedService service, LogEntry entry)
    {
        try
        {
            if (IsOver(service))
            {
                await store.OpenServices.AddAsync(BookingStore.Key(service.Id), new OpenService { Service = service, IsAnnounced = true });
            }

            await AnnounceAsync(service.Id, entry);
        }
        catch (Exception error) when (error.IsOutage())
        {
            log.HeldUp(service.Id, error.Message);
        }
    }

    /// <summary>Sends whatever of one service is overdue, and stops watching it some days after its own.</summary>
    public async Task AttendAsync(OpenService open)
    {
        var (service, next) = (open.Service, new OpenService(open) { IsAnnounced = true });
        if (!open.IsAnnounced)
        {
            const string Type = "raildrt.service.published";
            await store.Services.AddAsync(BookingStore.Key(service.Id), service);
            await bus.PublishAsync(Type, new ServiceEvent
            {
                Specversion = "1.0",
                Id = service.Id,
                Source = Source,
                Type = Type,
                Subject = service.Id,
                Time = DateTimeOffset.UtcNow.ToTimestamp(),
                Data = service,
            });
        }

        var (entries, overdue) = (await store.EntriesAfterAsync(service.Id, open.AnnouncedTo),
            (DateTimeOffset.UtcNow - settings.Lease).ToUnixTimeMilliseconds());
        foreach (var entry in entries.TakeWhile(entry => entry.Unannounced.Count == 0 || entry.WrittenMs < overdue))
        {
            if (entry.Unannounced.Count > 0)
            {
                await AnnounceAsync(service.Id, entry);
            }

            next.AnnouncedTo = entry.Number;
        }

        if (IsOver(service) && entries.Count == 0)
        {
            await store.OpenServices.DeleteAsync(BookingStore.Key(service.Id));
        }
        else if (!next.Equals(open))
        {
            await store.OpenServices.ChangeAsync(BookingStore.Key(service.Id), _ => next);
        }
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var rounds = new PeriodicTimer(settings.Lease / 3);
        while (await rounds.WaitForNextTickAsync(stoppingToken))
        {
            await log.GuardAsync("The round of services", async () =>
            {
                foreach (var open in await store.OpenServices.ListAsync(new IdRange()))
                {
                    await log.GuardAsync(open.Service.Id, () => AttendAsync(open));
                }
            });
        }
    }

    private static bool IsOver(PublishedService service) => DateTimeOffset.UtcNow - service.ZeroTime.ToDateTimeOffset() > WatchedAfterZero;

    private async Task AnnounceAsync(string serviceId, LogEntry entry)
    {
        // Different bookings go side by side, and one booking's versions in their order.
        await Task.WhenAll(entry.Unannounced.Select(index => entry.Bookings[index]).GroupBy(booking => booking.Id).Select(async versions =>
        {
            foreach (var booking in versions)
            {
                await AnnounceAsync(booking);
            }
        }));
        await store.Log.ChangeAsync(BookingStore.Key(serviceId, entry.Number), stored =>
        {
            stored?.Unannounced.Clear();
            return stored;
        });
    }
}
