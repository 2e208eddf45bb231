using System.IO.Compression;
using System.Runtime.InteropServices;
using Google.Protobuf;
using RailDrt.Common.Problems;

namespace RailDrt.Common.Tables;

/// <summary>Opens zip files, but not those that would unpack to too much. Nothing is ever unpacked to a disk.</summary>
internal static class Archives
{
    private const int HarmlessBytes = 16 << 20;

    public static MemoryStream AsStream(this ByteString content) => MemoryMarshal.TryGetArray(content.Memory, out var bytes)
        ? new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count, writable: false)
        : new MemoryStream(content.ToByteArray());

    /// <summary>The archive, or null after an error. An entry yields no more than the size that it declares.</summary>
    /// <exception cref="InvalidDataException">It is no zip, or a damaged one.</exception>
    public static ZipArchive? Open(string path, ByteString content, long mostBytes, ProblemList problems)
    {
        var archive = new ZipArchive(content.AsStream());
        var unpacked = archive.Entries.Sum(entry => (double)entry.Length);
        if (archive.Entries.Count <= Limits.ArchiveEntries && unpacked <= Math.Min(mostBytes, HarmlessBytes + (double)Limits.Compression * content.Length))
        {
            return archive;
        }

        problems.Error("too_large", new Place(path),
            $"An archive may hold {Limits.ArchiveEntries:N0} files, and unpack to {mostBytes >> 20:N0} MB and {Limits.Compression} times its size. "
            + $"This one holds {archive.Entries.Count:N0}, of {unpacked / (1 << 20):N0} MB.", "Leave out what the study does not need.");
        archive.Dispose();
        return null;
    }
}
