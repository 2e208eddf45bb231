using Google.Protobuf.WellKnownTypes;

namespace RailDrt.Bookings;

/// <summary>
/// Turns instants into seconds of a timetable and back. As in GTFS they count from twelve hours before noon, so on a day on which the
/// clocks change, 06:00 is still six o'clock, and every run still takes its time.
/// </summary>
internal readonly record struct ServiceClock(DateTimeOffset Zero)
{
    /// <summary>About thirty years, which is as good as any further time and leaves room for sums.</summary>
    private const int FarSeconds = 1_000_000_000;

    public static ServiceClock Of(DateOnly date, TimeZoneInfo zone)
    {
        var noon = date.ToDateTime(new TimeOnly(12, 0));
        return new ServiceClock(new DateTimeOffset(noon, zone.GetUtcOffset(noon)).AddHours(-12));
    }

    public int Seconds(DateTimeOffset instant) => (int)Math.Clamp(Math.Ceiling((instant - Zero).TotalSeconds), -FarSeconds, FarSeconds);

    /// <summary>The booking with an instant for each of its times.</summary>
    public Booking Stamp(Booking booking) => new(booking)
    {
        EarliestTime = At(booking.Origin.Length + booking.Reason.Length > 0, booking.EarliestS),
        PickupTime = At(booking.HasPickupS, booking.PickupS),
        DropoffTime = At(booking.HasDropoffS, booking.DropoffS),
        NearestTime = At(booking.HasNearestS, booking.NearestS),
    };

    private Timestamp? At(bool isSet, int seconds) => isSet ? Zero.AddSeconds(seconds).ToTimestamp() : null;
}
