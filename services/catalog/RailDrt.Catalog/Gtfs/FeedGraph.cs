using RailDrt.Common;
using RailDrt.Common.Networks;
using RailDrt.Common.Problems;

namespace RailDrt.Catalog.Gtfs;

/// <summary>The stations of a feed's routes, and the track between them as far as the trips show it.</summary>
internal sealed class FeedGraph
{
    private const int ShapesForHop = 6;

    private readonly Dictionary<(int, int), Hop> _hops = [];

    private FeedGraph(List<Station> stations)
    {
        Stations = stations;
        Tracks = [.. stations.Select(_ => new List<Hop>())];
    }

    public List<Station> Stations { get; }

    /// <summary>At each station, the hops that are no express's.</summary>
    public List<Hop>[] Tracks { get; }

    /// <summary>The stations of each trip, without repeats of the same list.</summary>
    public List<int[]> Patterns { get; } = [];

    /// <summary>The graph, with at least one hop; null after errors.</summary>
    public static FeedGraph? Read(FeedFiles feed, IReadOnlyList<string> routeNames, string routeKey, string skipStops)
    {
        var errors = feed.Problems.ErrorCount;
        var (routes, stops) = (FeedRoutes.Choose(feed, routeNames, routeKey), new FeedStops(feed));
        if ((feed.Problems.ErrorCount > errors ? null : new FeedTrips(feed, routes, stops, skipStops)) is not { } trips || feed.Problems.ErrorCount > errors)
        {
            return null;
        }

        var (stations, stationOf) = stops.Merge([.. trips.All().SelectMany(calls => calls.Zip(calls.Skip(1), (call, next) => (call.Stop, next.Stop)))]);
        var (graph, seen) = (new FeedGraph(stations), new HashSet<string>());
        foreach (var calls in trips.All().Select(calls => calls.ConvertAll(call => call with { Stop = stationOf[call.Stop] })))
        {
            graph.Add(calls, trips.Shapes[calls[0].Trip]);
            if (seen.Add(string.Join(' ', calls.Select(call => call.Stop))))
            {
                graph.Patterns.Add([.. calls.Select(call => call.Stop)]);
            }
        }

        if (graph._hops.Count == 0 || stations.Count > 4 * Limits.Stations)
        {
            feed.Problems.Error(graph._hops.Count == 0 ? "empty_feed" : "too_large", feed.At("stop_times.txt"),
                graph._hops.Count == 0
                    ? "No trip of the chosen routes runs from one station to another."
                    : $"The chosen routes have {stations.Count:N0} stations.",
                $"Choose other routes in {routeKey}, and check that the tables' ids agree.");
            return null;
        }

        graph.Measure(feed);
        if (feed.Problems.ErrorCount > errors)
        {
            return null;
        }

        var expresses = Expresses.LayTracks(graph, graph._hops.Values);
        feed.Problems.Note("feed_read", new Place(feed.Path), $"{Wording.Count(stationOf.Count, "stop")} make {Wording.Count(stations.Count, "station")}. "
            + $"Left out as expresses that skip stations: {Wording.Count(expresses, "link")}. Lengths: "
            + $"{Wording.List(graph.Links().CountBy(hop => hop.Source).Select(source => $"{source.Value:N0} from {source.Key}"))}.");
        return graph;
    }

    public IEnumerable<Hop> Links() => Tracks.SelectMany((hops, station) => hops.Where(hop => hop.Low == station).OrderBy(hop => hop.High));

    /// <summary>The shortest way along the tracks, as each station after the first with the hop to it; null if none is within the limit.</summary>
    public List<(int Station, Hop Hop)>? Way(int from, int to, double mostKm = double.MaxValue)
    {
        var (reached, queue) = (new Dictionary<int, Hop?>(), new PriorityQueue<(int Station, Hop? By), double>([((from, null), 0)]));
        while (!reached.ContainsKey(to) && queue.TryDequeue(out var step, out var km) && km <= mostKm)
        {
            if (reached.TryAdd(step.Station, step.By))
            {
                queue.EnqueueRange(Tracks[step.Station].Select(hop => ((hop.Other(step.Station), (Hop?)hop), km + hop.Km)));
            }
        }

        List<(int Station, Hop Hop)> way = [];
        for (var at = to; reached.GetValueOrDefault(at) is { } hop; at = hop.Other(at))
        {
            way.Insert(0, (at, hop));
        }

        return way.Count > 0 ? way : null;
    }

    /// <summary>Where a trip leaves times out, the time between those that it gives is shared by distance.</summary>
    private void Add(List<FeedCall> calls, string shape)
    {
        var (untimed, left) = (new List<(Hop Hop, int Direction)>(), calls[0].Departure);
        foreach (var (call, next) in calls.Zip(calls.Skip(1)))
        {
            var ends = (Math.Min(call.Stop, next.Stop), Math.Max(call.Stop, next.Stop));
            if (call.Stop != next.Stop)
            {
                var hop = _hops[ends] = _hops.GetValueOrDefault(ends)
                    ?? new Hop(ends.Item1, ends.Item2) { StraightKm = Geometry.DistanceKm(Stations[call.Stop], Stations[next.Stop]) };
                untimed.Add((hop, call.Stop == hop.Low ? 0 : 1));
                if (call.Distance >= 0 && next.Distance > call.Distance)
                {
                    hop.Distances.Add(next.Distance - call.Distance);
                }

                if (shape.Length > 0 && hop.Shapes.Count < ShapesForHop)
                {
                    hop.Shapes.Add(shape);
                }
            }

            if (next.Arrival >= 0)
            {
                var whole = untimed.Sum(step => step.Hop.StraightKm ?? 1);
                foreach (var (hop, direction) in left >= 0 && next.Arrival > left ? untimed : [])
                {
                    hop.Runs[direction].Add(Math.Max(1, (int)Math.Round((next.Arrival - left) * (hop.StraightKm ?? 1) / whole)));
                }

                untimed.Clear();
                left = next.Departure;
            }
        }
    }

    private void Measure(FeedFiles feed)
    {
        var shapes = new FeedShapes(feed, [.. _hops.Values.SelectMany(hop => hop.Shapes)]);
        double? Stated(Hop hop) => hop.Distances.Count > 0 ? hop.Distances.Median() : null;
        var unit = LengthUnits.Infer(_hops.Values.Select(hop => (Stated(hop), hop.StraightKm)));
        foreach (var hop in _hops.Values)
        {
            hop.Stretch = hop.StraightKm is null ? null
                : hop.Shapes.Select(shape => shapes.Between(shape, Stations[hop.Low].Geo, Stations[hop.High].Geo))
                    .MinBy(stretch => stretch?.Km ?? double.MaxValue);
            (var km, hop.Source) = hop.Stretch is not null ? (hop.Stretch.Km, "shapes")
                : Stated(hop) * unit?.Km() is { } stated && !(stated < 0.8 * hop.StraightKm || stated > 4 * hop.StraightKm + 1) && double.IsFinite(stated)
                    ? (stated, $"shape_dist_traveled, which is in {unit!.Value.Name()}")
                : (hop.StraightKm, "straight lines");
            hop.Km = Math.Max(0.01, Math.Round(km ?? 0, 3));
            if (km is null)
            {
                feed.Problems.Error("missing_position", feed.At("stops.txt"),
                    $"{Wording.Quote(Stations[Stations[hop.Low].Geo is null ? hop.Low : hop.High].Id)} has no usable coordinates, so its links have no length.",
                    "Give stop_lat and stop_lon.");
            }
        }
    }
}
