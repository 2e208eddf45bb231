using Google.Protobuf;

namespace RailDrt.Tests;

/// <summary>Inputs made in memory.</summary>
internal static class Samples
{
    public static InputFiles Files(params (string Path, string Text)[] files) =>
        new() { Contents = { files.ToDictionary(file => file.Path, file => ByteString.CopyFromUtf8(file.Text)) } };

    /// <summary>Stations A, B, C… with these links in both directions.</summary>
    public static Network NetworkOf(params (int From, int To, double Km)[] links) => new()
    {
        Stations = { Enumerable.Range(0, links.Max(link => Math.Max(link.From, link.To)) + 1).Select(i => new Station { Id = ((char)('A' + i)).ToString() }) },
        Links = { links.SelectMany(link => BothWays(link.From, link.To, link.Km)) },
    };

    public static DemandMatrix DemandOf(params IEnumerable<(int From, int To, double Passengers)> pairs) => new()
    {
        Rows =
        {
            pairs.GroupBy(pair => pair.From).Select(row => new DemandRow
            {
                Origin = row.Key,
                Destinations = { row.Select(pair => pair.To) },
                PassengersPerHour = { row.Select(pair => pair.Passengers) },
            }),
        },
    };

    public static IEnumerable<(int From, int To, double Passengers)> Pairs(this DemandMatrix demand) =>
        demand.Rows.SelectMany(row => row.Destinations.Zip(row.PassengersPerHour, (to, passengers) => (row.Origin, to, passengers)));

    /// <summary>Stations scattered about 5 km apart, each joined to the nearest before it, and some to the next nearest too.</summary>
    public static Network RandomNetwork(Random random, int stations, double loopShare = 0.5)
    {
        var side = 5 * Math.Sqrt(stations);
        var points = Enumerable.Range(0, stations).Select(_ => new PlanePoint { XKm = side * random.NextDouble(), YKm = side * random.NextDouble() })
            .OrderBy(point => double.Hypot(point.XKm - side / 2, point.YKm - side / 2)).ToList();
        var network = new Network { Stations = { points.Select((point, i) => new Station { Id = $"S{i}", Plane = point }) } };
        for (var i = 1; i < stations; i++)
        {
            var earlier = points.Take(i).Select((other, j) => (j, Km: double.Hypot(other.XKm - points[i].XKm, other.YKm - points[i].YKm)));
            foreach (var (j, km) in earlier.OrderBy(other => other.Km).Take(random.NextDouble() < loopShare ? 2 : 1))
            {
                network.Links.AddRange(BothWays(i, j, 0.1 + km * (1 + 0.2 * random.NextDouble())));
            }
        }

        return network;
    }

    public static DemandMatrix RandomDemand(Random random, int stations, int destinationsEach, double mostPassengers) => DemandOf(
        Enumerable.Range(0, stations).SelectMany(from => Enumerable.Range(0, stations).Where(to => to != from).OrderBy(_ => random.Next())
            .Take(destinationsEach).Select(to => (from, to, mostPassengers * (1 - random.NextDouble())))).ToList());

    private static Link[] BothWays(int from, int to, double km) =>
        [new() { From = from, To = to, LengthKm = km }, new() { From = to, To = from, LengthKm = km }];
}
