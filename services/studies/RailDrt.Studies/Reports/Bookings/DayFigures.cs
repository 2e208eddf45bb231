using RailDrt.Studies.Outputs;
using static RailDrt.Studies.Reports.Figures;

namespace RailDrt.Studies.Reports.Bookings;

/// <summary>How well a day's vehicles served its requests.</summary>
internal sealed class DayFigures
{
    public static readonly (string Label, string Column, Func<DayFigures, double> Value, Func<double, string> Text)[] All =
    [
        ("Requests confirmed", "confirmed_share", day => day.ConfirmedShare, Percent),
        ("Passengers carried", "passengers", day => day._confirmed.Sum(booking => booking.Passengers), Number),
        ("Mean wait", "mean_wait_s", day => day.Mean(booking => booking.PickupS - booking.EarliestS), Duration),
        ("Mean ride", "mean_ride_s", day => day.Mean(booking => booking.DropoffS - booking.PickupS), Duration),
        ("Vehicle-km", "vehicle_km", day => day.VehicleKm, Number),
        ("Seat-km taken", "load_factor", day => day._load, Percent),
    ];

    private readonly List<Booking> _confirmed;
    private readonly double _load;

    public DayFigures(ServiceDetail day)
    {
        var km = day.Rules.Line.KmOfPoints([]);
        _confirmed = [.. day.Bookings.Where(booking => booking.State == BookingState.Confirmed)];
        ConfirmedShare = (double)_confirmed.Count / Math.Max(1, day.Bookings.Count(booking => booking.State != BookingState.Cancelled));
        VehicleKm = day.Trips.Concat(day.Runs).Sum(trip => Math.Abs(km[trip.Calls[^1].Point] - km[trip.Calls[0].Point]));
        _load = VehicleKm == 0
            ? 0
            : _confirmed.Sum(booking => booking.Passengers * Math.Abs(km[booking.Destination] - km[booking.Origin])) / (VehicleKm * day.Rules.Parameters.Seats);
    }

    public double ConfirmedShare { get; }

    public double VehicleKm { get; }

    private double Mean(Func<Booking, double> seconds) => _confirmed.Select(seconds).DefaultIfEmpty().Average();
}
