namespace RailDrt.Common.Networks;

/// <summary>Distances along the links of a network.</summary>
internal sealed class NetworkDistances
{
    private readonly (int To, double Km)[][] _linksFrom;

    /// <param name="eitherWay">Whether one-way links count in both directions.</param>
    public NetworkDistances(Network network, bool eitherWay = false)
    {
        var links = network.Links.Select(link => (link.From, link.To, link.LengthKm));
        var byStart = (eitherWay ? links.Concat(links.Select(link => (From: link.To, To: link.From, link.LengthKm))) : links).ToLookup(link => link.From);
        _linksFrom = [.. Enumerable.Range(0, network.Stations.Count).Select(station => byStart[station].Select(link => (link.To, link.LengthKm)).ToArray())];
    }

    /// <summary>The km to each station; infinite where there is no way.</summary>
    public double[] From(int origin)
    {
        var km = new double[_linksFrom.Length];
        Array.Fill(km, double.PositiveInfinity);
        km[origin] = 0;
        var queue = new PriorityQueue<int, double>([(origin, 0)]);
        while (queue.TryDequeue(out var station, out var reached))
        {
            foreach (var (next, length) in reached > km[station] ? [] : _linksFrom[station])
            {
                if (reached + length < km[next])
                {
                    queue.Enqueue(next, km[next] = reached + length);
                }
            }
        }

        return km;
    }
}
