using System.Globalization;

namespace RailDrt.Studies.Reports;

/// <summary>Numbers as a reader wants them.</summary>
internal static class Figures
{
    /// <summary>Three digits or more, and none that a whole number does not need: 0.25, 7, 12.5, 1,234.</summary>
    public static string Number(double value) => value.ToString(
        Math.Abs(value) switch { >= 100 => "#,0", >= 10 => "0.#", >= 0.1 or 0 => "0.##", _ => "G2" }, CultureInfo.InvariantCulture);

    /// <summary>For an axis or a large sum: 250k, 1.5M, 12bn.</summary>
    public static string Short(double value) => Math.Abs(value) switch
    {
        >= 1e9 => Number(value / 1e9) + "bn",
        >= 1e6 => Number(value / 1e6) + "M",
        >= 1e4 => Number(value / 1e3) + "k",
        _ => Number(value),
    };

    public static string Percent(double share) =>
        share.ToString(share switch { > 0 and < 0.01 => "0.##%", < 0.1 or (> 0.99 and < 1) => "0.#%", _ => "0%" }, CultureInfo.InvariantCulture);

    /// <summary>To the second: "45 s", "16 min 18 s", "20 min".</summary>
    public static string Duration(double seconds) => Math.DivRem((long)Math.Round(seconds), 60) switch
    {
        (0, var rest) => $"{rest} s",
        (var minutes, 0) => $"{minutes} min",
        var (minutes, rest) => $"{minutes} min {rest} s",
    };

    /// <summary>A coordinate in a drawing.</summary>
    public static string Px(double value) => value.ToString("0.##", CultureInfo.InvariantCulture);

    /// <summary>The text, cut to fit a label.</summary>
    public static string Cut(string text, int length) =>
        text.Length <= length ? text : text[..(char.IsLowSurrogate(text[length - 1]) ? length - 2 : length - 1)] + "…";

    public static string Title(this Station station) => station.Name.Length > 0 ? station.Name : station.Id;
}
