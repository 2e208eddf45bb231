namespace RailDrt.Capacity.Routing;

/// <summary>The cheapest routes from one origin to every station, by Dijkstra's method. One instance serves origin after origin.</summary>
internal sealed class RouteTree(FlowNetwork network)
{
    private readonly PriorityQueue<int, double> _queue = new();
    private readonly int[] _order = new int[network.StationCount];
    private readonly double[] _beyond = new double[network.StationCount];
    private int _reached;

    /// <summary>The price of the route to each station; infinite where there is none.</summary>
    public double[] Price { get; } = new double[network.StationCount];

    /// <summary>The last link of the route to each station; -1 at the origin and where there is none.</summary>
    public int[] LastLink { get; } = new int[network.StationCount];

    /// <summary>The stations that can be reached, the cheapest first.</summary>
    public ReadOnlySpan<int> Order => _order.AsSpan(0, _reached);

    /// <param name="prices">For each element, 0 or more. A route pays for its links and for the stations between its ends.</param>
    public void Grow(int origin, double[] prices)
    {
        var (price, lastLink, to, linkCount) = (Price, LastLink, network.To, network.LinkCount);
        Array.Fill(price, double.PositiveInfinity);
        Array.Fill(lastLink, -1);
        _reached = 0;
        _queue.Enqueue(origin, price[origin] = 0);
        while (_queue.TryDequeue(out var station, out var paid))
        {
            if (paid > price[station])
            {
                continue;
            }

            _order[_reached++] = station;
            paid += station == origin ? 0 : prices[linkCount + station];
            foreach (var link in network.LinksFrom[station])
            {
                var offer = paid + prices[link];
                if (offer < price[to[link]])
                {
                    lastLink[to[link]] = link;
                    _queue.Enqueue(to[link], price[to[link]] = offer);
                }
            }
        }
    }

    /// <summary>What all vehicles would pay on their cheapest routes.</summary>
    public static double LeastBill(FlowNetwork network, double[] prices)
    {
        var tree = new RouteTree(network);
        return network.Origins.Sum(trips =>
        {
            tree.Grow(trips.Origin, prices);
            return tree.PriceOf(trips);
        });
    }

    private double PriceOf(OriginTrips trips)
    {
        var sum = 0.0;
        for (var i = 0; i < trips.Destinations.Length; i++)
        {
            sum += trips.VehiclesPerHour[i] * Price[trips.Destinations[i]];
        }

        return sum;
    }

    /// <summary>Adds the origin's vehicles, on these routes, to the flow of each link.</summary>
    public void Load(OriginTrips trips, double[] linkFlows)
    {
        Array.Clear(_beyond);
        for (var i = 0; i < trips.Destinations.Length; i++)
        {
            _beyond[trips.Destinations[i]] = trips.VehiclesPerHour[i];
        }

        for (var i = _reached - 1; i > 0; i--)
        {
            var station = _order[i];
            linkFlows[LastLink[station]] += _beyond[station];
            _beyond[network.From[LastLink[station]]] += _beyond[station];
        }
    }
}
