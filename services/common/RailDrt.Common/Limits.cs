namespace RailDrt.Common;

/// <summary>The largest inputs that RailDrt takes. docs/study-file.md states them for users.</summary>
internal static class Limits
{
    public const int FileBytes = 256 * 1024 * 1024;
    public const int TableRows = 3_000_000;
    public const int TableCells = 30_000_000;
    public const int Stations = 5_000;
    public const int DirectedLinks = 30_000;
    public const int ServedPairs = 2_000_000;

    /// <summary>The stations on all routes together, which is what a plan's memory grows with.</summary>
    public const long RouteSteps = 250_000_000;

    public const int StudyBytes = 1024 * 1024;
    public const int StudyNesting = 16;
    public const int StudyValues = 50_000;
    public const int Scenarios = 2_000;
}
