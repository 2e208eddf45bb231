using RailDrt.Common.Networks;
using RailDrt.Common.Problems;

namespace RailDrt.Demand;

/// <summary>The models that give every ordered pair of stations a weight, and scale the weights to a total.</summary>
internal static class DemandModels
{
    private static readonly Place ModelKey = Place.OfKey("demand.model");

    private delegate double PairWeight(int origin, int destination);

    public static DemandMatrix? Spread(Network network, DemandSource source, ProblemList problems)
    {
        var weight = source.Model switch
        {
            DemandModel.Gravity => Gravity(network, source.Exponent, problems),
            DemandModel.Closeness => Closeness(network, problems),
            _ => (_, _) => 1,
        };
        if (weight is null)
        {
            return null;
        }

        var demand = Weigh(network.Stations.Count, weight);
        var total = demand.Rows.Sum(row => row.PassengersPerHour.Sum());
        if (total == 0 || !double.IsFinite(total))
        {
            problems.Error("no_demand", ModelKey, "The model gives no pair of stations a usable weight.",
                "Give at least two stations a weight above 0, and keep stations apart.");
            return null;
        }

        foreach (var passengers in demand.Rows.Select(row => row.PassengersPerHour))
        {
            for (var i = 0; i < passengers.Count; i++)
            {
                passengers[i] = passengers[i] * source.PassengersPerHour / total;
            }
        }

        return demand;
    }

    private static DemandMatrix Weigh(int stations, PairWeight weight)
    {
        var demand = new DemandMatrix();
        for (var origin = 0; origin < stations; origin++)
        {
            var row = new DemandRow { Origin = origin };
            row.Destinations.Capacity = row.PassengersPerHour.Capacity = stations - 1;
            for (var destination = 0; destination < stations; destination++)
            {
                if (destination != origin && weight(origin, destination) is > 0 and var share)
                {
                    row.Destinations.Add(destination);
                    row.PassengersPerHour.Add(share);
                }
            }

            if (row.Destinations.Count > 0)
            {
                demand.Rows.Add(row);
            }
        }

        return demand;
    }

    private static PairWeight? Gravity(Network network, double exponent, ProblemList problems)
    {
        var stations = network.Stations.ToArray();
        var masses = Array.ConvertAll(stations, station => station.HasWeight ? station.Weight : 1);
        if (exponent == 0)
        {
            return (origin, destination) => masses[origin] * masses[destination];
        }

        var errors = problems.ErrorCount;
        var active = stations.Where((_, index) => masses[index] > 0).ToList();
        if (active.FindAll(station => !station.HasPosition()) is { Count: > 0 } lost)
        {
            problems.Error("missing_position", ModelKey,
                $"The gravity model needs coordinates, which are missing for {Wording.Count(lost.Count, "station")}, such as {Wording.Quote(lost[0].Id)}.",
                "Give lat and lon, or x_km and y_km; or choose closeness or uniform.");
        }

        foreach (var twins in active.Where(Geometry.HasPosition).GroupBy(station => (station.Geo, station.Plane)).Where(place => place.Count() > 1))
        {
            problems.Error("same_place", ModelKey,
                $"{Wording.List(twins.Take(5).Select(station => Wording.Quote(station.Id)))} are at the same place, where gravity is infinite.",
                "Merge them, correct their coordinates, or give all but one a weight of 0.");
        }

        return problems.ErrorCount > errors ? null : (origin, destination) => masses[origin] * masses[destination] is > 0 and var mass
            ? mass / Math.Pow(Geometry.DistanceKm(stations[origin], stations[destination]) ?? 0, exponent)
            : 0;
    }

    private static PairWeight? Closeness(Network network, ProblemList problems)
    {
        var distances = new NetworkDistances(network);
        var closeness = new double[network.Stations.Count];
        for (var station = 0; station < closeness.Length; station++)
        {
            var km = distances.From(station);
            if (Array.FindIndex(km, double.IsInfinity) is >= 0 and var unreached)
            {
                problems.Error("not_connected", ModelKey,
                    $"Closeness needs the distance from {Wording.Quote(network.Stations[station].Id)} to {Wording.Quote(network.Stations[unreached].Id)}, " +
                    "and they are not connected.", "Add the missing links, or check one_way.");
                return null;
            }

            closeness[station] = 1 / km.Sum();
        }

        return (origin, destination) => closeness[origin] + closeness[destination];
    }
}
