namespace RailDrt.Common.Problems;

/// <summary>Puts values and problems into words.</summary>
internal static class Wording
{
    private const int LongestQuote = 60;

    /// <summary>A user's text in quotes, cut to a readable length.</summary>
    public static string Quote(string text) => $"'{Printable(text.Length > LongestQuote ? text[..LongestQuote] + "…" : text)}'";

    /// <summary>The text without control characters, which a terminal would obey.</summary>
    public static string Printable(string text) => text.Any(char.IsControl) ? string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c)) : text;

    /// <summary>"1 station", "2 stations".</summary>
    public static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>"a, b or c".</summary>
    public static string List(IEnumerable<string> items, string conjunction = "and")
    {
        var all = items.ToList();
        return all.Count < 2 ? string.Concat(all) : $"{string.Join(", ", all.SkipLast(1))} {conjunction} {all[^1]}";
    }

    /// <summary>"links.csv, line 4, column to", or nothing where the problem has no place.</summary>
    public static string Where(this Problem problem) => string.Join(", ", new[]
    {
        problem.File,
        problem.Line > 0 ? $"line {problem.Line}" : "",
        problem.Column.Length > 0 ? $"column {problem.Column}" : "",
        problem.Key.Length > 0 ? $"key {problem.Key}" : "",
    }.Where(part => part.Length > 0));

    /// <summary>The place, the message and the remedy on one line.</summary>
    public static string Describe(this Problem problem) =>
        Printable($"{(problem.Where() is { Length: > 0 } where ? where + ": " : "")}{problem.Message} {problem.Remedy}".TrimEnd());
}
