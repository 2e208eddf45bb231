using System.Text;
using System.Text.Json.Nodes;

namespace RailDrt.Platform.Tests;

public class BookingTests(Deployment deployment) : DeployedTest(deployment)
{
    private static List<string> Confirmed(BookingApp app) =>
        [.. app.Answers.Where(answer => (string)answer["type"] == "raildrt.booking.confirmed").Select(answer => (string)answer["subject"]).Distinct().Order()];

    private async Task<List<string>> StoredAsync(BookingApp app) =>
        [.. (await Door.Bookings.GetServiceAsync(new() { Id = app.Service.Id })).Bookings.Where(booking => booking.State == BookingState.Confirmed)
            .Select(booking => booking.Id).Order()];

    [Fact]
    public async Task Two_instances_give_the_last_8_seats_to_exactly_8_of_200()
    {
        await Cluster.StartAsync("bookings-2");
        await using var app = await BookingApp.StartAsync(Door, Broker);
        Assert.Equal(2u, await app.Listener.Channel.ConsumerCountAsync(BookingApp.Queue));
        await Task.WhenAll(Enumerable.Range(0, 200).Select(i => app.RequestAsync($"b{i}")));
        await app.AllAnsweredAsync(200);
        Assert.Equal(8, Confirmed(app).Count);
        Assert.Equal(Confirmed(app), await StoredAsync(app));
        Assert.Equal("2050-06-01T04:50:00Z", (string)app.Answers.Find(answer => (string)answer["data"]["reason"] == "no_seat")["data"]["nearestTime"]);
        Assert.NotEmpty(app.Listener.Events(app.Service.Id, "raildrt.service.published"));
    }

    [Fact]
    public async Task A_repeat_gets_the_same_answer_and_an_early_cancellation_is_honoured()
    {
        await using var app = await BookingApp.StartAsync(Door, Broker);
        await app.SendAsync("raildrt.booking.cancelled", new { serviceId = app.Service.Id, id = "early" });
        await app.AnswersAsync("early");
        await Task.WhenAll(app.RequestAsync("early"), app.RequestAsync("twice", passengers: 4), app.RequestAsync("twice", passengers: 4));
        Assert.Single((await app.AnswersAsync("twice", 2)).DistinctBy(answer => $"{answer["id"]}{answer["data"]}"));
        Assert.All(await app.AnswersAsync("early", 2), answer => Assert.Equal("raildrt.booking.cancelled", (string)answer["type"]));
        await app.RequestAsync("rest", passengers: 4);
        await app.AnswersAsync("rest");
        Assert.Equal(["rest", "twice"], await StoredAsync(app));
    }

    [Fact]
    public async Task After_a_kill_every_promise_is_still_there_and_every_request_is_answered()
    {
        await Cluster.StartAsync("bookings-2");
        await using var app = await BookingApp.StartAsync(Door, Broker);
        await Task.WhenAll(Enumerable.Range(0, 1500).Select(i => app.RequestAsync($"b{i}", $"2050-06-01T{6 + i / 100:00}:00:00+02:00")));
        await app.AnswersAsync("b0");
        Cluster.KillAllBut("catalog", "demand", "capacity", "timetable", "studies");
        Assert.InRange(app.Answers.Count, 1, 1499);
        await Cluster.StartAsync("bookings");
        await app.AllAnsweredAsync(1500);
        Assert.Equal(Confirmed(app), await StoredAsync(app));
        Assert.Equal(1500, app.Answers.DistinctBy(answer => $"{answer["id"]}{answer["data"]}").Count());
    }

    [Fact]
    public async Task What_a_call_changed_while_the_broker_was_away_is_announced_after_a_crash()
    {
        await using var app = await BookingApp.StartAsync(Door, Broker);
        await Broker.StopAsync();
        await Door.Bookings.CancelBookingAsync(new() { ServiceId = app.Service.Id, Id = "quiet" });
        Cluster["bookings"].Kill();
        await Broker.StartAsync();
        await Cluster.StartAsync(Cluster.Services);
        Assert.Equal("raildrt.booking.cancelled", (string)(await app.AnswersAsync("quiet"))[0]["type"]);
    }

    [Fact]
    public async Task A_malformed_event_goes_to_the_error_queue_with_its_reason_and_blocks_nothing()
    {
        await using var app = await BookingApp.StartAsync(Door, Broker);
        await app.SendAsync("{not json");
        await app.SendAsync("{}", contentType: null);
        await app.SendAsync("raildrt.booking.wished", new { });
        await app.RequestAsync("when", earliest: "tomorrow");
        await app.SendAsync("raildrt.booking.requested", new { serviceId = app.Service.Id, id = "timeless" });
        await app.RequestAsync("good");
        await app.AnswersAsync("good");
        await app.Listener.Channel.QueueDeclareAsync($"{BookingApp.Queue}_error", durable: true, exclusive: false, autoDelete: false);
        List<string> reasons = [];
        await Wait.UntilAsync(async () =>
        {
            var failed = await app.Listener.Channel.BasicGetAsync($"{BookingApp.Queue}_error", autoAck: true);
            reasons.AddRange(failed is null ? [] : [Encoding.UTF8.GetString((byte[])failed.BasicProperties.Headers["MT-Fault-Message"])]);
            return reasons.Count == 5;
        });
        Assert.All(["invalid start", "specversion", "type must be", "tomorrow", "earliestTime"],
            word => Assert.Contains(reasons, reason => reason.Contains(word)));
    }

    [Fact]
    public async Task Rejections_have_their_reasons_on_a_day_on_which_the_clocks_change()
    {
        await using var app = await BookingApp.StartAsync(Door, Broker, "2050-03-27");
        const string Morning = "2050-03-27T05:45:00+02:00";
        await Task.WhenAll(app.RequestAsync("1", Morning, origin: "Atlantis"), app.RequestAsync("2", "2020-03-26T06:00:00Z"),
            app.RequestAsync("3", Morning, passengers: 9), app.RequestAsync("4", Morning));
        await app.AllAnsweredAsync(4);
        var answers = app.Answers.OrderBy(answer => (string)answer["subject"]).Select(answer => answer["data"]).ToList();
        Assert.Equal(["unknown_stop", "in_the_past", "bad_party", ""], answers.Select(answer => (string)answer["reason"]));
        Assert.Equal(("2050-03-26T22:00:00+00:00", "2050-03-27T04:00:00Z"),
            ($"{app.Service.ZeroTime.ToDateTimeOffset():yyyy-MM-ddTHH:mm:sszzz}", (string)answers[3]["pickupTime"]));
    }

    [Fact]
    public async Task A_booking_over_REST_reschedules_another_and_both_are_demand_for_a_study()
    {
        await using var app = await BookingApp.StartAsync(Door, Broker, spare: 1);
        await app.RequestAsync("first", "2050-06-01T23:00:00+02:00", passengers: 5);
        await app.AnswersAsync("first");
        var second = await Door.Rest.PostAsync($"/v1/services/{app.Service.Id}/bookings", new StringContent(
            """{"id": "second", "origin": "LMX", "destination": "QLN", "earliestTime": "2050-06-01T23:10:00+02:00", "passengers": 3}""",
            Encoding.UTF8, "application/json"));
        Assert.Equal("D1", (string)JsonNode.Parse(await second.Content.ReadAsStringAsync())["vehicle"]);
        var moved = (await app.AnswersAsync("first", 2))[1];
        Assert.Equal(("raildrt.booking.rescheduled", "2050-06-01T21:10:00Z"), ((string)moved["type"], (string)moved["data"]["pickupTime"]));

        var definition =
            new StudyDefinition { Text = $"{{kind: capacity, network: {{stations: s, links: l}}, demand: {{bookings: [{app.Service.Id}], scale: 10}}}}" };
        (definition.Files["s"], definition.Files["l"]) = (await Door.UploadAsync("id\nLMX\nQLN"u8.ToArray()),
            await Door.UploadAsync("from,to,km\nLMX,QLN,27"u8.ToArray()));
        Assert.Equal(80, (await Door.Studies.CheckStudyAsync(new() { Definition = definition })).Scenarios[0].Demand.Summary.PassengersPerHour);
    }

    [Fact]
    public async Task A_client_in_Node_books_and_cancels_by_event()
    {
        await using var app = await BookingApp.StartAsync(Door, Broker);
        using var client = Node("book.mjs", app.Service.Id, "LMX", "QLN", "2050-06-01T05:50:00+02:00");
        Assert.True(await client.ExitAsync() == 0, client.Output);
        Assert.Matches("confirmed.*04:00:00Z.*\n.*cancelled", client.Output);
    }
}
