namespace RailDrt.Catalog;

internal static class LengthUnits
{
    private static readonly LengthUnit[] Known = [LengthUnit.Km, LengthUnit.M, LengthUnit.Mi, LengthUnit.Ft];

    public static double Km(this LengthUnit unit) => unit switch { LengthUnit.M => 0.001, LengthUnit.Mi => 1.609344, LengthUnit.Ft => 0.0003048, _ => 1 };

    public static string Name(this LengthUnit unit) =>
        unit switch { LengthUnit.M => "metres", LengthUnit.Mi => "miles", LengthUnit.Ft => "feet", _ => "kilometres" };

    /// <summary>The unit in which the typical length is a little more than its straight line; null if there is none.</summary>
    public static LengthUnit? Infer(IEnumerable<(double? Length, double? StraightKm)> links) =>
        links.Where(link => link is ( > 0, > 0)).Select(link => link.Length!.Value / link.StraightKm!.Value).ToList() is { Count: > 0 } ratios
            && ratios.Median() is var ratio
            ? Known.Cast<LengthUnit?>().FirstOrDefault(unit => ratio * unit!.Value.Km() is >= 0.95 and < 1.52)
            : null;

    public static T Median<T>(this List<T> values) => values.Order().ElementAt(values.Count / 2);
}
