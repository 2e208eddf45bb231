namespace RailDrt.Capacity.Routing;

/// <summary>Follows one origin's vehicles backwards, always along the fullest link. Vehicles found running in a circle are taken off it.</summary>
internal sealed class Backtrack(FlowNetwork network)
{
    private readonly int[] _visitedAt = new int[network.StationCount];

    /// <summary>The links followed, the last one travelled first.</summary>
    public List<int> Links { get; } = [];

    /// <summary>The fullest link into a station; -1 if none carries anything.</summary>
    public int FullestInto(int station, double[] flows)
    {
        var (fullest, most) = (-1, 0.0);
        foreach (var link in network.LinksInto[station])
        {
            if (flows[link] > most)
            {
                (fullest, most) = (link, flows[link]);
            }
        }

        return fullest;
    }

    /// <summary>Goes back from <paramref name="last"/> to the first station that is a <paramref name="goal"/>.</summary>
    /// <param name="loads">The loads to keep in step when a circle is removed, if any.</param>
    /// <returns>False if <paramref name="last"/> turns out to carry nothing, or nothing but rounding error.</returns>
    public bool Trace(int last, double[] flows, bool[] goal, double[]? loads)
    {
        while (flows[last] > 0)
        {
            var circleStart = Follow(last, flows, goal);
            if (circleStart >= 0)
            {
                RemoveCircle(circleStart, flows, loads);
            }
            else if (goal[network.From[Links[^1]]])
            {
                return true;
            }
            else
            {
                flows[Links[^1]] = 0;
            }
        }

        return false;
    }

    /// <returns>The index in <see cref="Links"/> from which they form a circle, or -1.</returns>
    private int Follow(int last, double[] flows, bool[] goal)
    {
        Links.Clear();
        for (var link = last; link >= 0; link = FullestInto(network.From[link], flows))
        {
            _visitedAt[network.To[link]] = Links.Count;
            Links.Add(link);
            var station = network.From[link];
            if (goal[station])
            {
                break;
            }

            if (_visitedAt[station] < Links.Count && network.To[Links[_visitedAt[station]]] == station)
            {
                return _visitedAt[station];
            }
        }

        return -1;
    }

    private void RemoveCircle(int start, double[] flows, double[]? loads)
    {
        var circle = Links[start..];
        var least = circle.Min(link => flows[link]);
        foreach (var link in circle)
        {
            flows[link] -= least;
            if (loads is not null)
            {
                var station = network.LinkCount + network.To[link];
                (loads[link], loads[station]) = (Math.Max(0, loads[link] - least), Math.Max(0, loads[station] - least));
            }
        }
    }
}
