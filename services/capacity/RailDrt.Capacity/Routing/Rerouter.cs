using RailDrt.Common;

namespace RailDrt.Capacity.Routing;

/// <summary>
/// Lowers the cost of <see cref="Flows"/> by moving vehicles between alternative stretches of route.
/// </summary>
/// <remarks>
/// For each origin it grows the tree of cheapest routes at marginal cost. Where vehicles use a link outside the tree, it follows
/// them back until they rejoin the tree's route to the same station, and moves as many to the tree as pays. This is traffic
/// assignment by paired alternative segments (Bar-Gera 2010; Xie and Xie 2016). It holds no list of routes, and one move serves
/// every destination beyond the stretch.
/// </remarks>
internal sealed class Rerouter
{
    /// <summary>A price difference below this share is rounding.</summary>
    private const double Indifference = 1e-9;

    private const int LineSearchSteps = 6;

    private readonly FlowNetwork _network;
    private readonly Flows _flows;
    private readonly CostCurve[] _curves;
    private readonly RouteTree _tree;
    private readonly Backtrack _backtrack;
    private readonly double[] _prices;
    private readonly bool[] _onTreeRoute;
    private readonly List<int> _losing = [];
    private readonly List<int> _gaining = [];

    public Rerouter(FlowNetwork network, Flows flows, CostCurve[] curves)
    {
        (_network, _flows, _curves) = (network, flows, curves);
        _tree = new RouteTree(network);
        _backtrack = new Backtrack(network);
        _prices = new double[network.ElementCount];
        _onTreeRoute = new bool[network.StationCount];
    }

    public double Cost()
    {
        var cost = 0.0;
        for (var element = 0; element < _curves.Length; element++)
        {
            cost += _curves[element].Cost(_flows.Loads[element]);
        }

        return cost;
    }

    /// <summary>Visits every origin once, or until it is stopped. The flows are valid and no dearer at every moment.</summary>
    /// <returns>What was saved.</returns>
    public double Sweep(SearchClock clock)
    {
        _flows.Recount();
        for (var element = 0; element < _prices.Length; element++)
        {
            _prices[element] = _curves[element].Slope(_flows.Loads[element]);
        }

        var saved = 0.0;
        for (var origin = 0; origin < _network.Origins.Length && !clock.IsOver; origin++)
        {
            saved += Improve(_network.Origins[origin].Origin, _flows.ByOrigin[origin]);
        }

        return saved;
    }

    private double Improve(int origin, double[] flows)
    {
        _tree.Grow(origin, _prices);
        var saved = 0.0;
        foreach (var station in _tree.Order[1..])
        {
            foreach (var link in _network.LinksInto[station])
            {
                // Emptying one stretch may leave vehicles that came to the link another way.
                while (flows[link] > 0 && link != _tree.LastLink[station] && FindStretches(link, flows) is > 0 and var most)
                {
                    var (moved, saving) = BestMove(most);
                    Move(moved, flows);
                    saved += saving;
                    if (moved < most)
                    {
                        break;
                    }
                }
            }
        }

        return saved;
    }

    /// <summary>Lists the elements of the used stretch that ends in <paramref name="link"/>, and of the tree's stretch beside it.</summary>
    /// <returns>How many vehicles could move.</returns>
    private double FindStretches(int link, double[] flows)
    {
        var end = _network.To[link];
        MarkTreeRoute(end, true);
        var found = _backtrack.Trace(link, flows, _onTreeRoute, _flows.Loads);
        MarkTreeRoute(end, false);
        if (!found)
        {
            return 0;
        }

        _losing.Clear();
        _gaining.Clear();
        var most = double.PositiveInfinity;
        foreach (var used in _backtrack.Links)
        {
            most = Math.Min(most, flows[used]);
            AddStep(_losing, used, end);
        }

        var fork = _network.From[_backtrack.Links[^1]];
        for (var station = end; station != fork; station = _network.From[_tree.LastLink[station]])
        {
            AddStep(_gaining, _tree.LastLink[station], end);
        }

        return most;
    }

    private void AddStep(List<int> elements, int link, int end)
    {
        elements.Add(link);
        if (_network.To[link] != end)
        {
            elements.Add(_network.LinkCount + _network.To[link]);
        }
    }

    private void MarkTreeRoute(int end, bool mark)
    {
        for (var link = _tree.LastLink[end]; link >= 0; link = _tree.LastLink[_network.From[link]])
        {
            _onTreeRoute[_network.From[link]] = mark;
        }
    }

    /// <summary>Finds where the two stretches cost the same at the margin. The curves need not be convex, so the saving is checked.</summary>
    private (double Moved, double Saving) BestMove(double most)
    {
        var (gain, loss) = (Sum(_gaining), Sum(_losing));
        if (gain >= loss * (1 - Indifference))
        {
            return default;
        }

        var (low, lowSlope, high, highSlope) = (0.0, gain - loss, most, SlopeAfter(most));
        var moved = most;
        for (var step = 0; step < LineSearchSteps && highSlope > 0; step++)
        {
            // False position, kept off the ends of the bracket because congestion makes the slopes very uneven.
            moved = low + (high - low) * Math.Clamp(lowSlope / (lowSlope - highSlope), 0.05, 0.95);
            var slope = SlopeAfter(moved);
            if (Math.Abs(slope) < 0.05 * (loss - gain))
            {
                break;
            }

            (low, lowSlope, high, highSlope) = slope < 0 ? (moved, slope, high, highSlope) : (low, lowSlope, moved, slope);
        }

        var before = CostAfter(0);
        for (var step = 0; step < LineSearchSteps; step++, moved /= 4)
        {
            if (before - CostAfter(moved) is > 0 and var saving)
            {
                return (moved, saving);
            }
        }

        return default;
    }

    private double Sum(List<int> elements)
    {
        var sum = 0.0;
        foreach (var element in elements)
        {
            sum += _prices[element];
        }

        return sum;
    }

    private double SlopeAfter(double moved)
    {
        var slope = 0.0;
        foreach (var element in _gaining)
        {
            slope += _curves[element].Slope(_flows.Loads[element] + moved);
        }

        foreach (var element in _losing)
        {
            slope -= _curves[element].Slope(Math.Max(0, _flows.Loads[element] - moved));
        }

        return slope;
    }

    private double CostAfter(double moved)
    {
        var cost = 0.0;
        foreach (var element in _gaining)
        {
            cost += _curves[element].Cost(_flows.Loads[element] + moved);
        }

        foreach (var element in _losing)
        {
            cost += _curves[element].Cost(Math.Max(0, _flows.Loads[element] - moved));
        }

        return cost;
    }

    private void Move(double moved, double[] flows)
    {
        if (moved > 0)
        {
            Change(_gaining, moved, flows);
            Change(_losing, -moved, flows);
        }
    }

    private void Change(List<int> elements, double change, double[] flows)
    {
        foreach (var element in elements)
        {
            if (element < flows.Length)
            {
                flows[element] += change;
            }

            _flows.Loads[element] = Math.Max(0, _flows.Loads[element] + change);
            _prices[element] = _curves[element].Slope(_flows.Loads[element]);
        }
    }
}
