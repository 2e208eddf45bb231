using RailDrt.Capacity.Routing;

namespace RailDrt.Capacity.Bounds;

/// <summary>The loads that each element can have in any plan. No route passes a station twice, so a bridge's load is the same in all.</summary>
internal static class LoadRanges
{
    /// <param name="loads">Of any plan.</param>
    public static (double Low, double High)[] Of(FlowNetwork network, double[] loads)
    {
        var (isBridge, all) = (Bridges(network), network.DepartingVph.Sum());
        var links = isBridge.Select((bridge, link) => bridge ? (loads[link], loads[link]) : (0, all));
        var stations = loads.Skip(network.LinkCount).Select((passing, station) =>
            network.LinksFrom[station].Concat(network.LinksInto[station]).All(link => isBridge[link])
                ? (passing, passing)
                : (0, Math.Max(passing, all - network.ArrivingVph[station] - network.DepartingVph[station])));
        return [.. links, .. stations];
    }

    /// <summary>The links of a spanning forest that no other link closes a circle over, whatever their direction.</summary>
    private static bool[] Bridges(FlowNetwork network)
    {
        var (parent, depth) = (new int[network.StationCount], new int[network.StationCount]);
        for (var root = 0; root < parent.Length; root++)
        {
            var queue = new Queue<int>(depth[root] == 0 ? [root] : []);
            (parent[root], depth[root]) = depth[root] == 0 ? (-1, 1) : (parent[root], depth[root]);
            while (queue.TryDequeue(out var station))
            {
                var neighbours = network.LinksFrom[station].Select(link => network.To[link])
                    .Concat(network.LinksInto[station].Select(link => network.From[link]));
                foreach (var next in neighbours.Where(next => depth[next] == 0))
                {
                    (parent[next], depth[next]) = (station, depth[station] + 1);
                    queue.Enqueue(next);
                }
            }
        }

        var isOnCircle = new bool[parent.Length];
        foreach (var ends in network.From.Zip(network.To).Where(ends => parent[ends.First] != ends.Second && parent[ends.Second] != ends.First))
        {
            for (var (a, b) = ends; a != b; a = parent[a])
            {
                (a, b) = depth[a] < depth[b] ? (b, a) : (a, b);
                isOnCircle[a] = true;
            }
        }

        return [.. network.From.Zip(network.To, (a, b) => (parent[a] == b && !isOnCircle[a]) || (parent[b] == a && !isOnCircle[b]))];
    }
}
