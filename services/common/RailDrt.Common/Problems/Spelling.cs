namespace RailDrt.Common.Problems;

/// <summary>Finds the word that a user probably meant.</summary>
internal static class Spelling
{
    private const int LongestCompared = 64;

    /// <summary>The candidate that is fewest edits away, however many that is; null if there is none.</summary>
    public static string? Nearest(string word, IEnumerable<string> candidates) =>
        candidates.MinBy(candidate => Edits(word, candidate) - (Overlap(word, candidate) ? Math.Abs(word.Length - candidate.Length) - 0.5 : 0));

    /// <summary>Whether one word could be a slip for the other.</summary>
    public static bool IsClose(string word, string candidate) =>
        Overlap(word, candidate) || Edits(word, candidate) <= Math.Max(1, Math.Max(word.Length, candidate.Length) / 3);

    private static bool Overlap(string a, string b) =>
        Math.Min(a.Length, b.Length) >= 4 && (a.Contains(b, StringComparison.OrdinalIgnoreCase) || b.Contains(a, StringComparison.OrdinalIgnoreCase));

    /// <summary>Insertions, deletions, replacements and swaps of neighbours, whatever the letter case.</summary>
    private static int Edits(string first, string second)
    {
        var a = first[..Math.Min(first.Length, LongestCompared)].ToUpperInvariant();
        var b = second[..Math.Min(second.Length, LongestCompared)].ToUpperInvariant();
        var width = b.Length + 1;
        Span<int> edits = stackalloc int[(a.Length + 1) * width];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                var at = i * width + j;
                edits[at] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(Math.Min(edits[at - width], edits[at - 1]) + 1, edits[at - width - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    edits[at] = Math.Min(edits[at], edits[at - 2 * width - 2] + 1);
                }
            }
        }

        return edits[^1];
    }
}
