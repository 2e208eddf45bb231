namespace RailDrt.Bookings.OnDemand;

/// <summary>
/// Fits a ride into the spare vehicles' days. Ways to do so are ranked by their added km as if the line were empty, and the first that
/// can really be timed is taken. Failing all, one other ride is moved to make room.
/// </summary>
internal sealed class Dispatcher(BookingDay day, int now)
{
    private const int MostTimed = 10;
    private const int MostMoved = 8;

    /// <summary>An hour of waiting weighs as much as this many km.</summary>
    private const double KmForAnHour = 5;

    private readonly Railway _railway = day.Railway;
    private readonly Duty[] _duties = [.. Enumerable.Range(0, day.Railway.Request.OnDemand.Vehicles).Select(number => Duty.Of(day, number, now))];

    /// <returns>The change, with the ride's booking first; null if it cannot be served.</returns>
    public Change? Add(Ride ride, bool mayRearrange)
    {
        var plain = Insertions([], ride);
        var rearranged =
            _duties.SelectMany(duty => duty.Groups.SelectMany(group => group).Where(other => !other.IsAboard).Select(other => (Duty: duty, Ride: other)))
                .OrderBy(other => Math.Abs(other.Ride.Booking.EarliestS - ride.Booking.EarliestS)).Take(mayRearrange ? MostMoved : 0)
                .SelectMany(other => Insertions([other.Duty.Without(other.Ride)], ride, other.Duty.Vehicle)
                    .Take(2).SelectMany(first => Insertions(first, other.Ride).Take(2)));
        var change = plain.Take(MostTimed).Concat(rearranged.Take(MostTimed)).Select(Timed).FirstOrDefault(timed => timed is not null);
        return change is null ? null : change with { Bookings = [.. change.Bookings.OrderBy(booking => booking.Id != ride.Booking.Id)] };
    }

    /// <summary>Plans a vehicle's day afresh; null if it is no spare one, or that fails.</summary>
    public Change? Tighten(string vehicle) => Array.Find(_duties, duty => duty.Vehicle == vehicle) is { } duty ? Timed([duty]) : null;

    /// <summary>The ways to add a ride that could work, the best first. Each is the duties that it changes.</summary>
    private IEnumerable<Duty[]> Insertions(Duty[] changed, Ride ride, string? only = null) => _duties.Where(duty => (only ?? duty.Vehicle) == duty.Vehicle)
        .Select(duty => Array.Find(changed, other => other.Vehicle == duty.Vehicle) ?? duty)
        .SelectMany(duty => (Estimate(duty) ?? 0) is var before
            ? duty.With(ride, _railway.Rules.Seats).Select(longer => (Duty: longer, Cost: Estimate(longer) - before))
            : [])
        .Where(option => option.Cost is not null).OrderBy(option => option.Cost)
        .Select(option => changed.Where(other => other.Vehicle != option.Duty.Vehicle).Prepend(option.Duty).ToArray());

    /// <summary>The cost on an empty line; null if even there a window is missed.</summary>
    private double? Estimate(Duty duty)
    {
        var (errands, cost, arrived) = (duty.Errands(_railway), 0.0, duty.Past.Count > 0 ? duty.Past[^1].Calls[^1].ArrivalS : (int?)null);
        foreach (var errand in errands ?? [])
        {
            var (way, time) = (_railway.Ways[errand.Direction], Ready(errand, arrived));
            for (var q = errand.From; q < errand.To; q = way.NextHub[q])
            {
                var (earliest, latest) = errand.PickupWindow(_railway, q);
                time = Math.Max(earliest, time + (q > errand.From ? _railway.Rules.DwellS : 0));
                cost += earliest > 0 ? KmForAnHour * (time - earliest) / 3600 : 0;
                if (time > latest || (time += way.Run(q, way.NextHub[q])) > errand.Due(_railway, way.NextHub[q]))
                {
                    return null;
                }
            }

            (arrived, cost) = (time,
                cost + Math.Abs(_railway.Km[_railway.Turn(errand.Direction, errand.To)] - _railway.Km[_railway.Turn(errand.Direction, errand.From)]));
        }

        return errands is null ? null : cost;
    }

    private int Ready(Errand errand, int? arrived) =>
        Math.Max(Math.Max(now + 1, _railway.Rules.EarliestS), arrived + (errand.GoesOn ? _railway.Rules.DwellS : _railway.Rules.TurnaroundS) ?? 0);

    /// <summary>Times the changed duties around the others' runs, or else first, with the others then fitted around them.</summary>
    private Change? Timed(Duty[] changed)
    {
        Duty[] all = [.. changed, .. _duties.Where(duty => !Array.Exists(changed, other => other.Vehicle == duty.Vehicle))];
        return TimedInOrder(changed) ?? (all.Length > changed.Length ? TimedInOrder(all) : changed.Length > 1 ? TimedInOrder([.. changed.Reverse()]) : null);
    }

    private Change? TimedInOrder(Duty[] duties)
    {
        var kept = day.Runs.Where(run => !Array.Exists(duties, duty => duty.Vehicle == run.Vehicle)).ToList();
        var traffic = _railway.Trips.Concat(kept).Concat(duties.SelectMany(duty => duty.Past)).Select(_railway.PassageOf).ToList();
        var bookings = new List<Booking>();
        foreach (var duty in duties)
        {
            if (Runs(duty, traffic, bookings) is not { } runs)
            {
                return null;
            }

            kept.AddRange(runs);
        }

        return new Change([.. bookings.Select(Revised).OfType<Booking>()], [.. kept.OrderBy(run => (run.Vehicle.Length, run.Vehicle))]);
    }

    /// <summary>Adds the vehicle's new runs to the traffic and its rides to the bookings, and gives its whole day.</summary>
    private List<Trip>? Runs(Duty duty, List<Passage> traffic, List<Booking> bookings)
    {
        var (runs, errands) = (duty.Past.ToList(), duty.Errands(_railway)!);
        int? Arrived() => runs.Count > 0 ? runs[^1].Calls[^1].ArrivalS : null;
        for (var i = 0; i < errands.Count; i++)
        {
            var (empty, errand) = errands[i].Rides.Count == 0 ? (errands[i], errands[++i]) : (null, errands[i]);
            var due = errand.Rides.Max(ride => errand.Due(_railway, ride.To)) + _railway.Ways[errand.Direction].SecondsToGo[0];
            var fetch = empty is null ? null : Pathfinder.Find(_railway, empty, Ready(empty, Arrived()), due, traffic);
            var turn = Math.Max(_railway.Rules.TurnaroundS, _railway.Rules.ClearanceS + 1);
            if ((empty is not null && fetch is null)
                || Pathfinder.Find(_railway, errand, fetch?[^1].ArrivalS + turn ?? Ready(errand, Arrived()), due, traffic) is not { } calls)
            {
                return null;
            }

            if (empty is not null)
            {
                // An empty run goes as late as it can, as until then it can still be saved.
                Append(duty.Vehicle, runs, empty,
                    Pathfinder.Find(_railway, empty, Ready(empty, Arrived()), calls[0].DepartureS - turn, traffic, asLateAsPossible: true)!, traffic);
            }

            Append(duty.Vehicle, runs, errand, calls, traffic);
            bookings.AddRange(errand.Rides.Select(traffic[^1].Seat));
        }

        return runs;
    }

    private void Append(string vehicle, List<Trip> runs, Errand errand, List<Call> calls, List<Passage> traffic)
    {
        if (errand.GoesOn && (errand.Rides.Any(ride => ride.IsAboard) || calls[0].DepartureS - runs[^1].Calls[^1].ArrivalS < _railway.Rules.TurnaroundS))
        {
            calls[0].ArrivalS = runs[^1].Calls[^1].ArrivalS;
            calls.InsertRange(0, runs[^1].Calls.SkipLast(1));
            traffic.RemoveAll(passage => ReferenceEquals(passage.Trip, runs[^1]));
            runs.RemoveAt(runs.Count - 1);
        }

        runs.Add(new Trip { Id = $"{vehicle}-{runs.Count + 1}", Vehicle = vehicle, Calls = { calls } });
        traffic.Add(_railway.PassageOf(runs[^1]));
    }

    /// <summary>Null where nothing of the booking has changed. Its revision rises only with what the passenger must know.</summary>
    private Booking? Revised(Booking booking) => day.Bookings.GetValueOrDefault(booking.Id) is not { } old ? booking
        : (old.Vehicle, old.PickupS, old.DropoffS) != (booking.Vehicle, booking.PickupS, booking.DropoffS)
            ? new Booking(booking) { Revision = old.Revision + 1 }
        : old.Trip != booking.Trip ? booking : null;
}
