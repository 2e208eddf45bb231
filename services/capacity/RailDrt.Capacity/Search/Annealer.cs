using RailDrt.Capacity.Costs;
using RailDrt.Capacity.Routing;
using RailDrt.Common;

namespace RailDrt.Capacity.Search;

/// <summary>
/// Simulated annealing for whole capacities. Freeing a track takes the vehicles of many origins at once, so a move shifts a random
/// number of vehicles between two stretches of route, from whichever origins use the one. Trees grown at shaken prices find the stretches.
/// </summary>
internal sealed class Annealer
{
    private const int AmountsTried = 3;
    private const double Hot = 0.06;
    private const double Cold = 0.002;

    private readonly Random _random = new(1);
    private readonly FlowNetwork _network;
    private readonly CostCurve[] _curves;
    private readonly double[] _usualPrices;
    private readonly double[] _prices;

    /// <summary>Temperatures are shares of a typical track's cost, and moves are up to what it carries.</summary>
    private readonly (double Cost, double Vehicles) _track;

    public Annealer(FlowNetwork network, CostModel model, CostCurve[] curves, double[] usualPrices)
    {
        (_network, _curves, _usualPrices, _prices) = (network, curves, usualPrices, new double[usualPrices.Length]);
        var typical = model.Elements.OfType<LinkElement>().OrderBy(link => link.CostPerTrack).ElementAt(network.LinkCount / 2);
        _track = (typical.CostPerTrack, Math.Min(typical.BestVphPerTrack, network.DepartingVph.Sum()));
    }

    /// <summary>Cools the flows over so many trees, or faster if the clock would end first.</summary>
    public void Run(Flows flows, double trees, SearchClock clock)
    {
        var (fork, seconds) = (new Fork(_network, flows), clock.SecondsLeft);
        for (var tree = 0L; Math.Max(tree / trees, 1 - clock.SecondsLeft / seconds) is < 1 and var progress; tree++)
        {
            var (origin, temperature) = (_random.Next(_network.Origins.Length), _track.Cost * Hot * Math.Pow(Cold / Hot, progress));
            var (own, noise) = (flows.ByOrigin[origin], _random.NextDouble());
            for (var element = 0; element < _prices.Length; element++)
            {
                _prices[element] = _usualPrices[element] * (1 + noise * _random.NextDouble());
            }

            fork.Tree.Grow(_network.Origins[origin].Origin, _prices);
            for (var link = 0; link < own.Length; link++)
            {
                if (own[link] > 0 && fork.Tree.LastLink[_network.To[link]] is >= 0 and var last
                    && last != link && fork.Find(link, own) is > 0 and var ownVehicles)
                {
                    TryMove(fork, flows, origin, ownVehicles, -temperature * Math.Log(1 - _random.NextDouble()));
                }
            }
        }
    }

    private void TryMove(Fork fork, Flows flows, int origin, double ownVehicles, double allowedRise)
    {
        var most = 1.3 * _track.Vehicles;
        foreach (var element in fork.Losing)
        {
            most = Math.Min(most, flows.Loads[element]);
        }

        for (var trial = 0; trial < AmountsTried; trial++)
        {
            var amount = most * Math.Pow(_random.NextDouble(), trial + 1);
            if (fork.Rise(_curves, amount) < allowedRise)
            {
                var found = amount <= ownVehicles ? amount : Gather(fork, flows, origin, amount, move: false);
                if (found == amount || fork.Rise(_curves, found) < allowedRise)
                {
                    Gather(fork, flows, origin, found, move: true);
                    return;
                }
            }
        }
    }

    /// <returns>How many of the wanted vehicles are on the used stretch.</returns>
    private double Gather(Fork fork, Flows flows, int first, double wanted, bool move)
    {
        var missing = wanted;
        for (var i = 0; i < flows.ByOrigin.Length && missing > 0; i++)
        {
            var origin = (first + i) % flows.ByOrigin.Length;
            var taken = Math.Min(missing, fork.OnUsedStretch(flows.ByOrigin[origin]));
            if (taken > 0 && !fork.Gaining.Contains(_network.LinkCount + _network.Origins[origin].Origin))
            {
                missing -= taken;
                if (move)
                {
                    fork.Move(taken, flows.ByOrigin[origin]);
                }
            }
        }

        return wanted - missing;
    }
}
