using RailDrt.Common.Lines;
using RailDrt.Common.Verification;

namespace RailDrt.Timetable.Tests;

/// <summary>Tries every departure second of every trip, and knows of the rules only what the verifier says. For lines that take seconds to run.</summary>
internal sealed class Exhaustive(TimetableRequest request, IReadOnlyList<Trip> planned)
{
    private readonly TimetableRequest _full = request.WithDefaults();
    private readonly List<Trip> _order = [.. planned.OrderBy(trip => trip.Calls[0].DepartureS)];
    private readonly List<Trip> _chosen = [];
    private long _best;

    /// <summary>The least objective, if it is at most <paramref name="known"/>.</summary>
    public long Optimum(long known)
    {
        _best = known + 1;
        Extend(0);
        return _best;
    }

    private void Extend(long deviation)
    {
        var cost = deviation
            + _full.Parameters.SidingWeight * _full.Line.Sidings.Count(siding => _chosen.Any(trip => trip.Calls.Any(call => call.Point == siding.Id)));
        if (cost >= _best || Verifier.Check(_full, _chosen).Count > 0)
        {
            return;
        }

        if (_chosen.Count == _order.Count)
        {
            _best = cost;
            return;
        }

        var plan = _order[_chosen.Count];
        var (due, last) = (plan.Calls[^1].ArrivalS, _chosen.FindLast(trip => trip.Vehicle == plan.Vehicle));
        var (soonest, latest) = (last is null ? _full.Parameters.EarliestS : last.Calls[^1].ArrivalS + _full.Parameters.TurnaroundS, (int)(due + _best - cost));
        var trips = Enumerable.Range(soonest, Math.Max(0, latest - soonest))
            .SelectMany(start => Onwards(plan, [new Call { Point = plan.Calls[0].Point, DepartureS = start }], latest));
        foreach (var calls in trips.OrderBy(calls => Math.Abs(calls[^1].ArrivalS - due)))
        {
            _chosen.Add(new Trip { Id = plan.Id, Vehicle = plan.Vehicle, Calls = { calls } });
            Extend(deviation + Math.Abs(calls[^1].ArrivalS - due));
            _chosen.RemoveAt(_chosen.Count - 1);
        }
    }

    /// <summary>Every way to go on from a hub. A section has at most one siding, at its middle.</summary>
    private IEnumerable<Call[]> Onwards(Trip plan, Call[] calls, int latest)
    {
        var at = plan.Calls.ToList().FindIndex(call => call.Point == calls[^1].Point);
        var (next, run, leaves) = (plan.Calls[at + 1].Point, plan.Calls[at + 1].ArrivalS - plan.Calls[at].DepartureS, calls[^1].DepartureS);
        var middle = _full.Line.Hubs.Where(hub => hub.Id == next || hub.Id == calls[^1].Point).Average(hub => hub.Km);
        var siding = _full.Line.Sidings.FirstOrDefault(candidate => candidate.Km == middle);
        for (var wait = 0; leaves + run + wait <= latest && (wait == 0 || siding is not null); wait = Math.Max(wait + 1, _full.Parameters.SidingTimeS))
        {
            Call[] before = wait == 0 ? calls : [.. calls, new Call { Point = siding.Id, ArrivalS = leaves + run / 2, DepartureS = leaves + run / 2 + wait }];
            var arrival = leaves + run + wait;
            var ends = at + 2 == plan.Calls.Count
                ? [[.. before, new Call { Point = next, ArrivalS = arrival }]]
                : Enumerable.Range(arrival + _full.Parameters.DwellS, latest - arrival)
                    .SelectMany(departure => Onwards(plan, [.. before, new Call { Point = next, ArrivalS = arrival, DepartureS = departure }], latest));
            foreach (var whole in ends)
            {
                yield return whole;
            }
        }
    }
}
