using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using Google.Protobuf;

namespace RailDrt.Studies.Outputs;

/// <summary>A study with its files, as a zip that runs wherever it is unpacked.</summary>
internal static partial class StudyArchive
{
    /// <summary>A file whose path leaves the study's folder goes into <c>files</c>, and the study is made to name it there.</summary>
    public static byte[] Of(string text, IEnumerable<KeyValuePair<string, ByteString>> files)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            void Add(string name, ReadOnlySpan<byte> content)
            {
                using var entry = zip.CreateEntry(name, CompressionLevel.Fastest).Open();
                entry.Write(content);
            }

            foreach (var (index, (path, content)) in files.OrderByDescending(file => file.Key.Length).Index())
            {
                var parts = path.Split('/', '\\');
                var name = parts.Any(part => part is "" or "." or "..") || path.AsSpan().ContainsAny(':', '\\') || path == "study.yaml"
                    ? $"files/{index + 1}/{Unsafe().Replace(parts[^1], "_").Trim('.').PadLeft(1, '_')}"
                    : path;
                text = Regex.Replace(text,
                    $"(?<![\\w./-])({Regex.Escape(path)}|{Regex.Escape(path.Replace("\\", "\\\\", StringComparison.Ordinal))})(?![\\w./-])",
                    found => name == path ? found.Value : name);
                Add(name, content.Span);
            }

            Add("study.yaml", Encoding.UTF8.GetBytes(text));
        }

        return bytes.ToArray();
    }

    [GeneratedRegex(@"[^\w.-]")]
    private static partial Regex Unsafe();
}
