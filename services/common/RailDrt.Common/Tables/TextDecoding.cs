using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using RailDrt.Common.Problems;

namespace RailDrt.Common.Tables;

/// <summary>Works out how the bytes of a text file are encoded.</summary>
internal static partial class TextDecoding
{
    private const int WesternEuropean = 1252;

    static TextDecoding() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>The file's text, or null after an error. <paramref name="codePage"/> is used only where the bytes are not Unicode.</summary>
    public static string? Decode(string file, ReadOnlySpan<byte> bytes, string? codePage, ProblemList problems)
    {
        var text = Detect(file, bytes, codePage, problems)?.GetString(bytes).TrimStart('\uFEFF').TrimEnd('\u001A', '\0');
        if (text is not null && text.Contains('\0', StringComparison.Ordinal))
        {
            problems.Error("not_text", new Place(file), "This is not a text file.", "Save it as CSV, or as plain text.");
            return null;
        }

        // A code fence comes along when text is pasted from a chat or a page. Its lines stay, empty, so that line numbers hold.
        return text?.AsSpan().TrimStart().StartsWith("```") is true ? CodeFence().Replace(text, "") : text;
    }

    /// <summary>The encoding of a file that is, or starts with, these bytes; null after an error.</summary>
    public static Encoding? Detect(string file, ReadOnlySpan<byte> bytes, string? codePage, ProblemList problems) =>
        Unicode(bytes) ?? Legacy(file, bytes, codePage, problems);

    [GeneratedRegex(@"^```[a-z]*(?=\s*$)", RegexOptions.Multiline)]
    private static partial Regex CodeFence();

    private static Encoding? Unicode(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
        _ => Utf8.IsValid(bytes) || bytes.Contains((byte)0) ? Encoding.UTF8 : null,
    };

    private static Encoding? Legacy(string file, ReadOnlySpan<byte> bytes, string? codePage, ProblemList problems)
    {
        if (string.IsNullOrEmpty(codePage))
        {
            var guess = Encoding.GetEncoding(WesternEuropean);
            var first = bytes.IndexOfAnyExceptInRange((byte)0, (byte)127);
            var start = bytes[..first].LastIndexOfAny("\n\r,;\t"u8) + 1;
            var length = bytes[start..].IndexOfAny("\n\r,;\t"u8);
            var sample = guess.GetString(length < 0 ? bytes[start..] : bytes.Slice(start, length));
            problems.Warning("encoding_assumed", new Place(file, bytes[..first].Count((byte)'\n') + 1),
                $"The file is not Unicode. It is read as windows-1252, which gives {Wording.Quote(sample)}.",
                "If that is wrong, set tables.encoding (such as windows-1250), or save the file as UTF-8.");
            return guess;
        }

        try
        {
            return Encoding.GetEncoding(codePage);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            problems.Error("unknown_encoding", Place.OfKey("tables.encoding"), $"{Wording.Quote(codePage)} is not a known encoding.",
                "Give a name such as windows-1252, windows-1250 or shift_jis.");
            return null;
        }
    }
}
