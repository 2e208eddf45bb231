using System.IO.Compression;
using RailDrt.Catalog.Networks;

namespace RailDrt.Benchmarks;

/// <summary>Reading the French regional trains as a network, beside only unpacking the feed and splitting it into lines.</summary>
internal static class FeedBenchmarks
{
    public static readonly Dictionary<string, Func<Task>> All = new()
    {
        ["feed-france"] = () => Measure.WithShared("data/gtfs/sncf-ter-2019.zip", path => Task.Run(() => Read(path, copies: 1))),
        ["feed-france-tenfold"] = () => Measure.WithShared("data/gtfs/sncf-ter-2019.zip", path => Task.Run(() => Read(path, copies: 10))),
    };

    private static void Read(string path, int copies)
    {
        var feed = Repeated(path, copies);
        var files = new InputFiles { Contents = { ["feed.zip"] = Google.Protobuf.ByteString.CopyFrom(feed) } };
        var (network, seconds) = Measure.Once(() => NetworkReader.Read(new NetworkSource { Gtfs = "feed.zip" }, files, [])!);
        using var zip = new ZipArchive(new MemoryStream(feed));
        var (lines, plain) = Measure.Once(() => zip.Entries.Sum(entry => Lines(entry).Count()));
        Console.WriteLine(
            $"  {zip.Entries.Sum(entry => entry.Length) / 1e6:0} MB in {lines:N0} lines: {network.Stations.Count:N0} stations in {seconds:0.00} s, "
                + $"{Measure.PeakMemory}; x{seconds / plain:0} the time of splitting lines");
    }

    /// <summary>Each trip runs so many times, under other ids.</summary>
    private static byte[] Repeated(string path, int copies)
    {
        using var bytes = new MemoryStream();
        using (ZipArchive source = ZipFile.OpenRead(path), zip = new(bytes, ZipArchiveMode.Create))
        {
            foreach (var entry in source.Entries.Where(entry => entry.Name.EndsWith(".txt", StringComparison.Ordinal) && !entry.Name.StartsWith('.')))
            {
                using var text = new StreamWriter(zip.CreateEntry(entry.Name, CompressionLevel.Fastest).Open());
                var trip = Array.IndexOf(Lines(entry).First().Split(','), "trip_id");
                foreach (var line in Lines(entry).Take(1).Concat(Enumerable.Range(0, trip < 0 ? 1 : copies).SelectMany(copy =>
                    Lines(entry).Skip(1).Select(row => string.Join(',', row.Split(',').Select((cell, i) => i == trip ? $"{copy}{cell}" : cell))))))
                {
                    text.WriteLine(line);
                }
            }
        }

        return bytes.ToArray();
    }

    private static IEnumerable<string> Lines(ZipArchiveEntry entry)
    {
        using var text = new StreamReader(entry.Open());
        while (text.ReadLine() is { } line)
        {
            yield return line;
        }
    }
}
