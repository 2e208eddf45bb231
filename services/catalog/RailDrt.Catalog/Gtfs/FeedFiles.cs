using System.Globalization;
using System.IO.Compression;
using RailDrt.Common;
using RailDrt.Common.Networks;
using RailDrt.Common.Problems;
using RailDrt.Common.Tables;

namespace RailDrt.Catalog.Gtfs;

/// <summary>The tables of a zipped feed, wherever in the archive they are. Each is read a row at a time.</summary>
internal sealed class FeedFiles(string path, Dictionary<string, ZipArchiveEntry> entries, string? codePage, ProblemList problems)
{
    private const int SampleBytes = 4 << 20;

    public string Path => path;

    public ProblemList Problems => problems;

    /// <summary>What <paramref name="read"/> makes of a feed, or null after errors.</summary>
    public static T? With<T>(InputFiles files, string path, ProblemList problems, Func<FeedFiles, T?> read)
        where T : class
    {
        try
        {
            using var archive = Sheet.ContentOf(files, path, problems) is { } content ? Archives.Open(path, content, Limits.UnpackedFeedBytes, problems) : null;
            return archive is not null && Locate(archive, path, problems) is { } entries
                ? read(new FeedFiles(path, entries, files.Tables?.Encoding, problems))
                : null;
        }
        catch (Exception error) when (error is InvalidDataException or NotSupportedException or IOException)
        {
            problems.Error("bad_archive", new Place(path),
                "This is not a zip file, or it is damaged or has a password.", "Give the feed as a zip or a folder.");
            return null;
        }
    }

    /// <summary>A number as feeds write them, "0.00000" and a spreadsheet's "52,1" too.</summary>
    public static double? Number(string cell) =>
        double.TryParse(cell.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number) ? number : null;

    public Place At(string table, int line = 0, string column = "") => new($"{path}/{table}", line, column);

    /// <summary>The cells of the named columns, in that order. Ids lose a spreadsheet's ".0". The array is used again for each row.</summary>
    /// <param name="required">How many of the first columns must be there.</param>
    public IEnumerable<SheetRow> Rows(string table, int required, params string[] columns)
    {
        using var text = entries.TryGetValue(table, out var entry) ? Open(entry, At(table).File, out var delimiter) : Missing(table, out delimiter);
        int[]? indices = null;
        var (cells, isId) = (new string[columns.Length],
            Array.ConvertAll(columns, column => column.EndsWith("_id", StringComparison.Ordinal) || column == "parent_station"));
        foreach (var row in text is null ? [] : DelimitedText.Read(At(table).File, text, delimiter, problems))
        {
            if (indices is null)
            {
                indices = Array.ConvertAll(columns, column => Array.FindIndex(row.Cells, heading => Column.Key(heading) == Column.Key(column)));
                if (Array.IndexOf(indices, -1, 0, required) is >= 0 and var missing)
                {
                    problems.Error("missing_column", At(table, row.Line), $"There is no column '{columns[missing]}'.", "A GTFS feed needs it here.");
                    yield break;
                }

                continue;
            }

            for (var i = 0; i < cells.Length; i++)
            {
                cells[i] = isId[i] ? StationLookup.PlainId(row[indices[i]]) : row[indices[i]];
            }

            yield return new SheetRow(row.Line, cells);
        }
    }

    /// <summary>Whether the feed has more of a table than its headings could be.</summary>
    public bool Has(string table) => entries.TryGetValue(table, out var entry) && entry.Length > 0;

    private static Dictionary<string, ZipArchiveEntry>? Locate(ZipArchive archive, string path, ProblemList problems)
    {
        var files = archive.Entries.Select(entry => (Entry: entry, Parts: entry.FullName.Split('/', '\\'))).Where(file => !file.Parts.Contains("__MACOSX"))
            .Select(file => (file.Entry, Folder: string.Join('/', file.Parts[..^1]),
                Name: file.Parts[^1].ToLowerInvariant().Replace(".csv", ".txt", StringComparison.Ordinal))).ToList();
        var folders = files.Where(file => file.Name == "stops.txt").Select(file => file.Folder).Distinct().ToList();
        if ((folders.Contains("") ? "" : folders is [var only] ? only : null) is { } folder)
        {
            return files.Where(file => file.Folder == folder).DistinctBy(file => file.Name).ToDictionary(file => file.Name, file => file.Entry);
        }

        var inner = folders.Count > 1
            ? folders
            : [.. files.Select(file => file.Entry.FullName).Where(name => name.EndsWith(".zip", StringComparison.OrdinalIgnoreCase))];
        problems.Error("not_a_feed", new Place(path),
            inner.Count > 0
                ? $"This holds {Wording.List(inner.Take(5).Select(Wording.Quote))}, not one feed's tables. An archive in an archive is not opened."
                : "There is no stops.txt in it.",
            inner.Count > 0 ? "Unpack it, and give the one feed that you mean." : "Give a GTFS feed.");
        return null;
    }

    private StreamReader? Missing(string table, out char delimiter)
    {
        problems.Error("missing_file", new Place(path), $"The feed has no {table}.", "A feed needs routes.txt, trips.txt, stops.txt and stop_times.txt.");
        delimiter = ',';
        return null;
    }

    private StreamReader? Open(ZipArchiveEntry entry, string file, out char delimiter)
    {
        using var start = entry.Open();
        var sample = new byte[Math.Clamp(entry.Length, 0, SampleBytes)].AsSpan();
        sample = sample[..start.ReadAtLeast(sample, sample.Length, throwOnEndOfStream: false)];
        if (sample.Length == SampleBytes && !sample.ContainsAny("\r\n"u8))
        {
            throw new InvalidDataException();
        }

        var encoding = TextDecoding.Detect(file, sample.Length < SampleBytes ? sample : sample[..sample.LastIndexOfAny("\r\n"u8)], codePage, problems);
        delimiter = DelimitedText.FindDelimiter(encoding?.GetString(sample[..Math.Min(sample.Length, 1 << 14)]).Split('\n', '\r')[0] ?? "");
        return encoding is null ? null : new StreamReader(entry.Open(), encoding, detectEncodingFromByteOrderMarks: true, 1 << 16);
    }
}
