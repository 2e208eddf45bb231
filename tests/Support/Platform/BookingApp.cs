using System.Text.Json;
using System.Text.Json.Nodes;
using RabbitMQ.Client;

namespace RailDrt.Tests;

/// <summary>An operator's app: it sends plain JSON to the queue, and hears the answers for its service.</summary>
internal sealed class BookingApp(Listener listener, PublishedService service) : IAsyncDisposable
{
    public const string Queue = "raildrt.bookings.requests";

    public Listener Listener => listener;

    public PublishedService Service => service;

    public List<JsonNode> Answers => [.. listener.Messages.Where(message => (string?)message["data"]?["serviceId"] == service.Id)];

    /// <summary>Publishes Limoux–Quillan, with a departure every 50 minutes from 06:00.</summary>
    public static async Task<BookingApp> StartAsync(FrontDoor door, Broker broker, string date = "2050-06-01", int spare = 0, int seats = 8)
    {
        var listener = await Listener.StartAsync(broker);
        var study = await door.WhenEndedAsync(await door.SubmitAsync(
            $"{{kind: timetable, objective: clock_face, line.stops: stops.csv, parameters: {{interval_s: "
                + $"3000, first_departure_s: 21600, last_departure_s: 79200, seats: {seats}}}}}"));
        return new BookingApp(listener, await door.Bookings.PublishServiceAsync(
            new() { StudyId = study.Id, Date = date, TimeZone = "Europe/Paris", OnDemand = new() { Vehicles = spare } }));
    }

    public Task RequestAsync(string id, string earliest = "2050-06-01T05:50:00+02:00", string origin = "LMX", string destination = "QLN", int passengers = 1) =>
        SendAsync("raildrt.booking.requested", new { serviceId = service.Id, id, origin, destination, earliestTime = earliest, passengers });

    public Task SendAsync(string type, object data) =>
        SendAsync(JsonSerializer.Serialize(new { specversion = "1.0", id = Guid.NewGuid(), source = "/test", type, data }));

    public async Task SendAsync(string body, string? contentType = "application/cloudevents+json") =>
        await listener.Channel.BasicPublishAsync("", Queue, true,
            new BasicProperties { Persistent = true, ContentType = contentType }, System.Text.Encoding.UTF8.GetBytes(body));

    public async Task<List<JsonNode>> AnswersAsync(string id, int count = 1)
    {
        await Wait.UntilAsync(() => Answers.Count(answer => (string?)answer["subject"] == id) >= count);
        return Answers.FindAll(answer => (string?)answer["subject"] == id);
    }

    public Task AllAnsweredAsync(int bookings) => Wait.UntilAsync(() => Answers.DistinctBy(answer => (string?)answer["subject"]).Count() >= bookings);

    public ValueTask DisposeAsync() => listener.DisposeAsync();
}
