using System.Runtime.InteropServices;
using RailDrt.Common;
using RailDrt.Common.Problems;

namespace RailDrt.Catalog.Gtfs;

/// <summary>A row of stop_times.txt, in numbers. A time or a distance that is left out is negative.</summary>
internal readonly record struct FeedCall(int Trip, int Sequence, int Stop, int Arrival, int Departure, float Distance);

/// <summary>The calls of the chosen routes' trips, in order. Every day's trips count, so the calendars are not read.</summary>
internal sealed class FeedTrips
{
    private readonly List<FeedCall> _calls = [];

    /// <param name="skipStops">Calls at stops whose id holds this are left out.</param>
    public FeedTrips(FeedFiles feed, HashSet<string> routes, FeedStops stops, string skipStops)
    {
        var (trips, errors) = (new Dictionary<string, int>(StringComparer.Ordinal), feed.Problems.ErrorCount);
        foreach (var row in feed.Rows("trips.txt", 2, "trip_id", "route_id", "shape_id").Take(Limits.FeedCalls / 2))
        {
            if (trips.TryAdd(row[0], routes.Contains(row[1]) ? Shapes.Count : -1) && routes.Contains(row[1]))
            {
                Shapes.Add(row[2]);
            }
        }

        var (lastId, trip) = ((string?)null, -1);
        foreach (var row in feed.Problems.ErrorCount > errors
            ? []
            : feed.Rows("stop_times.txt", 3, "trip_id", "stop_sequence", "stop_id", "arrival_time", "departure_time", "shape_dist_traveled"))
        {
            void Doubt(string column, string cell, string what) =>
                feed.Problems.Warning("bad_call", feed.At("stop_times.txt", row.Line, column),
                    $"{Wording.Quote(cell)} {what}, and is left out.", "Correct the feed.");
            int Time(int cell, string column) => ClockTime.Parse(row[cell]) ?? (row[cell].Length == 0 ? -1 : NoTime(column, row[cell]));
            int NoTime(string column, string cell)
            {
                Doubt(column, cell, "is not a time");
                return -1;
            }

            if (row[0] != lastId && !trips.TryGetValue(lastId = row[0], out trip))
            {
                Doubt("trip_id", row[0], "is not in trips.txt");
                trip = -1;
            }

            if (trip < 0 || row[2].Length == 0 || (skipStops.Length > 0 && row[2].Contains(skipStops, StringComparison.Ordinal)))
            {
                continue;
            }

            if (_calls.Count == Limits.FeedCalls)
            {
                feed.Problems.Error("too_large", feed.At("stop_times.txt"),
                    $"A feed's chosen routes may have {Limits.FeedCalls:N0} stop times.", "Choose fewer routes.");
                return;
            }

            var (stop, sequence) = (stops.IndexOf(row[2]), FeedFiles.Number(row[1]));
            if (stop < 0 || sequence is null)
            {
                Doubt(stop < 0 ? "stop_id" : "stop_sequence", row[stop < 0 ? 2 : 1], stop < 0 ? "is not in stops.txt" : "is not a number");
                continue;
            }

            var (arrival, departure) = (Time(3, "arrival_time"), Time(4, "departure_time"));
            _calls.Add(new FeedCall(trip, (int)sequence, stop, arrival < 0 ? departure : arrival,
                departure < 0 ? arrival : departure, (float)(FeedFiles.Number(row[5]) ?? -1)));
        }

        CollectionsMarshal.AsSpan(_calls).Sort((a, b) => a.Trip != b.Trip ? a.Trip - b.Trip : a.Sequence.CompareTo(b.Sequence));
    }

    /// <summary>The id of each trip's shape; empty where it has none.</summary>
    public List<string> Shapes { get; } = [];

    /// <summary>The calls of each trip that has two or more.</summary>
    public IEnumerable<List<FeedCall>> All()
    {
        for (var (start, end) = (0, 1); end <= _calls.Count; end++)
        {
            if (end == _calls.Count || _calls[end].Trip != _calls[start].Trip)
            {
                if (end - start > 1)
                {
                    yield return _calls[start..end];
                }

                start = end;
            }
        }
    }
}
