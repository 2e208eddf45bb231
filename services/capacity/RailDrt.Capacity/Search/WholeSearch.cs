using RailDrt.Capacity.Bounds;
using RailDrt.Capacity.Costs;
using RailDrt.Capacity.Routing;
using RailDrt.Common;

namespace RailDrt.Capacity.Search;

/// <summary>
/// Chooses whole capacities together with the routes. The optimum on the convex envelopes gives a bound and a start, annealing
/// improves the plan, and on a small network SCIP then raises the bound.
/// </summary>
internal sealed class WholeSearch(FlowNetwork network, CostModel model, Flows rounded, SearchClock clock)
{
    /// <summary>Up to this many origins times links, at a time limit of a second, SCIP's bound is worth the time.</summary>
    private const double ProvableSize = 600;
    private const double ShareBeforeProof = 0.15;

    private readonly CostCurve[] _curves = Array.ConvertAll(model.Elements, element => element.WholeCurve());
    private double _cost = model.Cost(rounded.Loads, Sizing.Integer);

    public Flows Best { get; private set; } = rounded;

    public double Bound { get; private set; }

    private bool IsDone => clock.IsOver || SearchClock.Proves(Bound, _cost);

    public void Run()
    {
        clock.Report(_cost);
        var envelopes = Array.ConvertAll(model.Elements, element => element.ContinuousCurve());
        var relaxed = ContinuousSearch.Improve(network, model, envelopes, Best.Copy(), clock.Part(clock.LimitSeconds / 3));
        Bound = PriceBound.Of(network, model, Sizing.Integer, envelopes, relaxed.Loads);
        var annealer = new Annealer(network, model, _curves, [.. envelopes.Zip(relaxed.Loads, (curve, load) => curve.Slope(load))]);
        Offer(relaxed);
        var size = (double)network.Origins.Length * network.LinkCount;
        if (size <= ProvableSize * Math.Sqrt(clock.LimitSeconds))
        {
            Anneal(annealer, size * size / 8, clock.Part(ShareBeforeProof * clock.LimitSeconds));
            Prove();
        }

        Anneal(annealer, double.PositiveInfinity, clock);
    }

    /// <summary>Short rounds give good plans early. Each is four times the last, and the one that time cuts short cools faster.</summary>
    private void Anneal(Annealer annealer, double mostTrees, SearchClock part)
    {
        for (var (trees, seconds) = (4.0 * network.Origins.Length, 0.0); trees <= 4 * mostTrees
            && !IsDone && part.SecondsLeft > part.LimitSeconds / 20; trees *= 4)
        {
            var (flows, started) = (Best.Copy(), part.ElapsedSeconds);
            annealer.Run(flows, 12 * seconds > part.SecondsLeft ? Math.Max(trees, mostTrees) : trees, part.Part(0.96 * part.SecondsLeft));
            Offer(flows);
            seconds = part.ElapsedSeconds - started;
        }
    }

    private void Prove()
    {
        var relaxation = IsDone ? null : new WholeRelaxation(network, model, Best.Loads);
        for (var gap = 2e-3; relaxation is not null && !IsDone; gap = Math.Max(2e-5, gap / 4))
        {
            var (bound, flows, tracks) = relaxation.Solve(_cost, gap, clock.Part(clock.SecondsLeft - 0.01 * clock.LimitSeconds));
            Bound = Math.Max(Bound, bound);
            if (flows is null)
            {
                return;
            }

            var isFiner = relaxation.Refine(flows.Loads, tracks, maySplit: true);
            Offer(flows);
            if (!(relaxation.Refine(Best.Loads, model.Capacities(Sizing.Integer, Best.Loads), maySplit: true) || isFiner || gap > 2e-5))
            {
                return;
            }
        }
    }

    /// <summary>Settles the flows, and keeps them if they are the best so far.</summary>
    private void Offer(Flows flows)
    {
        new Rerouter(network, flows, _curves).Settle(1e-6 * _cost, mostSweeps: 20, clock);
        if (model.Cost(flows.Loads, Sizing.Integer) < _cost * (1 + 1e-4))
        {
            // The stations' curves were only close.
            new Rerouter(network, flows, model.FixedCurves(model.Capacities(Sizing.Integer, flows.Loads)))
                .Settle(1e-8 * _cost, mostSweeps: 5 + 100_000 / network.ElementCount / network.Origins.Length, clock);
            flows.Recount();
            (Best, _cost) = model.Cost(flows.Loads, Sizing.Integer) is var cost && cost < _cost * (1 - 1e-7) ? (flows, cost) : (Best, _cost);
        }

        clock.Report(_cost, Math.Min(Bound, _cost));
    }
}
