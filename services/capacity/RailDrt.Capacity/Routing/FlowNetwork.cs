using RailDrt.Common.Networks;

namespace RailDrt.Capacity.Routing;

/// <summary>The vehicles an hour that leave one station for others.</summary>
internal sealed record OriginTrips(int Origin, int[] Destinations, double[] VehiclesPerHour);

/// <summary>
/// The network and its served trips as flat arrays. Links and stations are both <em>elements</em> with a load and a cost:
/// link e is element e, and station v is element <see cref="LinkCount"/> + v, loaded by the vehicles that pass through it.
/// </summary>
/// <remarks>
/// Stations are numbered by what they are, not by their id or their row. The search breaks ties by number, so renaming or
/// reordering stations changes nothing.
/// </remarks>
internal sealed class FlowNetwork
{
    public FlowNetwork(Network network, DemandMatrix demand, ServiceRule rule)
    {
        var served = demand.Rows.Select(row => Serve(row, rule)).Where(trips => trips.Destinations.Length > 0).ToList();
        var arriving = new double[network.Stations.Count];
        var departing = new double[network.Stations.Count];
        foreach (var trips in served)
        {
            departing[trips.Origin] = trips.VehiclesPerHour.Sum();
            for (var i = 0; i < trips.Destinations.Length; i++)
            {
                arriving[trips.Destinations[i]] += trips.VehiclesPerHour[i];
            }
        }

        StationRows = CanonicalOrder(network, arriving, departing);
        var number = new int[StationRows.Length];
        foreach (var (station, row) in StationRows.Index())
        {
            number[row] = station;
        }

        LinkRows = [.. Enumerable.Range(0, network.Links.Count).OrderBy(row => (number[network.Links[row].From], number[network.Links[row].To]))];
        From = Array.ConvertAll(LinkRows, row => number[network.Links[row].From]);
        To = Array.ConvertAll(LinkRows, row => number[network.Links[row].To]);
        LinksFrom = LinksBy(From);
        LinksInto = LinksBy(To);
        ArrivingVph = Array.ConvertAll(StationRows, row => arriving[row]);
        DepartingVph = Array.ConvertAll(StationRows, row => departing[row]);
        Origins = [.. served.Select(trips => Renumber(trips, number)).OrderBy(trips => trips.Origin)];
    }

    /// <summary>For each station, its index in the request.</summary>
    public int[] StationRows { get; }

    /// <summary>For each link, its index in the request.</summary>
    public int[] LinkRows { get; }

    public int[] From { get; }

    public int[] To { get; }

    public int[][] LinksFrom { get; }

    public int[][] LinksInto { get; }

    public double[] ArrivingVph { get; }

    public double[] DepartingVph { get; }

    public OriginTrips[] Origins { get; }

    public int StationCount => StationRows.Length;

    public int LinkCount => LinkRows.Length;

    public int ElementCount => LinkCount + StationCount;

    private static OriginTrips Serve(DemandRow row, ServiceRule rule)
    {
        List<int> destinations = [];
        List<double> vehicles = [];
        for (var i = 0; i < row.Destinations.Count; i++)
        {
            if (rule.VehiclesPerHour(row.PassengersPerHour[i]) is > 0 and var frequency)
            {
                destinations.Add(row.Destinations[i]);
                vehicles.Add(frequency);
            }
        }

        return new OriginTrips(row.Origin, [.. destinations], [.. vehicles]);
    }

    private static OriginTrips Renumber(OriginTrips trips, int[] number)
    {
        var destinations = Array.ConvertAll(trips.Destinations, row => number[row]);
        Array.Sort(destinations, trips.VehiclesPerHour);
        return new OriginTrips(number[trips.Origin], destinations, trips.VehiclesPerHour);
    }

    private static int[] CanonicalOrder(Network network, double[] arriving, double[] departing)
    {
        var lengths = network.Links.ToLookup(link => link.From, link => link.LengthKm);
        return [.. Enumerable.Range(0, arriving.Length).OrderBy(row =>
        {
            // Single precision hides the rounding that a different order of addition leaves.
            var station = network.Stations[row];
            return (station.Geo?.Lon ?? station.Plane?.XKm, station.Geo?.Lat ?? station.Plane?.YKm,
                (float)departing[row], (float)arriving[row], (float)lengths[row].Sum());
        })];
    }

    private int[][] LinksBy(int[] end)
    {
        var links = Enumerable.Range(0, LinkCount).ToLookup(link => end[link]);
        return [.. Enumerable.Range(0, StationCount).Select(station => links[station].ToArray())];
    }
}
