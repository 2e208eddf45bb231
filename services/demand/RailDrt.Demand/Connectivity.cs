using RailDrt.Common.Networks;
using RailDrt.Common.Problems;

namespace RailDrt.Demand;

/// <summary>Finds demand that no sequence of links can carry.</summary>
internal static class Connectivity
{
    private const int PairsNamed = 5;

    public static void Check(Network network, DemandMatrix demand, ProblemList problems)
    {
        if (IsWhole(network))
        {
            return;
        }

        var distances = new NetworkDistances(network);
        var busiest = new PriorityQueue<(int Origin, int Destination), double>();
        var (pairs, passengers) = (0, 0.0);
        foreach (var row in demand.Rows)
        {
            var km = distances.From(row.Origin);
            foreach (var (destination, flow) in row.Destinations.Zip(row.PassengersPerHour).Where(pair => double.IsInfinity(km[pair.First])))
            {
                (pairs, passengers) = (pairs + 1, passengers + flow);
                busiest.Enqueue((row.Origin, destination), flow);
                if (busiest.Count > PairsNamed)
                {
                    busiest.Dequeue();
                }
            }
        }

        if (pairs > 0)
        {
            var named = busiest.UnorderedItems.OrderByDescending(pair => pair.Priority).Select(pair =>
                $"{Wording.Quote(network.Stations[pair.Element.Origin].Id)} to {Wording.Quote(network.Stations[pair.Element.Destination].Id)}");
            problems.Error("not_connected", Place.OfKey("network.links"),
                $"There is demand between stations that are not connected: {Wording.Count(pairs, "pair")}, {passengers:#,0.##} passengers an hour. " +
                $"The busiest: {Wording.List(named)}.",
                "Add the missing links, check one_way, or remove those stations and their demand.");
        }
    }

    /// <summary>Whether every station reaches the first, and the first every station.</summary>
    private static bool IsWhole(Network network)
    {
        var reversed = new Network
        {
            Stations = { network.Stations },
            Links = { network.Links.Select(link => new Link { From = link.To, To = link.From, LengthKm = link.LengthKm }) },
        };
        return new NetworkDistances(network).From(0).All(double.IsFinite) && new NetworkDistances(reversed).From(0).All(double.IsFinite);
    }
}
