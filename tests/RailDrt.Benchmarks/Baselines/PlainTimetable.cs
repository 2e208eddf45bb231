using RailDrt.Common.Lines;
using RailDrt.Timetable;
using RailDrt.Timetable.Deviation;

namespace RailDrt.Benchmarks.Baselines;

/// <summary>The timetable problem written down directly, with a choice of order for each pair of trips and segment. Hubs have no limits here.</summary>
internal sealed class PlainTimetable
{
    private readonly IGeneralModel _model;
    private readonly TimetableParameters _rules;
    private readonly Roster _roster;
    private readonly Way[] _ways;
    private readonly int _last;
    private readonly int[][] _leaves;
    private readonly int[][] _enters;

    private PlainTimetable(IGeneralModel model, TimetableRequest request)
    {
        (_model, _rules, _roster, _ways) = (model, request.Parameters, new Roster(request), Way.Both(request, new SidingChoice(request).All));
        _last = _ways[0].Last;

        // No trip is more than a cycle from its plan, which is far beyond any good timetable.
        var cycle = (int)(_roster.IntervalSeconds * _roster.Vehicles);
        _leaves = [.. _roster.Trips.Select(trip => _ways[trip.Direction].SecondsToGo[..^1]
            .Select(toGo => model.Variable(Math.Max(_rules.EarliestS, trip.ArrivalSeconds - toGo - cycle), trip.ArrivalSeconds - toGo + cycle)).ToArray())];
        _enters = [.. _roster.Trips.Select(trip => Array.ConvertAll(_ways[trip.Direction].Points, point => point.IsHub ? -1 : model.Variable(0, 1)))];
        for (var trip = 0; trip < _leaves.Length; trip++)
        {
            AddTrip(trip, cycle);
            for (var other = 0; other < trip; other++)
            {
                AddPair(trip, other);
            }
        }

        model.AtLeast(-_rules.MaxSidings, [.. Enumerable.Range(0, _last).Where(p => !_ways[0].Points[p].IsHub).Select(p => (AddSiding(p), -1)).ToList()]);
    }

    /// <summary>The objective of the best timetable found, which the verifier has passed; null if none was.</summary>
    public static double? Solve(IGeneralModel model, TimetableRequest request, double seconds)
    {
        var plain = new PlainTimetable(model, request.WithDefaults());
        if (model.Minimise(seconds) is not { } values)
        {
            return null;
        }

        Move[] moves = [.. plain._enters.SelectMany(
            (enters, trip) => Enumerable.Range(0, enters.Length).Where(q => enters[q] < 0 || values[enters[q]] == 1).ToList() is var calls
                ? calls.Zip(calls.Skip(1), (from, to) => new Move(trip, from, to)) : [])];
        var schedule = new Schedule(plain._roster, plain._ways, moves,
            [.. moves.Select(move => (int)values[plain._leaves[move.Trip][move.From]])], plain._rules.SidingWeight);
        return TimetableSolver.Verify(request, schedule.ToTrips()).Conflicts is [var conflict, ..]
            ? throw new InvalidOperationException(conflict.Message)
            : schedule.Cost;
    }

    private Way WayOf(int trip) => _ways[_roster.Trips[trip].Direction];

    private int Run(int trip, int segment) => WayOf(trip).Run(segment, segment + 1);

    private void After(int later, int earlier, int seconds, params (int, bool)[] when) => _model.AtLeast(seconds, [(later, 1), (earlier, -1)], when);

    private void AddTrip(int trip, int cycle)
    {
        var leaves = _leaves[trip];
        if (!_roster.IsFirst(trip))
        {
            After(leaves[0], _leaves[trip - 1][^1], Run(trip - 1, _last - 1) + _rules.TurnaroundS);
        }

        for (var q = 1; q < _last; q++)
        {
            var enters = _enters[trip][q];
            After(leaves[q], leaves[q - 1], Run(trip, q - 1) + (enters < 0 ? _rules.DwellS : 0));
            if (enters >= 0)
            {
                After(leaves[q], leaves[q - 1], Run(trip, q - 1) + _rules.SidingTimeS, (enters, true));
                After(leaves[q - 1], leaves[q], -Run(trip, q - 1), (enters, false));
            }
        }

        var (deviation, due) = (_model.Variable(0, cycle, cost: 1), _roster.Trips[trip].ArrivalSeconds - Run(trip, _last - 1));
        After(deviation, leaves[^1], -due);
        _model.AtLeast(due, [(deviation, 1), (leaves[^1], 1)]);
    }

    private void AddPair(int a, int b)
    {
        var opposing = _roster.Trips[a].Direction != _roster.Trips[b].Direction;
        for (var q = 0; q < _last && _roster.Trips[a].Vehicle != _roster.Trips[b].Vehicle; q++)
        {
            var (first, r) = (_model.Variable(0, 1), opposing ? _last - 1 - q : q);
            After(_leaves[b][r], _leaves[a][q], opposing ? Run(a, q) + _rules.ClearanceS : _rules.HeadwayS, (first, true));
            After(_leaves[a][q], _leaves[b][r], opposing ? Run(b, r) + _rules.ClearanceS : _rules.HeadwayS, (first, false));
        }
    }

    /// <summary>Each trip that enters takes one of the siding's places, and two in one place follow each other.</summary>
    /// <returns>Whether it is used.</returns>
    private int AddSiding(int p)
    {
        var used = _model.Variable(0, 1, _rules.SidingWeight);
        var visits = _roster.Trips.Select((trip, i) => (Trip: i, Q: trip.Direction == 0 ? p : _last - p,
            Places: Enumerable.Range(0, _rules.SidingCapacity).Select(_ => _model.Variable(0, 1)).ToArray())).ToList();
        foreach (var (trip, q, places) in visits)
        {
            After(used, _enters[trip][q], 0);
            _model.AtLeast(0, [.. places.Select(place => (place, 1)), (_enters[trip][q], -1)]);
            foreach (var other in visits.Take(trip))
            {
                var first = _model.Variable(0, 1);
                foreach (var (mine, theirs) in places.Zip(other.Places))
                {
                    After(_leaves[other.Trip][other.Q - 1], _leaves[trip][q], -Run(other.Trip, other.Q - 1), (first, true), (mine, true), (theirs, true));
                    After(_leaves[trip][q - 1], _leaves[other.Trip][other.Q], -Run(trip, q - 1), (first, false), (mine, true), (theirs, true));
                }
            }
        }

        return used;
    }
}
