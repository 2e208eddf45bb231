namespace RailDrt.Common;

/// <summary>The largest inputs that RailDrt takes. docs/study-file.md states them for users.</summary>
internal static class Limits
{
    public const int FileBytes = 256 * 1024 * 1024;
    public const int TableRows = 3_000_000;
    public const int TableCells = 30_000_000;
    public const int ArchiveEntries = 2_000;
    public const long UnpackedFeedBytes = 4L << 30;
    public const long UnpackedWorkbookBytes = 1L << 30;

    /// <summary>Tables pack to a tenth or a fiftieth. A large file that packs far better is made to fill memory.</summary>
    public const int Compression = 300;
    public const int FeedCalls = 30_000_000;
    public const int Stations = 5_000;
    public const int DirectedLinks = 30_000;
    public const int ServedPairs = 2_000_000;

    /// <summary>The stations on all routes together, which is what a plan's memory grows with.</summary>
    public const long RouteSteps = 250_000_000;

    public const int Hubs = 100;
    public const int Sidings = 200;
    public const int Vehicles = 100;

    /// <summary>The longest line on which sidings may be anywhere.</summary>
    public const int AnywhereKm = 1_000;
    public const int Trips = 2_000;

    /// <summary>The longest run time of a section: six hours.</summary>
    public const int RunSeconds = 21_600;

    /// <summary>All trips end to end must take less than this, so that sums of times fit in 32 bits.</summary>
    public const int TimetableSeconds = 200_000_000;

    public const int StudyBytes = 1024 * 1024;
    public const int StudyNesting = 16;
    public const int StudyValues = 50_000;
    public const int Scenarios = 2_000;
}
