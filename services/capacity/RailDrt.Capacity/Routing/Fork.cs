namespace RailDrt.Capacity.Routing;

/// <summary>Two stretches of route between the same stations: one that an origin's vehicles use, and the one that its tree takes.</summary>
internal sealed class Fork(FlowNetwork network, Flows flows)
{
    private readonly Backtrack _backtrack = new(network);
    private readonly bool[] _onTreeRoute = new bool[network.StationCount];

    public RouteTree Tree { get; } = new(network);

    /// <summary>The links of the used stretch, and the stations between its ends.</summary>
    public List<int> Losing { get; } = [];

    /// <summary>The same for the tree's stretch.</summary>
    public List<int> Gaining { get; } = [];

    /// <summary>Finds the stretches for a link that the origin uses and its tree does not.</summary>
    /// <param name="own">The origin's flow on each link.</param>
    /// <returns>How many of its vehicles could move.</returns>
    public double Find(int link, double[] own)
    {
        var end = network.To[link];
        MarkTreeRoute(end, true);
        var found = _backtrack.Trace(link, own, _onTreeRoute, flows.Loads);
        MarkTreeRoute(end, false);
        if (!found)
        {
            return 0;
        }

        Losing.Clear();
        Gaining.Clear();
        foreach (var used in _backtrack.Links)
        {
            AddStep(Losing, used, end);
        }

        var start = network.From[_backtrack.Links[^1]];
        for (var station = end; station != start; station = network.From[Tree.LastLink[station]])
        {
            AddStep(Gaining, Tree.LastLink[station], end);
        }

        return OnUsedStretch(own);
    }

    /// <summary>How many of any origin's vehicles can be on the whole of the used stretch.</summary>
    public double OnUsedStretch(double[] own)
    {
        var (most, links) = (double.PositiveInfinity, _backtrack.Links);
        for (var i = 0; i < links.Count && most > 0; i++)
        {
            most = Math.Min(most, own[links[i]]);
        }

        return most;
    }

    /// <summary>By how much the cost would rise if so many vehicles moved.</summary>
    public double Rise(PriceCurve[] curves, double moved)
    {
        var (rise, loads) = (0.0, flows.Loads);
        foreach (var element in Gaining)
        {
            rise += curves[element].Rise(loads[element], loads[element] + moved);
        }

        foreach (var element in Losing)
        {
            rise += curves[element].Rise(loads[element], Math.Max(0, loads[element] - moved));
        }

        return rise;
    }

    public void Move(double moved, double[] own)
    {
        Change(Gaining, moved, own);
        Change(Losing, -moved, own);
    }

    private void Change(List<int> elements, double change, double[] own)
    {
        foreach (var element in elements)
        {
            if (element < own.Length)
            {
                own[element] += change;
            }

            flows.Loads[element] = Math.Max(0, flows.Loads[element] + change);
        }
    }

    private void AddStep(List<int> elements, int link, int end)
    {
        elements.Add(link);
        if (network.To[link] != end)
        {
            elements.Add(network.LinkCount + network.To[link]);
        }
    }

    private void MarkTreeRoute(int end, bool mark)
    {
        for (var link = Tree.LastLink[end]; link >= 0; link = Tree.LastLink[network.From[link]])
        {
            _onTreeRoute[network.From[link]] = mark;
        }
    }
}
