using RailDrt.Common.Networks;

namespace RailDrt.Catalog.Gtfs;

/// <summary>The part of a shape between two stations.</summary>
internal sealed record Stretch(double Km, ArraySegment<(double Lat, double Lon)> Points)
{
    public double KmFrom(GeoPoint place) => Enumerable.Range(1, Points.Count - 1).Min(i => FeedShapes.Nearest(Points[i - 1], Points[i], place).Km);
}

/// <summary>Measures along the lines of shapes.txt. A shape may run either way, and may pass a station twice.</summary>
internal sealed class FeedShapes
{
    /// <summary>A shape that is further from a station is not that trip's.</summary>
    private const double FarthestKm = 0.4;

    private readonly Dictionary<string, ((double Lat, double Lon)[] Points, double[] Km)> _shapes = [];
    private readonly Dictionary<(string Shape, GeoPoint Place), List<(int Step, double Km)>> _passes = [];

    /// <param name="wanted">The only ones that are kept.</param>
    public FeedShapes(FeedFiles feed, HashSet<string> wanted)
    {
        var points = wanted.ToDictionary(id => id, _ => new List<(double Sequence, double Lat, double Lon)>());
        var rows = wanted.Count > 0 && feed.Has("shapes.txt")
            ? feed.Rows("shapes.txt", 0, "shape_id", "shape_pt_sequence", "shape_pt_lat", "shape_pt_lon")
            : [];
        foreach (var row in rows.Where(row => points.ContainsKey(row[0])).Take(Common.Limits.FeedCalls))
        {
            if ((FeedFiles.Number(row[1]), FeedFiles.Number(row[2]), FeedFiles.Number(row[3])) is ({ } sequence, >= -90 and <= 90 and var lat, { } lon))
            {
                points[row[0]].Add((sequence, lat, lon));
            }
        }

        foreach (var (id, listed) in points.Where(shape => shape.Value.Count > 1))
        {
            var (line, km) = (listed.OrderBy(point => point.Sequence).Select(point => (point.Lat, point.Lon)).ToArray(), new double[listed.Count]);
            for (var i = 1; i < km.Length; i++)
            {
                km[i] = km[i - 1]
                    + Geometry.DistanceKm(new GeoPoint { Lat = line[i - 1].Lat, Lon = line[i - 1].Lon }, new GeoPoint { Lat = line[i].Lat, Lon = line[i].Lon });
            }

            _shapes[id] = (line, km);
        }
    }

    /// <summary>How far a place is from a step of a shape, and at what share of the step.</summary>
    public static (double Km, double Share) Nearest((double Lat, double Lon) from, (double Lat, double Lon) to, GeoPoint place)
    {
        var (north, east) = (double.DegreesToRadians(Geometry.EarthRadiusKm),
            double.DegreesToRadians(Geometry.EarthRadiusKm) * Math.Cos(double.DegreesToRadians(place.Lat)));
        var (x, y, dx, dy) = ((place.Lon - from.Lon) * east, (place.Lat - from.Lat) * north, (to.Lon - from.Lon) * east, (to.Lat - from.Lat) * north);
        var share = Math.Clamp((x * dx + y * dy) / (dx * dx + dy * dy + 1e-18), 0, 1);
        return (Math.Sqrt((x - share * dx) * (x - share * dx) + (y - share * dy) * (y - share * dy)), share);
    }

    /// <summary>Null where the shape does not join the two in a likely length, or only draws a straight line between them.</summary>
    public Stretch? Between(string shape, GeoPoint a, GeoPoint b)
    {
        var (start, end) = Passes(shape, a).SelectMany(one => Passes(shape, b).Select(other => one.Km < other.Km ? (one, other) : (other, one)))
            .OrderBy(pair => pair.Item2.Km - pair.Item1.Km).FirstOrDefault();
        var (km, straight) = (end.Km - start.Km, Geometry.DistanceKm(a, b));
        if (km == 0 || km < 0.9 * straight - 0.1 || km > 4 * straight + 1)
        {
            return null;
        }

        var (points, along) = _shapes[shape];
        return along[start.Step..end.Step].Any(at => at > start.Km + 0.03 && at < end.Km - 0.03)
            ? new Stretch(Math.Max(km, straight), new(points, start.Step - 1, end.Step - start.Step + 2))
            : null;
    }

    /// <summary>The nearest point of each time that the shape comes by.</summary>
    private List<(int Step, double Km)> Passes(string shape, GeoPoint place)
    {
        if (_passes.TryGetValue((shape, place), out var passes))
        {
            return passes;
        }

        var ((points, along), nearest) = (_shapes.GetValueOrDefault(shape, ([], [])), FarthestKm);
        _passes[(shape, place)] = passes = [];
        for (var step = 1; step < points.Length; step++)
        {
            var (km, share) = Nearest(points[step - 1], points[step], place);
            if (km < nearest)
            {
                passes.RemoveAll(pass => nearest < FarthestKm && pass == passes[^1]);
                passes.Add((step, along[step - 1] + share * (along[step] - along[step - 1])));
            }

            nearest = km < FarthestKm ? Math.Min(nearest, km) : FarthestKm;
        }

        return passes;
    }
}
