namespace RailDrt.Capacity.Tests;

internal static class Requests
{
    /// <summary>Passengers in a vehicle at the default parameters.</summary>
    public const double Riders = 16.8;

    public static CapacityPlan Solve(this CapacityRequest request) => CapacitySolver.Solve(request, cancellation: Given.Cancellation);

    public static CapacityRequest Random(int seed, int mostStations = 14)
    {
        var random = new Random(seed);
        var stations = random.Next(3, mostStations + 1);
        return new CapacityRequest
        {
            Network = Samples.RandomNetwork(random, stations, loopShare: 0.8),
            Demand = Samples.RandomDemand(random, stations, random.Next(2, stations), mostPassengers: random.Next(300, 900)),
            Parameters = new CapacityParameters
            {
                Seats = random.Next(6, 30),
                TrackCapacityVph = random.Next(30, 200),
                MinDeparturesPerHour = random.Next(4),
                WholeDepartures = seed % 2 == 0,
                ThroughServiceS = random.Next(40),
            },
        };
    }
}
