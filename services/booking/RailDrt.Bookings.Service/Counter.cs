using System.Collections.Concurrent;
using RailDrt.Common.Problems;

namespace RailDrt.Bookings.Service;

/// <summary>Takes requests and cancellations, by call or by event, to their service's desk, and has the answers announced.</summary>
internal sealed class Counter(BookingStore store, Announcer announcer)
{
    private const int LongestId = 200;
    private static readonly TimeSpan KeptIdle = TimeSpan.FromMinutes(30);

    private readonly ConcurrentDictionary<string, Desk> _desks = new();

    /// <exception cref="RpcException">NOT_FOUND.</exception>
    public async Task<Desk> DeskOfAsync(string serviceId) =>
        await FindAsync(serviceId) ?? throw Refusal(StatusCode.NotFound, $"No service {Wording.Quote(serviceId)} has been published.");

    /// <summary>A message that is malformed throws, and so goes to the error queue with the reason.</summary>
    public async Task TakeAsync(BookingCommand command)
    {
        try
        {
            await (command is not { Specversion: "1.0", Id.Length: > 0, Source.Length: > 0, Data: { } data }
                    ? throw new InvalidDataException("A CloudEvent needs specversion 1.0, id, source, type and data.")
                : command.Type == "raildrt.booking.requested" ? RequestAsync(data, isEvent: true)
                : command.Type == "raildrt.booking.cancelled" ? CancelAsync(data.ServiceId, data.Id, isEvent: true)
                : throw new InvalidDataException("The type must be raildrt.booking.requested or raildrt.booking.cancelled."));
        }
        catch (RpcException refusal)
        {
            throw new InvalidDataException(refusal.Status.Detail);
        }
    }

    /// <param name="isEvent">Whether the sender has no other way to hear the answer, so that a repeat is answered again.</param>
    public async Task<Booking> RequestAsync(RequestBookingRequest request, bool isEvent)
    {
        CheckIds(request.ServiceId, request.Id);
        if (request.EarliestTime is not { Seconds: >= 0 and < 200_000_000_000, Nanos: >= 0 and < 1_000_000_000 } earliest)
        {
            throw Refusal(StatusCode.InvalidArgument, "A request needs its earliestTime, such as 2030-01-31T08:00:00+01:00.");
        }

        if (await FindAsync(request.ServiceId) is not { } desk)
        {
            var nowhere = Decisions.Rejected(new Booking { ServiceId = request.ServiceId, Id = request.Id },
                "unknown_service", "No service with this id has been published.");
            if (isEvent)
            {
                await announcer.AnnounceAsync(nowhere);
            }

            return nowhere;
        }

        var asked = new Booking
        {
            Id = request.Id,
            Origin = request.Origin,
            Destination = request.Destination,
            Passengers = request.Passengers,
            EarliestS = desk.Clock.Seconds(earliest.ToDateTimeOffset()),
        };
        var (booking, isNew) = await DecideAsync(desk, request.Id, (day, now) => day.Request(asked, now));
        if (isEvent && !isNew)
        {
            await announcer.AnnounceAsync(desk.FirstAnswer(request.Id));
        }

        return booking;
    }

    public async Task<Booking> CancelAsync(string serviceId, string id, bool isEvent)
    {
        CheckIds(serviceId, id);
        var (booking, isNew) = await DecideAsync(await DeskOfAsync(serviceId), id, (day, now) => day.Cancel(id, now));
        if (isEvent && !isNew)
        {
            await announcer.AnnounceAsync(booking);
        }

        return booking;
    }

    private static void CheckIds(string serviceId, string id)
    {
        if (serviceId.Length is 0 or > LongestId || id.Length is 0 or > LongestId)
        {
            throw Refusal(StatusCode.InvalidArgument, $"A booking needs its serviceId and its id, each of up to {LongestId} characters.");
        }
    }

    private async Task<(Booking Booking, bool IsNew)> DecideAsync(Desk desk, string id, Func<BookingDay, int, Change> decide)
    {
        var (day, isNew, written) = await desk.DecideAsync(decide);
        await Task.WhenAll(written.Select(entry => announcer.TryAnnounceAsync(desk.Service, entry)));
        return (day.Bookings[id], isNew);
    }

    private async Task<Desk?> FindAsync(string serviceId)
    {
        if (!_desks.TryGetValue(serviceId, out var desk) && await store.Timetables.FindAsync(BookingStore.Key(serviceId)) is { } stored)
        {
            _desks.Where(other => DateTimeOffset.UtcNow - other.Value.LastUsed > KeptIdle).ToList().ForEach(idle => _desks.TryRemove(idle));
            desk = _desks.GetOrAdd(serviceId, _ => new Desk(ServiceDetail.Parser.ParseFrom(stored), store) { LastUsed = DateTimeOffset.UtcNow });
        }

        desk?.LastUsed = DateTimeOffset.UtcNow;
        return desk;
    }
}
