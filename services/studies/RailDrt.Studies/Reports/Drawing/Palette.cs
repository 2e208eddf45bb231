namespace RailDrt.Studies.Reports.Drawing;

/// <summary>Colours that readers with any common colour blindness can tell apart. The first seven categories are Okabe and Ito's.</summary>
internal static class Palette
{
    public const string Ink = "#1b2733";
    public const string Muted = "#566573";
    public const string Grid = "#e3e8ed";
    public const string Added = "#f5b8e0";
    public const string Font = "system-ui, 'Segoe UI', Helvetica, Arial, sans-serif";

    public static readonly string[] Categories = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#1b2733", "#8c6d31", "#6a3d9a", "#8794a1"];

    /// <summary>From idle to full. Each band reaches up to its limit.</summary>
    public static readonly (double Limit, string Label, string Colour)[] Utilisation =
    [
        (0.25, "under 25%", "#b4bcc4"),
        (0.5, "25–50%", "#62aee0"),
        (0.7, "50–70%", "#1a5f99"),
        (0.85, "70–85%", "#eda12b"),
        (double.PositiveInfinity, "over 85%", "#a8231b"),
    ];

    public static string OfUtilisation(double utilisation) => Array.Find(Utilisation, band => utilisation < band.Limit).Colour;

    public static string Category(int index) => Categories[index % Categories.Length];
}
