using RailDrt.Common;
using RailDrt.Common.Lines;

namespace RailDrt.Timetable.Deviation;

/// <summary>Improves a timetable by changing its meets. Every trial gets its exact times.</summary>
internal sealed class MeetAnnealer
{
    /// <summary>Trials in one annealing, for each trip and segment.</summary>
    private const int Trials = 15;

    private const int MostDonors = 300;

    private readonly List<Meets> _donors = [];
    private readonly Roster _roster;
    private readonly Random _random;
    private readonly Way[] _ways;
    private readonly MeetCosts _costs;
    private readonly int _ranks;
    private Meets _current;
    private Meets _trial;

    /// <param name="sidings">Those that it may use, within the limit on new ones.</param>
    public MeetAnnealer(TimetableRequest request, Roster roster, IReadOnlyCollection<int> sidings, Random random)
    {
        (_roster, _random, _ways, _ranks) = (roster, random, Way.Both(request, sidings), roster.InOrder[0].Length);
        _costs = new MeetCosts(request, roster, _ways);
        (_current, _trial) = (new Meets(roster, _ways), new Meets(roster, _ways));
    }

    /// <summary>Keeps a timetable, good or not, from which later trials can take parts.</summary>
    public void Learn(Schedule schedule)
    {
        if (_donors.Count == MostDonors)
        {
            _donors.RemoveAt(_random.Next(MostDonors));
        }

        _donors.Add(new Meets(_roster, _ways));
        _donors[^1].Read(schedule);
    }

    /// <summary>The best timetable that starts with one of the openings and goes on as the known one does; or the known one.</summary>
    /// <param name="ways">Those on which the openings' moves are.</param>
    public Schedule Reopen(Schedule known, Way[] ways, IEnumerable<Move[]> openings, SearchClock clock)
    {
        int[][] numbers = [.. ways.Zip(_ways, (way, wider) => way.NumbersOn(wider))];
        _current.Read(known);
        foreach (var opening in openings.TakeWhile(_ => !clock.IsOver))
        {
            _trial.CopyFrom(_current);
            _trial.StartWith(opening, numbers);
            known = _costs.Of(_trial, known.Cost - 1) < known.Cost ? _costs.Time(_trial) : known;
        }

        return known;
    }

    /// <summary>The best timetable on the way of a simulated annealing, which may be its start.</summary>
    /// <param name="heat">The rise in cost that is accepted a third of the time at first. It falls to a twentieth of that.</param>
    /// <param name="mostSeconds">If the trials would take longer, it cools faster.</param>
    public Schedule Run(Schedule start, double heat, SearchClock clock, double mostSeconds)
    {
        var (started, seconds, trials) = (clock.ElapsedSeconds, Math.Min(mostSeconds, clock.SecondsLeft), Trials * _roster.Trips.Length * _ways[0].Last);
        _current.Read(start);
        var (best, cost) = (start, start.Cost);
        for (var (trial, done) = (0, 0.0); done < 1 && !clock.IsOver; done = Math.Max((double)trial / trials, (clock.ElapsedSeconds - started) / seconds))
        {
            var temperature = heat * Math.Pow(0.05, done);
            for (var end = trial + 16; trial < end; trial++)
            {
                _trial.CopyFrom(_current);
                Vary();
                var most = cost - (long)(temperature * Math.Log(1 - _random.NextDouble()));
                if (_costs.Of(_trial, most) is var found && found <= most)
                {
                    (_current, _trial, cost) = (_trial, _current, found);
                    best = cost < best.Cost ? _costs.Time(_current) : best;
                }
            }
        }

        return best;
    }

    private void Vary()
    {
        var near = _random.Next(_ranks);
        switch (_random.Next(7))
        {
            case 0 or 1:
                Graft(near);
                break;
            case 2:
                ChangePlatoon();
                break;
            case var kind:
                for (var changes = kind == 3 ? _random.Next(2, 4) : 1; changes > 0; changes--)
                {
                    MoveMeet(Math.Clamp(near + _random.Next(-1, 2), 0, _ranks - 1));
                }

                break;
        }
    }

    /// <summary>Takes a part of the day from another timetable, or from another time of day.</summary>
    private void Graft(int near)
    {
        var donor = _random.Next(8) == 0 ? _current : _donors[_random.Next(_donors.Count)];
        var shift = donor == _current || _random.Next(4) == 0 ? _random.Next(-_roster.Vehicles, _roster.Vehicles + 1) : 0;
        int Reach() => _random.Next(4) == 0 ? 2 * _ranks : _random.Next(2 * _roster.Vehicles);
        _trial.Graft(donor, 2 * near - Reach(), 2 * near + 1 + Reach(), shift);
    }

    /// <summary>Has a vehicle run with the one ahead of it or behind it, for some trips in a row.</summary>
    private void ChangePlatoon()
    {
        var (vehicle, step, from) = (_random.Next(_roster.Vehicles), 2 * _random.Next(2) - 1, _random.Next(2) * _random.Next(_roster.TripsEach));
        var count = _random.Next(2) == 0 ? _roster.TripsEach - from : 1 + _random.Next(_roster.TripsEach - from);
        foreach (var trip in _roster.Trips.AsSpan(vehicle * _roster.TripsEach + from, count))
        {
            _trial.Join(trip, step);
        }
    }

    /// <summary>Moves one of a trip's meets along the line; and sometimes, as good timetables repeat themselves, its like in other trips.</summary>
    private void MoveMeet(int there)
    {
        var (points, last) = (_ways[0].Points, _ways[0].Last);
        var (segment, onwards) = (_random.Next(last), _random.Next(2));
        var (back, point) = (_trial.Before(there, segment) - onwards, segment + onwards);
        while (point > 0 && point < last && (points[point].IsHalt || _random.Next(points[point].IsHub ? 8 : 2) == 0))
        {
            point += 2 * onwards - 1;
        }

        if (!points[segment].IsHub && _trial.Before(there, segment - 1) < _trial.Before(there, segment) && _random.Next(2) == 0)
        {
            // The meet stays in its siding, but the other trip may be the one to enter.
            (back, point) = (_trial.Before(there, segment - 1), segment);
        }

        var thereGivesWay = _random.Next(2) == 0;
        var stride = _random.Next(2) == 0 ? _roster.Vehicles : _random.Next(1, _roster.Vehicles + 1);
        var (earlier, later) = _random.Next(3) == 0 ? (_random.Next(2) * _random.Next(_ranks / stride + 1), _random.Next(2 * _ranks / stride)) : (0, 0);
        for (var shift = -earlier * stride; shift <= later * stride; shift += stride)
        {
            if (Math.Min(there, back) + shift >= 0 && Math.Max(there, back) + shift < _ranks)
            {
                _trial.Set(there + shift, back + shift, point, thereGivesWay);
            }
        }
    }
}
