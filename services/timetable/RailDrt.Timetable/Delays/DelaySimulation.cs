namespace RailDrt.Timetable.Delays;

/// <summary>Runs a valid timetable with random delays. Nothing happens before its planned time, and the planned order is kept.</summary>
internal sealed class DelaySimulation
{
    private readonly List<TripEvent> _events;
    private readonly int[] _order;
    private readonly DelaySettings _delays;
    private readonly Random _random;
    private readonly Dictionary<(string Point, int Trip, int Other), double> _passedOn = [];

    /// <param name="request">With its defaults.</param>
    public DelaySimulation(TimetableRequest request, IReadOnlyList<Trip> trips)
    {
        (_events, _delays, _random) = (EventGraph.Of(request, trips), request.Delays, new Random(request.Delays.Seed));
        _order = [.. Enumerable.Range(0, _events.Count).OrderBy(i => _events[i].PlannedSeconds)];
    }

    public static Punctuality Run(TimetableRequest request, IReadOnlyList<Trip> trips)
    {
        var (simulation, days) = (new DelaySimulation(request, trips), request.Delays.Days);
        var late = Enumerable.Range(0, days)
            .SelectMany(_ => simulation.Day().Where(happened => happened.Event.Call == trips[happened.Event.Trip].Calls.Count - 1)
            .Select(happened => happened.Seconds - happened.Event.PlannedSeconds)).Order().ToList();
        var meets = simulation._passedOn.GroupBy(wait => (wait.Key.Point, Towards: trips[wait.Key.Trip].Calls[^1].Point)).Select(waits => new MeetDelay
        {
            Point = waits.Key.Point,
            Towards = waits.Key.Towards,
            SecondsADay = waits.Sum(wait => wait.Value) / days,
            WorstTrip = trips[waits.MaxBy(wait => wait.Value).Key.Trip].Id,
            WaitsFor = trips[waits.MaxBy(wait => wait.Value).Key.Other].Id,
        });
        return new Punctuality
        {
            OnTimeShare = (double)late.Count(seconds => seconds <= request.Delays.OnTimeS) / late.Count,
            MeanDelayS = late.Average(),
            P95DelayS = late[(int)Math.Ceiling(0.95 * late.Count) - 1],
            Meets = { meets.OrderByDescending(meet => meet.SecondsADay) },
        };
    }

    /// <summary>When each event happens on the next day.</summary>
    public IEnumerable<(TripEvent Event, long Seconds)> Day()
    {
        var extra = _events.ConvertAll(each =>
            (int)Math.Round(-Math.Log(1 - _random.NextDouble()) * (each.IsArrival ? _delays.RunShare * each.LeastSeconds : each.IsAtHub ? _delays.DwellS : 0)));
        long[] times = [.. _events.Select(each => (long)each.PlannedSeconds)];
        long ByItself(int i) =>
            Math.Max(_events[i].PlannedSeconds, _events[i].Previous < 0 ? 0 : times[_events[i].Previous] + _events[i].LeastSeconds + extra[i]);

        // A held trip waits for what happens later, so one pass in planned order may not settle all.
        for (var (pass, isSettled) = (0, false); !isSettled; pass++)
        {
            isSettled = pass <= _events.Count ? true : throw new InvalidOperationException("The simulated trips have locked each other up.");
            foreach (var i in _order)
            {
                var time = ByItself(i);
                foreach (var (other, seconds, _) in _events[i].Waits)
                {
                    time = Math.Max(time, times[other] + seconds);
                }

                (isSettled, times[i]) = (isSettled && time == times[i], time);
            }
        }

        foreach (var i in _order.Where(i => times[i] > ByItself(i)))
        {
            if (_events[i].Waits.Find(wait => wait.Meet is not null && times[wait.Event] + wait.Seconds == times[i]) is (var other, _, { } point))
            {
                var meet = (point, _events[i].Trip, _events[other].Trip);
                _passedOn[meet] = _passedOn.GetValueOrDefault(meet) + times[i] - ByItself(i);
            }
        }

        return _events.Zip(times);
    }
}
