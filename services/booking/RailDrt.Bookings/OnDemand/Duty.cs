namespace RailDrt.Bookings.OnDemand;

/// <summary>A run to make, before it has times. Its points are numbered in its direction.</summary>
/// <param name="GoesOn">Whether it is the rest of the run that is under way, and so needs no turnaround.</param>
internal sealed record Errand(int Direction, int From, int To, IReadOnlyList<Ride> Rides, bool GoesOn);

/// <summary>
/// A spare vehicle's day: what is past changing, and the groups that it is still to carry, in order. It only ever waits between runs
/// at a hub that holds any number, so a run to a halt goes on to the next such hub.
/// </summary>
/// <param name="Past">Its runs so far. One that is under way is cut off at the next hub where it can wait.</param>
/// <param name="At">Where those leave it, in line order.</param>
/// <param name="Heading">The direction in which it can go on without a turnaround; -1 if there is none.</param>
/// <param name="Groups">Each rides in one direction, on one run.</param>
internal sealed record Duty(string Vehicle, IReadOnlyList<Trip> Past, int At, int Heading, IReadOnlyList<Ride[]> Groups)
{
    public static Duty Of(BookingDay day, int number, int now)
    {
        var (railway, vehicle, past, groups) = (day.Railway, $"D{number + 1}", new List<Trip>(), new List<Ride[]>());
        var (at, heading) = (railway.Turn(number % 2, 0), -1);
        foreach (var run in day.Runs.Where(run => run.Vehicle == vehicle).Select(railway.PassageOf))
        {
            var (way, cut) = (railway.Ways[run.Direction], run.From);
            while (cut < run.To && (run.Departures[cut] <= now || way.Points[cut].Capacity > 0))
            {
                cut++;
            }

            if (cut > run.From)
            {
                var calls = run.Trip.Calls.TakeWhile(call => call.Point != way.Points[cut].Id)
                    .Append(new Call { Point = way.Points[cut].Id, ArrivalS = run.Arrivals[cut] });
                past.Add(cut == run.To ? run.Trip : new Trip { Id = run.Trip.Id, Vehicle = vehicle, Calls = { calls } });
                (at, heading) = (railway.Turn(run.Direction, cut), cut < run.To || run.Arrivals[cut] > now ? run.Direction : -1);
            }

            groups.Add([.. day.RidesOn(run.Trip).Where(ride => ride.To > cut).Select(ride => ride with { IsAboard = ride.From < cut })]);
        }

        return new Duty(vehicle, past, at, heading, groups.FindAll(group => group.Length > 0));
    }

    /// <summary>Every way to take one more ride: with each group that goes its way, and by itself at each place in the order.</summary>
    public IEnumerable<Duty> With(Ride ride, int seats) => Enumerable.Range(0, Groups.Count + 1).SelectMany(i =>
        (i < Groups.Count && Groups[i][0].Direction == ride.Direction && Ride.Fit([ride, .. Groups[i]], seats)
            ? [[.. Groups.Take(i), [.. Groups[i], ride], .. Groups.Skip(i + 1)]]
            : Array.Empty<Ride[][]>())
            .Append([.. Groups.Take(i), [ride], .. Groups.Skip(i)])).Select(groups => this with { Groups = groups });

    public Duty Without(Ride ride) =>
        this with { Groups = [.. Groups.Select(group => Array.FindAll(group, other => !ReferenceEquals(other, ride))).Where(group => group.Length > 0)] };

    /// <summary>The runs that carry the groups, with the empty ones between; null if that would take someone aboard out of their way.</summary>
    public List<Errand>? Errands(Railway railway)
    {
        var (errands, at) = (new List<Errand>(), At);
        foreach (var group in Groups)
        {
            var (direction, points) = (group[0].Direction, railway.Ways[group[0].Direction].Points);
            var (here, to) = (railway.Turn(direction, at), Array.FindIndex(points, group.Max(ride => ride.To), point => point.Capacity == 0));
            var from = Math.Min(here, Array.FindLastIndex(points, group.Min(ride => ride.IsAboard ? here : ride.From), point => point.Capacity == 0));
            if (Array.Exists(group, ride => ride.IsAboard) && (errands.Count > 0 || from < here))
            {
                return null;
            }

            if (from < here)
            {
                errands.Add(new Errand(1 - direction, railway.Turn(1, here), railway.Turn(1, from), [], errands.Count == 0 && Heading == 1 - direction));
            }

            errands.Add(new Errand(direction, from, to, group, errands.Count == 0 && Heading == direction));
            at = railway.Turn(direction, to);
        }

        return errands;
    }
}
