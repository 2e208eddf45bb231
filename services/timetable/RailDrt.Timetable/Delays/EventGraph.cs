using RailDrt.Common.Lines;

namespace RailDrt.Timetable.Delays;

/// <summary>An arrival or a departure of a timetable.</summary>
/// <param name="Previous">The same vehicle's event before it; -1 at the start of its day.</param>
/// <param name="LeastSeconds">From that one.</param>
internal sealed record TripEvent(int Trip, int Call, bool IsArrival, bool IsAtHub, int PlannedSeconds, int Previous, int LeastSeconds)
{
    /// <summary>The other vehicles' events that it follows by so many seconds, with the point where that is a meet.</summary>
    public List<(int Event, int Seconds, string? Meet)> Waits { get; } = [];
}

/// <summary>
/// A valid timetable as events that wait for each other. Every segment and every place at a point keeps its planned order of trips,
/// and so no delay can lock them up. A trip that is to pass a siding is held at its stop before, until it will find the way clear.
/// </summary>
internal static class EventGraph
{
    /// <param name="request">With its defaults, and without its buffer, which is there to be used.</param>
    public static List<TripEvent> Of(TimetableRequest request, IReadOnlyList<Trip> trips)
    {
        var called = trips.SelectMany(trip => trip.Calls).Select(call => call.Point).ToHashSet();
        var ways = Way.Both(request,
            [.. request.Line.Sidings.Index().Where(siding => siding.Item.Existing || called.Contains(siding.Item.Id)).Select(siding => siding.Index)]);
        var (events, uses, lastOf) = (new List<TripEvent>(), new List<Use>(), new Dictionary<string, int>());
        foreach (var (index, trip) in trips.Index().OrderBy(trip => trip.Item.Calls[0].DepartureS))
        {
            var direction = ways[0].DirectionOf(trip);
            var (way, from) = (ways[direction], ways[direction].NumberOf(trip.Calls[0].Point));
            for (var c = 1; c < trip.Calls.Count; c++)
            {
                var (before, to) = (c > 1 ? events.Count - 1 : lastOf.GetValueOrDefault(trip.Vehicle, -1), way.NumberOf(trip.Calls[c].Point));
                var stay = before < 0 ? new Call() : trips[events[before].Trip].Calls[events[before].Call];
                var least = Math.Max(c > 1 ? way.Points[from].LeastStaySeconds : request.Parameters.TurnaroundS, stay.ChargeUntilS - stay.ChargeFromS);
                events.Add(new TripEvent(index, c - 1, false, way.Points[from].IsHub, trip.Calls[c - 1].DepartureS, before, least));
                events.Add(new TripEvent(index, c, true, way.Points[to].IsHub, trip.Calls[c].ArrivalS, events.Count - 1, way.Run(from, to)));
                uses.AddRange(Enumerable.Range(from, to - from).Select(q => new Use(direction == 0 ? q : way.Last - 1 - q, direction, way.Points[q].Id,
                    (events.Count - 2, way.Run(from, q)), q + 1 == to ? (events.Count - 1, 0) : (events.Count - 2, way.Run(from, q + 1)))));
                from = to;
            }

            lastOf[trip.Vehicle] = events.Count - 1;
        }

        KeepOrderOnSegments(events, uses, request.Parameters);
        KeepPlaces(events, trips, ways[0]);
        return events;
    }

    private static void KeepOrderOnSegments(List<TripEvent> events, List<Use> uses, TimetableParameters rules)
    {
        int Planned((int Event, int Offset) moment) => events[moment.Event].PlannedSeconds + moment.Offset;
        void Follow((int Event, int Offset) later, (int Event, int Offset) earlier, int gap, string? meet) =>
            events[later.Event].Waits.Add((earlier.Event, earlier.Offset + gap - later.Offset, meet));
        foreach (var segment in uses.OrderBy(use => (Planned(use.Enters), Planned(use.Leaves))).GroupBy(use => use.Segment))
        {
            var last = new Use?[2];
            foreach (var use in segment)
            {
                if (last[use.Direction] is { } leader)
                {
                    Follow(use.Enters, leader.Enters, rules.HeadwayS, null);
                    Follow(use.Leaves, leader.Leaves, 0, null);
                }

                if (last[1 - use.Direction] is { } opposing)
                {
                    Follow(use.Enters, opposing.Leaves, rules.ClearanceS, use.From);
                }

                last[use.Direction] = use;
            }
        }
    }

    /// <summary>A vehicle enters a full point only when the one whose place it takes has left.</summary>
    private static void KeepPlaces(List<TripEvent> events, IReadOnlyList<Trip> trips, Way way)
    {
        var arrivals = events.Index().Where(each => each.Item.IsArrival && each.Item.Call < trips[each.Item.Trip].Calls.Count - 1)
            .OrderBy(each => (each.Item.PlannedSeconds, events[each.Index + 1].PlannedSeconds))
            .ToLookup(each => trips[each.Item.Trip].Calls[each.Item.Call].Point);
        foreach (var point in way.Points.Where(point => point.Capacity > 0))
        {
            var present = new PriorityQueue<int, int>();
            foreach (var (index, arrival) in arrivals[point.Id])
            {
                if (present.Count >= point.Capacity && events[present.Peek()].PlannedSeconds <= arrival.PlannedSeconds)
                {
                    arrival.Waits.Add((present.Dequeue(), 0, null));
                }

                present.Enqueue(index + 1, events[index + 1].PlannedSeconds);
            }
        }
    }

    /// <summary>A trip on a segment. It enters and leaves so many seconds after one of its events.</summary>
    private sealed record Use(int Segment, int Direction, string From, (int Event, int Offset) Enters, (int Event, int Offset) Leaves);
}
