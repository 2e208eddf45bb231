using RailDrt.Common.Lines;

namespace RailDrt.Timetable.ClockFace;

/// <summary>Unrolls a pattern. The first terminal's first trip leaves at the first departure, and the other's within an interval of it.</summary>
internal sealed class ServiceDay
{
    private readonly Loop _loop;
    private readonly Pattern _pattern;
    private readonly int[] _first;
    private readonly int[] _count;

    /// <summary>The vehicle of trip n in line order runs trip n + this back.</summary>
    private readonly int _link;

    public ServiceDay(Loop loop, Pattern pattern)
    {
        (_loop, _pattern) = (loop, pattern);
        var (rules, interval) = (loop.Rules, pattern.IntervalSeconds);
        var (start, returning) = (Math.Max(rules.FirstDepartureS, rules.EarliestS),
            loop.Ways[0].Run(0, loop.Last) + pattern.Stays[0].Sum(stay => stay?.Seconds ?? 0));
        (_first, _link) = ([start, start + returning % interval], returning / interval);
        _count = Array.ConvertAll(_first, first => rules.HasLastDepartureS
            ? (rules.LastDepartureS - first + interval) / interval
            : rules.RoundTrips * pattern.Vehicles);
    }

    public int TripCount => _count.Sum();

    public TimetablePlan ToPlan()
    {
        var (request, fleet) = (_loop.Request, _pattern.Vehicles);
        var days = _count.SelectMany((count, direction) => Enumerable.Range(0, count).Select(n =>
            (Direction: direction, Departure: _first[direction] + n * _pattern.IntervalSeconds, Vehicle: (n + direction * (fleet - _link)) % fleet)))
            .OrderBy(trip => trip.Departure).GroupBy(trip => trip.Vehicle).ToList();
        var plan = new TimetablePlan { Vehicles = fleet, IntervalS = _pattern.IntervalSeconds };
        foreach (var (number, day) in days.Index())
        {
            var battery = request.Charging?.BatteryKwh ?? 0;
            foreach (var (index, (direction, departure, _)) in day.Index())
            {
                plan.Trips.Add(new Trip
                {
                    Id = $"V{number + 1}-{index + 1}",
                    Vehicle = $"V{number + 1}",
                    Calls = { Calls(direction, departure, ref battery, isLast: index == day.Count() - 1) },
                });
            }
        }

        var calls = plan.Trips.SelectMany(trip => trip.Calls).ToLookup(call => call.Point);
        plan.Sidings.AddRange(request.Line.Sidings.Where(siding => calls.Contains(siding.Id)));
        plan.Chargers.AddRange(request.Line.Hubs.Where(hub => calls[hub.Id].Any(call => call.HasChargeFromS)).Select(hub => request.Charging!.ChargerAt(hub)));
        return plan;
    }

    private List<Call> Calls(int direction, int time, ref double battery, bool isLast)
    {
        var (way, line, charging, calls) = (_loop.Ways[direction], _loop.Request.Line, _loop.Request.Charging, new List<Call>());
        var km = line.Hubs[direction == 0 ? 0 : ^1].Km;
        foreach (var (q, point) in way.Points.Index())
        {
            time += q == 0 ? 0 : way.Run(q - 1, q);
            if (_pattern.Stays[direction][direction == 0 ? q : way.Last - q] is not { } stay)
            {
                continue;
            }

            var call = q == 0 ? new Call { DepartureS = time } : q == way.Last
                ? new Call { ArrivalS = time }
                : new Call { ArrivalS = time, DepartureS = time += stay.Seconds };
            call.Point = point.Id;
            calls.Add(call);
            if (charging is null)
            {
                continue;
            }

            var hub = point.IsHub ? line.Hubs.First(hub => hub.Id == point.Id) : null;
            var here = hub?.Km ?? line.Sidings[point.Siding].Km;
            (call.BatteryKwh, km) = (battery -= Math.Abs(here - km) * (direction == 0 ? charging.KwhPerKm : charging.KwhPerKmBack), here);
            var perSecond = hub is null ? 1 : charging.ChargerAt(hub).PowerKw / 3600;
            if ((int)Math.Min(stay.ChargeSeconds, Math.Ceiling((charging.BatteryKwh - battery) / perSecond - 1e-9)) is > 0 and var seconds
                && !(isLast && q == way.Last))
            {
                (call.ChargeFromS, call.ChargeUntilS) = (call.ArrivalS + stay.ChargeAfter, call.ArrivalS + stay.ChargeAfter + seconds);
                battery = Math.Min(charging.BatteryKwh, battery + seconds * perSecond);
            }
        }

        return calls;
    }
}
