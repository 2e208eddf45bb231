using RailDrt.Common.Lines;

namespace RailDrt.Bookings.OnDemand;

/// <summary>
/// Threads one run between trips that stay as they are. Forwards, it carries the set of all seconds at which the run can leave each point.
/// Backwards, it picks the latest of them, so that waiting is done before the start. Spans include both their ends.
/// </summary>
internal static class Pathfinder
{
    /// <summary>The calls of the run that arrives first, or last, within the limits; null if there is none.</summary>
    public static List<Call>? Find(Railway railway, Errand errand, int notBefore, int arriveBy, IEnumerable<Passage> others, bool asLateAsPossible = false)
    {
        var (way, margin) = (railway.Ways[errand.Direction], railway.Rules.HeadwayS + railway.Rules.ClearanceS + 1);
        var near = others.Where(other => other.Arrivals[other.To] + margin >= notBefore && other.Departures[other.From] - margin <= arriveBy).ToList();
        var arrivals = new List<(int From, int Until)>[way.Points.Length];
        List<(int From, int Until)> leaving = [(notBefore, arriveBy)];
        for (var q = errand.From; q < errand.To; q++)
        {
            var (run, (earliest, latest), due) = (way.Run(q, q + 1), errand.PickupWindow(railway, q), Math.Min(arriveBy, errand.Due(railway, q + 1)));
            leaving = Without(leaving,
                [(int.MinValue, earliest - 1), (Math.Min(latest, due - run) + 1, int.MaxValue), .. Closed(railway, errand.Direction, q, near)]);
            arrivals[q + 1] = leaving.ConvertAll(span => (span.From + run, span.Until + run));
            leaving = Leaving(way.Points[q + 1], arrivals[q + 1], Without([(notBefore, arriveBy)], Full(railway, errand.Direction, q + 1, near)));
        }

        return arrivals[errand.To] is { Count: > 0 } ends
            ? Backwards(way, errand, arrivals, asLateAsPossible ? ends.Max(span => span.Until) : ends.Min(span => span.From))
            : null;
    }

    /// <summary>When a run may leave a point, for those who get on there.</summary>
    public static (int Earliest, int Latest) PickupWindow(this Errand errand, Railway railway, int point)
    {
        var (earliest, latest) = (0, Common.Limits.TimetableSeconds);
        foreach (var ride in errand.Rides.Where(ride => ride.From == point && !ride.IsAboard))
        {
            (earliest, latest) = (Math.Max(earliest, ride.Booking.EarliestS), Math.Min(latest, ride.Booking.EarliestS + railway.MaxWaitSeconds));
        }

        return (earliest, latest);
    }

    /// <summary>By when it must reach a point, so that waits on the way cost nobody more than a second window.</summary>
    public static int Due(this Errand errand, Railway railway, int point) =>
        errand.Rides.Where(ride => ride.To == point).Select(ride => ride.Booking.EarliestS + 2 * railway.MaxWaitSeconds
            + railway.Ways[ride.Direction].SecondsToGo[ride.From] - railway.Ways[ride.Direction].SecondsToGo[ride.To])
                .DefaultIfEmpty(Common.Limits.TimetableSeconds).Min();

    private static List<Call> Backwards(Way way, Errand errand, List<(int From, int Until)>[] arrivals, int time)
    {
        List<Call> calls = [new Call { Point = way.Points[errand.To].Id, ArrivalS = time }];
        for (var q = errand.To - 1; q >= errand.From; q--)
        {
            var (point, departure) = (way.Points[q], time -= way.Run(q, q + 1));
            if (q == errand.From)
            {
                calls.Insert(0, new Call { Point = point.Id, DepartureS = departure });
            }
            else if (point.IsHub || !arrivals[q].Exists(span => span.From <= departure && departure <= span.Until))
            {
                time = arrivals[q].Where(span => span.From <= departure - point.LeastStaySeconds)
                    .Max(span => Math.Min(span.Until, departure - point.LeastStaySeconds));
                calls.Insert(0, new Call { Point = point.Id, ArrivalS = time, DepartureS = departure });
            }
        }

        return calls;
    }

    /// <param name="room">When the point has room for one more.</param>
    private static List<(int From, int Until)> Leaving(Point point, List<(int From, int Until)> arrivals, List<(int From, int Until)> room) =>
    [
        .. point.IsHub ? [] : arrivals,
        .. room.Select(free => (From: arrivals.Where(span => span.Until >= free.From).Select(span => Math.Max(span.From, free.From))
            .DefaultIfEmpty(free.Until + 1).Min() + point.LeastStaySeconds, free.Until))
            .Where(span => span.From <= span.Until),
    ];

    /// <summary>
    /// When the segment after a point cannot be entered. A second of clearance at least keeps two from crossing where neither is off the track.
    /// </summary>
    private static IEnumerable<(int, int)> Closed(Railway railway, int direction, int point, List<Passage> others)
    {
        var (headway, clearance, run, opposite) = (railway.Rules.HeadwayS, Math.Max(1, railway.Rules.ClearanceS),
            railway.Ways[direction].Run(point, point + 1), railway.Turn(1, point + 1));
        return others.Select(other => (Trip: other, At: other.Direction == direction ? point : opposite))
            .Where(use => use.At >= use.Trip.From && use.At < use.Trip.To).Select(use =>
            use.Trip.Direction == direction
                ? (use.Trip.Departures[use.At] - headway + 1, use.Trip.Departures[use.At] + headway - 1)
                : (use.Trip.Departures[use.At] - run - clearance + 1, use.Trip.Arrivals[use.At + 1] + clearance - 1));
    }

    private static IEnumerable<(int, int)> Full(Railway railway, int direction, int point, List<Passage> others)
    {
        var capacity = railway.Ways[direction].Points[point].Capacity;
        var stays = capacity == 0 ? [] : others.Select(other => (Trip: other, At: other.Direction == direction ? point : railway.Turn(1, point)))
            .Where(stay => stay.Trip.Calls[stay.At]).Select(stay => (From: stay.Trip.Arrivals[stay.At], Until: stay.Trip.Departures[stay.At])).ToList();
        return stays.Select(stay => (stay.From,
            stays.Where(other => other.From <= stay.From).Select(other => other.Until).OrderDescending().Skip(capacity - 1).DefaultIfEmpty(-1).First()));
    }

    private static List<(int From, int Until)> Without(List<(int From, int Until)> spans, IEnumerable<(int From, int Until)> gaps)
    {
        foreach (var gap in gaps.Where(gap => gap.From <= gap.Until))
        {
            for (var i = spans.Count - 1; i >= 0; i--)
            {
                if (spans[i] is var span && span.From <= gap.Until && gap.From <= span.Until)
                {
                    spans.RemoveAt(i);
                    if (span.From < gap.From)
                    {
                        spans.Add((span.From, gap.From - 1));
                    }

                    if (span.Until > gap.Until)
                    {
                        spans.Add((gap.Until + 1, span.Until));
                    }
                }
            }
        }

        return spans;
    }
}
