namespace RailDrt.Common.Networks;

/// <summary>Distances as the crow flies.</summary>
internal static class Geometry
{
    public const double EarthRadiusKm = 6371.0088;

    public static bool HasPosition(this Station station) => station.PositionCase != Station.PositionOneofCase.None;

    /// <summary>The great-circle or straight-line distance; null unless both have a position of the same kind.</summary>
    public static double? DistanceKm(Station a, Station b) => (a, b) switch
    {
        ({ Geo: { } from }, { Geo: { } to }) => DistanceKm(from, to),
        ({ Plane: { } from }, { Plane: { } to }) => double.Hypot(from.XKm - to.XKm, from.YKm - to.YKm),
        _ => null,
    };

    public static double DistanceKm(GeoPoint a, GeoPoint b)
    {
        var north = Math.Sin(double.DegreesToRadians(b.Lat - a.Lat) / 2);
        var east = Math.Sin(double.DegreesToRadians(b.Lon - a.Lon) / 2);
        var haversine = north * north + Math.Cos(double.DegreesToRadians(a.Lat)) * Math.Cos(double.DegreesToRadians(b.Lat)) * east * east;
        return 2 * EarthRadiusKm * Math.Asin(Math.Sqrt(Math.Min(1, haversine)));
    }
}
