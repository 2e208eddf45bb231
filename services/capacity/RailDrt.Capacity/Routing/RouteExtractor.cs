namespace RailDrt.Capacity.Routing;

/// <summary>Splits each origin's link flows into few routes, which carry exactly each pair's vehicles.</summary>
internal sealed class RouteExtractor
{
    /// <summary>A share of a pair's vehicles below this is rounding, and gets no route of its own.</summary>
    private const double Crumb = 1e-7;

    private readonly FlowNetwork _network;
    private readonly double[] _prices;
    private readonly Backtrack _backtrack;
    private readonly RouteTree _tree;
    private readonly bool[] _isOrigin;
    private readonly List<Route> _routes = [];

    private RouteExtractor(FlowNetwork network, double[] prices)
    {
        (_network, _prices) = (network, prices);
        _backtrack = new Backtrack(network);
        _tree = new RouteTree(network);
        _isOrigin = new bool[network.StationCount];
        Loads = new double[network.ElementCount];
    }

    /// <summary>The routes, in the request's numbering and order.</summary>
    public IEnumerable<Route> Routes => _routes.OrderBy(route => ((long)route.Stations[0] << 32) + route.Stations[^1]);

    /// <summary>The load that the routes put on each element.</summary>
    public double[] Loads { get; }

    /// <param name="prices">Routes a pair whose flow is so small that rounding has lost it.</param>
    public static RouteExtractor Extract(FlowNetwork network, Flows flows, double[] prices)
    {
        var extractor = new RouteExtractor(network, prices);
        var left = new double[network.LinkCount];
        foreach (var (index, trips) in network.Origins.Index())
        {
            flows.ByOrigin[index].CopyTo(left, 0);
            extractor._isOrigin[trips.Origin] = true;
            for (var i = 0; i < trips.Destinations.Length; i++)
            {
                extractor.ExtractPair(trips.Origin, trips.Destinations[i], trips.VehiclesPerHour[i], left);
            }

            extractor._isOrigin[trips.Origin] = false;
        }

        return extractor;
    }

    private void ExtractPair(int origin, int destination, double vehicles, double[] left)
    {
        var (unrouted, first) = (vehicles, _routes.Count);
        while (unrouted > 0 && _backtrack.FullestInto(destination, left) is >= 0 and var last)
        {
            if (!_backtrack.Trace(last, left, _isOrigin, loads: null))
            {
                continue;
            }

            var taken = unrouted;
            foreach (var link in _backtrack.Links)
            {
                taken = Math.Min(taken, left[link]);
            }

            foreach (var link in _backtrack.Links)
            {
                left[link] -= taken;
            }

            if (taken >= vehicles * Crumb)
            {
                taken = unrouted - taken < vehicles * Crumb ? unrouted : taken;
                Add(_backtrack.Links, taken, first);
                unrouted -= taken;
            }
        }

        if (unrouted > 0)
        {
            _tree.Grow(origin, _prices);
            List<int> links = [];
            for (var link = _tree.LastLink[destination]; link >= 0; link = _tree.LastLink[_network.From[link]])
            {
                links.Add(link);
            }

            Add(links, unrouted, first);
        }
    }

    /// <param name="links">From the destination back to the origin.</param>
    /// <param name="first">The index of the pair's first route.</param>
    private void Add(List<int> links, double vehicles, int first)
    {
        var route = new Route { VehiclesPerHour = vehicles };
        route.Stations.Capacity = links.Count + 1;
        route.Stations.Add(_network.StationRows[_network.From[links[^1]]]);
        for (var i = links.Count - 1; i >= 0; i--)
        {
            var station = _network.To[links[i]];
            route.Stations.Add(_network.StationRows[station]);
            Loads[links[i]] += vehicles;
            Loads[_network.LinkCount + station] += i > 0 ? vehicles : 0;
        }

        for (var i = first; i < _routes.Count; i++)
        {
            if (_routes[i].Stations.Equals(route.Stations))
            {
                _routes[i].VehiclesPerHour += vehicles;
                return;
            }
        }

        _routes.Add(route);
    }
}
