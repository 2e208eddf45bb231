using System.IO.Compression;
using Google.Protobuf;
using RailDrt.Common;
using RailDrt.Common.Problems;
using RailDrt.Studies;
using RailDrt.Studies.Reading;

namespace RailDrt.Cli.Local;

/// <summary>A study and the files that it names, from the user's disk. Nothing else in RailDrt opens a path from a study.</summary>
internal sealed record StudyFiles(WrittenStudy Study, ByteString Text, Dictionary<string, ByteString> Contents)
{
    /// <summary>The files, or null after errors.</summary>
    public static StudyFiles? Load(string path, ProblemList problems)
    {
        path = Directory.Exists(path) && File.Exists(Path.Combine(path, "study.yaml")) ? Path.Combine(path, "study.yaml") : path;
        return Read(path, path, default, problems) is { } text ? Load(path, text, problems) : null;
    }

    /// <summary>The same for a study that is not on the disk, as if it were at <paramref name="path"/>.</summary>
    public static StudyFiles? Load(string path, ByteString text, ProblemList problems)
    {
        path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (StudyReader.Read(Path.GetFileName(path), text.Span, problems) is not { } study)
        {
            return null;
        }

        var folder = Path.GetDirectoryName(path) ?? path;
        var contents = new Dictionary<string, ByteString>(StringComparer.Ordinal);
        foreach (var (named, place) in study.Files)
        {
            if (Read(Path.Combine(folder, named.Replace('\\', '/')), named, place, problems) is { } content)
            {
                contents[named] = content;
            }
        }

        return problems.HasErrors ? null : new StudyFiles(study, text, contents);
    }

    /// <param name="named">The path as the user wrote it.</param>
    public static ByteString? Read(string path, string named, Place place, ProblemList problems)
    {
        try
        {
            if (Directory.Exists(path) && place.Key?.EndsWith(".gtfs", StringComparison.Ordinal) is true)
            {
                return Zipped(path);
            }

            if (!File.Exists(path))
            {
                ReportMissing(path, named, place, problems);
                return null;
            }

            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            if (!file.CanSeek || file.Length > Limits.FileBytes)
            {
                problems.Error("too_large", place, $"{Wording.Quote(named)} is not a plain file of at most {Limits.FileBytes >> 20} MB.",
                    "Leave out what the study does not need.");
                return null;
            }

            var bytes = new byte[file.Length];
            file.ReadExactly(bytes);
            return UnsafeByteOperations.UnsafeWrap(bytes);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            problems.Error("unreadable_file", place, $"{Wording.Quote(named)} cannot be read: {error.Message}", "Check the path, and that you may read it.");
            return null;
        }
    }

    /// <summary>
    /// A feed's folder as the zip that it would have come in, so that it takes the same way, to a server too. Only tables that are read go in.
    /// </summary>
    private static ByteString Zipped(string folder)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var path in Directory.EnumerateFiles(folder, "*", new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 2 })
                .Order(StringComparer.Ordinal)
                .Where(path => Path.GetFileNameWithoutExtension(path).ToUpperInvariant() is "ROUTES" or "TRIPS" or "STOPS" or "STOP_TIMES" or "SHAPES"))
            {
                zip.CreateEntryFromFile(path, Path.GetRelativePath(folder, path), CompressionLevel.Fastest);
            }
        }

        return UnsafeByteOperations.UnsafeWrap(bytes.ToArray());
    }

    private static void ReportMissing(string path, string named, Place place, ProblemList problems)
    {
        var (folder, name) = (Path.GetDirectoryName(Path.GetFullPath(path)), Path.GetFileName(path));
        var nearest = Directory.Exists(folder) ? Spelling.Nearest(name, new DirectoryInfo(folder).EnumerateFiles().Select(file => file.Name)) : null;
        problems.Error("missing_file", place, Directory.Exists(path) ? $"{Wording.Quote(named)} is a folder." : $"There is no file {Wording.Quote(named)}.",
            nearest is not null && Spelling.IsClose(name, nearest) ? $"Did you mean {Wording.Quote(nearest)}?"
            : place == default ? "Give the path of a file." : "Give the path of a file, starting from the study's folder.");
    }
}
