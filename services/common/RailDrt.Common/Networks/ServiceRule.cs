using RailDrt.Common.Problems;

namespace RailDrt.Common.Networks;

/// <summary>Which pairs of stations get vehicles, and how many.</summary>
internal readonly struct ServiceRule(CapacityParameters parameters)
{
    /// <summary>Keeps a pair that is exactly on a threshold from falling under it by a rounding error.</summary>
    private const double Slack = 1e-9;

    private readonly double _riders = parameters.LoadFactor * parameters.Seats;
    private readonly double _least = parameters.MinDeparturesPerHour;
    private readonly bool _whole = parameters.WholeDepartures;

    /// <summary>Vehicles an hour for a pair's demand; 0 if it is not served.</summary>
    public double VehiclesPerHour(double passengersPerHour)
    {
        var vehicles = passengersPerHour / _riders;
        return vehicles + Slack < _least ? 0 : _whole ? Math.Floor(vehicles + 0.5 + Slack) : vehicles;
    }

    /// <summary>Reports it, with what to change, if even the busiest pair gets no vehicle.</summary>
    public void CheckAnyServed(double busiestPassengersPerHour, ProblemList problems)
    {
        if (VehiclesPerHour(busiestPassengersPerHour) > 0)
        {
            return;
        }

        var vehicles = busiestPassengersPerHour / _riders;
        var roundsToNothing = _whole && vehicles < 0.5;
        var change = roundsToNothing
            ? "Set parameters.min_departures_per_hour to 0 and parameters.whole_departures to false"
            : $"Lower parameters.min_departures_per_hour to {Math.Floor(vehicles * 100) / 100} or less";
        problems.Error("nobody_served", Place.OfKey("parameters.min_departures_per_hour"),
            $"No pair of stations reaches the minimum frequency of {Math.Max(_least, roundsToNothing ? 0.5 : 0)} departures an hour. " +
            $"The busiest has {busiestPassengersPerHour:G4} passengers an hour, which fill {vehicles:G3} vehicles of {_riders:0.##} passengers.",
            $"{change}, use fewer parameters.seats, or raise the demand.");
    }
}
