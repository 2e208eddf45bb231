namespace RailDrt.Common.Verification;

/// <param name="Capacity">Null where it has no limit.</param>
/// <param name="Section">The index of the hub that it is, or of the one before it in line order.</param>
internal sealed record TrackPoint(string Id, double Km, bool IsHub, int? Capacity, int Section);

/// <summary>The points that divide a line into segments: its hubs, and the sidings that exist or that some trip enters.</summary>
internal sealed class Track
{
    private readonly Line _line;
    private readonly Dictionary<string, int> _indices;

    public Track(Line line, IEnumerable<Trip> trips)
    {
        _line = line;
        var called = trips.SelectMany(trip => trip.Calls).Select(call => call.Point).ToHashSet();
        double Along(double km) => Math.Abs(km - line.Hubs[0].Km);
        var hubs =
            line.Hubs.Select((hub, i) => new TrackPoint(hub.Id, hub.Km, true, hub.HasCapacity && i > 0 && i < line.Hubs.Count - 1 ? hub.Capacity : null, i));
        var sidings = line.Sidings.Where(siding => siding.Existing || called.Contains(siding.Id))
            .Select(siding => new TrackPoint(siding.Id, siding.Km, false, siding.Capacity, line.Hubs.Count(hub => Along(hub.Km) < Along(siding.Km)) - 1));
        Points = [.. hubs.Concat(sidings).OrderBy(point => Along(point.Km))];
        _indices = Points.Index().ToDictionary(point => point.Item.Id, point => point.Index);
    }

    /// <summary>In line order. Segment s joins points s and s + 1.</summary>
    public TrackPoint[] Points { get; }

    /// <summary>-1 if the line has no such point.</summary>
    public int IndexOf(string id) => _indices.GetValueOrDefault(id, -1);

    public string[] EndsOf(int segment) => [Points[segment].Id, Points[segment + 1].Id];

    public int RunSeconds(int segment, bool forwards)
    {
        var (near, far) = (_line.Hubs[Points[segment].Section], _line.Hubs[Points[segment].Section + 1]);
        var (origin, whole) = forwards ? (near, near.RunToNextS) : (far, near.RunFromNextS);
        int FromOrigin(TrackPoint point) => (int)Math.Floor(whole * Math.Abs((point.Km - origin.Km) / (far.Km - near.Km)) + 1e-6);
        return Math.Abs(FromOrigin(Points[segment + 1]) - FromOrigin(Points[segment]));
    }
}
