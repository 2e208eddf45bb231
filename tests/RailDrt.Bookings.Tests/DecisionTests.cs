namespace RailDrt.Bookings.Tests;

/// <summary>Hubs A, B and C, 600 s apart. One planned trip leaves A at 10,000, with 8 seats.</summary>
public class DecisionTests
{
    private BookingDay _day = Day(spare: 0);

    private static BookingDay Day(int spare) => new(new Railway(
        Railway.RulesOf(new() { Line = SampleLines.LineOf(600, 600), OnDemand = new() { Vehicles = spare } }, new()),
        SampleLines.TripsOf("V1 A>10000 10600>B>10645 11245>C")));

    private Booking Ask(string id, string journey, int earliest, int passengers = 1, int now = 0)
    {
        _day = _day.After(
            _day.Request(new Booking { Id = id, Origin = journey[..1], Destination = journey[1..], EarliestS = earliest, Passengers = passengers }, now));
        return _day.Bookings[id];
    }

    [Fact]
    public void Seats_are_counted_section_by_section_and_a_cancellation_frees_them()
    {
        Assert.Equal((10_000, 10_645, "no_seat"), (Ask("1", "AB", 9000, 8).PickupS, Ask("2", "BC", 9000, 8).PickupS, Ask("3", "AB", 9000).Reason));
        _day = _day.After(_day.Cancel("1", 0));
        Assert.Equal(("V1", "no_seat"), (Ask("4", "AB", 9000, 8).Vehicle, Ask("3", "AB", 9000).Reason));
    }

    [Theory]
    [InlineData("AX", 9000, 1, 0, "unknown_stop", null)]
    [InlineData("AA", 9000, 1, 0, "same_stop", null)]
    [InlineData("AC", 9000, 9, 0, "bad_party", null)]
    [InlineData("AC", 9000, 0, 0, "bad_party", null)]
    [InlineData("AC", 100, 1, 5000, "in_the_past", 10_000)]
    [InlineData("AC", 99_000, 1, 0, "outside_service_day", null)]
    [InlineData("AC", 8199, 1, 0, "no_seat", 10_000)]
    [InlineData("AC", 9000, 1, 10_001, "no_seat", null)]
    public void A_rejection_has_its_reason_and_the_nearest_time(string journey, int earliest, int passengers, int now, string reason, int? nearest)
    {
        var booking = Ask("1", journey, earliest, passengers, now);
        Assert.Equal((BookingState.Rejected, reason, nearest), (booking.State, booking.Reason, booking.HasNearestS ? booking.NearestS : null));
        Assert.DoesNotContain("X", booking.ToString());
    }

    [Fact]
    public void A_run_is_fetched_just_in_time_shared_extended_moved_within_its_window_and_dropped()
    {
        _day = Day(spare: 1);
        Assert.Equal(("D1", 20_000), (Ask("1", "CB", 20_000).Vehicle, _day.Bookings["1"].PickupS));
        Assert.Equal(19_700, _day.Runs[0].Calls[^1].ArrivalS);
        Assert.Equal((20_000, 1), (Ask("2", "CB", 19_000).PickupS, _day.Bookings["1"].Revision));
        Assert.Equal((21_000, 2, 2), (Ask("3", "BA", 21_000).PickupS, _day.Bookings["1"].Revision, _day.Runs.Count));
        Array.ForEach(["1", "2", "3"], id => _day = _day.After(_day.Cancel(id, 0)));
        Assert.Empty(_day.Runs);
    }

    [Fact]
    public void A_run_waits_at_a_hub_for_the_planned_trip()
    {
        _day = Day(spare: 2);
        Assert.Equal(("D2", 11_210), (Ask("1", "CA", 9800).Vehicle, _day.Bookings["1"].DropoffS));
    }

    [Theory]
    [InlineData("2030-03-31", "2030-03-31T06:00:00+02:00")]
    [InlineData("2030-10-27", "2030-10-27T06:00:00+01:00")]
    [InlineData("2030-07-01", "2030-07-01T06:00:00+02:00")]
    public void Six_oclock_is_six_oclock_when_the_clocks_change(string date, string instant)
    {
        var clock = ServiceClock.Of(DateOnly.Parse(date), TimeZoneInfo.FindSystemTimeZoneById("Europe/Paris"));
        Assert.Equal(21_600, clock.Seconds(DateTimeOffset.Parse(instant)));
        Assert.Equal(DateTimeOffset.Parse(instant), clock.Stamp(new Booking { PickupS = 21_600 }).PickupTime.ToDateTimeOffset());
    }
}
