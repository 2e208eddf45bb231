using RailDrt.Common.Networks;

namespace RailDrt.Studies.Reports.Capacity;

/// <summary>Where each station stands in a drawing. Without coordinates, distances along the links give a sketch.</summary>
internal sealed class MapLayout
{
    public const double Width = 1000;

    private const double MostHeight = 860;
    private const double Margin = 44;
    private const double SideMargin = 110;
    private const int Landmarks = 24;

    public MapLayout(Network network)
    {
        IsSketch = network.Stations.Count(Geometry.HasPosition) < network.Stations.Count / 2.0;
        var km = IsSketch ? Sketch(network) : Project(network);
        var (left, top) = (km.Min(point => point.X), km.Max(point => point.Y));
        var (width, height) = (km.Max(point => point.X) - left, top - km.Min(point => point.Y));
        var tallest = Math.Min(MostHeight, 440 + 8 * km.Length);
        PxPerKm = Math.Min((Width - 2 * SideMargin) / Math.Max(width, 1e-9), (tallest - 2 * Margin) / Math.Max(height, 1e-9));
        Height = height * PxPerKm + 2 * Margin;
        Points = Array.ConvertAll(km, point => (Width / 2 + (point.X - left - width / 2) * PxPerKm, Margin + (top - point.Y) * PxPerKm));
        TypicalLinkPx = network.Links.Select(link => double.Hypot(Points[link.From].X - Points[link.To].X, Points[link.From].Y - Points[link.To].Y))
            .Order().ElementAtOrDefault(network.Links.Count / 2);
    }

    public bool IsSketch { get; }

    public double Height { get; }

    public double PxPerKm { get; }

    public (double X, double Y)[] Points { get; }

    public double TypicalLinkPx { get; }

    private static (double X, double Y)[] Project(Network network)
    {
        var centre = network.Stations.Select(station => station.Geo).OfType<GeoPoint>().OrderBy(geo => geo.Lat).ToList() is { Count: > 0 } all
            ? all[all.Count / 2]
            : new GeoPoint();
        var degreeKm = double.DegreesToRadians(Geometry.EarthRadiusKm);
        var points = network.Stations.Select(station => station switch
        {
            { Geo: { } geo } => (Math.IEEERemainder(geo.Lon - centre.Lon, 360) * degreeKm * Math.Cos(double.DegreesToRadians(centre.Lat)), geo.Lat * degreeKm),
            { Plane: { } plane } => (plane.XKm, plane.YKm),
            _ => ((double X, double Y)?)null,
        }).ToArray();

        // A station without coordinates stands among the nearest that have them.
        var distances = new NetworkDistances(network, eitherWay: true);
        return [.. points.Select((point, station) => point ?? Among(points, distances.From(station)))];
    }

    private static (double X, double Y) Among((double X, double Y)?[] points, double[] km)
    {
        var nearest = points.Zip(km).Where(other => other.First is not null)
            .OrderBy(other => other.Second).Take(2).Select(other => other.First!.Value).ToList();
        return (nearest.Average(point => point.X), nearest.Average(point => point.Y));
    }

    /// <summary>Multidimensional scaling from the distances to a few far-flung stations (Brandes and Pich 2006).</summary>
    private static (double X, double Y)[] Sketch(Network network)
    {
        var distances = new NetworkDistances(network, eitherWay: true);
        var apart = 2 * distances.From(0).Where(double.IsFinite).Max() + 1;
        var nearest = Enumerable.Repeat(double.MaxValue, network.Stations.Count).ToArray();
        List<double[]> columns = [];
        while (columns.Count < Math.Min(Landmarks, nearest.Length))
        {
            var km = Array.ConvertAll(distances.From(Array.IndexOf(nearest, nearest.Max())), length => double.IsFinite(length) ? length : apart);
            nearest = [.. nearest.Zip(km, Math.Min)];
            var mean = km.Average(length => length * length);
            columns.Add(Array.ConvertAll(km, length => length * length - mean));
        }

        double[] rowMeans = [.. nearest.Select((_, station) => columns.Average(column => column[station]))];
        columns = columns.ConvertAll(column => column.Zip(rowMeans, (value, mean) => value - mean).ToArray());
        var x = LeadingAxis(columns, new double[nearest.Length]);
        var y = LeadingAxis(columns, x);
        var (xSpread, ySpread) = (Spread(columns, x), Spread(columns, y));
        return [.. x.Zip(y, (a, b) => (a * xSpread, b * ySpread))];
    }

    /// <summary>The unit vector, at right angles to <paramref name="other"/>, along which the columns vary most. By power iteration.</summary>
    private static double[] LeadingAxis(List<double[]> columns, double[] other)
    {
        double[] axis = [.. other.Select((_, station) => Math.Sin(station + 1))];
        for (var step = 0; step < 60; step++)
        {
            var weights = columns.ConvertAll(column => Dot(column, axis));
            double[] next = [.. axis.Select((_, station) => columns.Select((column, i) => column[station] * weights[i]).Sum())];
            var shared = Dot(next, other);
            next = [.. next.Zip(other, (value, along) => value - shared * along)];
            var length = Math.Max(Math.Sqrt(Dot(next, next)), double.Epsilon);
            axis = Array.ConvertAll(next, value => value / length);
        }

        return axis;
    }

    private static double Spread(List<double[]> columns, double[] axis) => Math.Pow(columns.Sum(column => Math.Pow(Dot(column, axis), 2)), 0.25);

    private static double Dot(double[] a, double[] b) => a.Zip(b, (x, y) => x * y).Sum();
}
