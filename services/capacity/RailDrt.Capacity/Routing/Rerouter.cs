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
internal sealed class Rerouter(FlowNetwork network, Flows flows, PriceCurve[] curves)
{
    /// <summary>A price difference below this share is rounding.</summary>
    private const double Indifference = 1e-9;
    private const int LineSearchSteps = 12;

    private readonly Fork _fork = new(network, flows);
    private readonly double[] _prices = new double[network.ElementCount];

    /// <summary>The price of each element at its load.</summary>
    public double[] Prices()
    {
        for (var element = 0; element < _prices.Length; element++)
        {
            _prices[element] = curves[element].Slope(flows.Loads[element]);
        }

        return _prices;
    }

    /// <summary>Sweeps until a sweep saves less than <paramref name="enough"/>.</summary>
    public void Settle(double enough, int mostSweeps, SearchClock clock)
    {
        while (mostSweeps > 0 && Sweep(clock) > enough)
        {
            mostSweeps--;
        }
    }

    /// <summary>Visits every origin once, or until it is stopped. The flows are valid and no dearer at every moment.</summary>
    /// <returns>What was saved.</returns>
    public double Sweep(SearchClock clock)
    {
        flows.Recount();
        Prices();
        var saved = 0.0;
        for (var origin = 0; origin < network.Origins.Length && !clock.IsOver; origin++)
        {
            saved += Improve(network.Origins[origin].Origin, flows.ByOrigin[origin]);
        }

        return saved;
    }

    private double Improve(int origin, double[] own)
    {
        _fork.Tree.Grow(origin, _prices);
        var saved = 0.0;
        foreach (var station in _fork.Tree.Order[1..])
        {
            foreach (var link in network.LinksInto[station])
            {
                // Emptying one stretch may leave vehicles that came to the link another way.
                while (own[link] > 0 && link != _fork.Tree.LastLink[station] && _fork.Find(link, own) is > 0 and var most)
                {
                    var (moved, saving) = BestMove(most);
                    if (moved > 0)
                    {
                        _fork.Move(moved, own);
                        Reprice(_fork.Gaining);
                        Reprice(_fork.Losing);
                    }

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

    /// <summary>Finds where the two stretches cost the same at the margin. The curves need not be convex, so the saving is checked.</summary>
    private (double Moved, double Saving) BestMove(double most)
    {
        var (gain, loss) = (Sum(_fork.Gaining), Sum(_fork.Losing));
        if (gain >= loss * (1 - Indifference))
        {
            return default;
        }

        var (low, lowSlope, high, highSlope) = (0.0, gain - loss, most, SlopeAfter(most));
        var moved = most;
        for (var step = 0; step < LineSearchSteps && highSlope > 0; step++)
        {
            // False position, kept off the ends of the bracket because congestion makes the slopes very uneven.
            moved = low + (high - low) * Math.Clamp(lowSlope / (lowSlope - highSlope), 0.1, 0.9);
            var slope = SlopeAfter(moved);
            if (Math.Abs(slope) < 0.05 * (loss - gain))
            {
                break;
            }

            (low, lowSlope, high, highSlope) = slope < 0 ? (moved, slope, high, highSlope) : (low, lowSlope, moved, slope);
        }

        for (var step = 0; step < LineSearchSteps / 2; step++, moved /= 4)
        {
            if (-_fork.Rise(curves, moved) is > 0 and var saving)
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
        foreach (var element in _fork.Gaining)
        {
            slope += curves[element].Slope(flows.Loads[element] + moved);
        }

        foreach (var element in _fork.Losing)
        {
            slope -= curves[element].Slope(Math.Max(0, flows.Loads[element] - moved));
        }

        return slope;
    }

    private void Reprice(List<int> elements)
    {
        foreach (var element in elements)
        {
            _prices[element] = curves[element].Slope(flows.Loads[element]);
        }
    }
}
