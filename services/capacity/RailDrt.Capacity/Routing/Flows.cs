namespace RailDrt.Capacity.Routing;

/// <summary>Where the vehicles run: the flow from each origin on each link, and the load that this puts on each element.</summary>
internal sealed class Flows
{
    private readonly FlowNetwork _network;

    /// <summary>Puts every vehicle on its cheapest route.</summary>
    public Flows(FlowNetwork network, double[] prices)
    {
        _network = network;
        Loads = new double[network.ElementCount];
        var tree = new RouteTree(network);
        ByOrigin = Array.ConvertAll(network.Origins, trips =>
        {
            var flows = new double[network.LinkCount];
            tree.Grow(trips.Origin, prices);
            tree.Load(trips, flows);
            return flows;
        });
        Recount();
    }

    public Flows(FlowNetwork network, double[][] byOrigin)
    {
        (_network, ByOrigin, Loads) = (network, byOrigin, new double[network.ElementCount]);
        Recount();
    }

    /// <summary>Vehicles an hour on each link, for each of <see cref="FlowNetwork.Origins"/>.</summary>
    public double[][] ByOrigin { get; }

    /// <summary>Vehicles an hour on each link, then through each station.</summary>
    public double[] Loads { get; }

    public Flows Copy() => new(_network, Array.ConvertAll(ByOrigin, flows => flows.ToArray()));

    /// <summary>Adds the loads up afresh, which clears the rounding that many small shifts leave.</summary>
    public void Recount()
    {
        Array.Clear(Loads);
        foreach (var flows in ByOrigin)
        {
            for (var link = 0; link < flows.Length; link++)
            {
                Loads[link] += flows[link];
            }
        }

        for (var station = 0; station < _network.StationCount; station++)
        {
            var entering = 0.0;
            foreach (var link in _network.LinksInto[station])
            {
                entering += Loads[link];
            }

            Loads[_network.LinkCount + station] = Math.Max(0, entering - _network.ArrivingVph[station]);
        }
    }
}
