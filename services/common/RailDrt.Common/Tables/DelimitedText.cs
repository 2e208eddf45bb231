using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using RailDrt.Common.Problems;

namespace RailDrt.Common.Tables;

/// <summary>Splits CSV and its relatives into cells.</summary>
internal static class DelimitedText
{
    private const int SampleCharacters = 256 * 1024;
    private const int SampleRows = 60;

    /// <summary>In order of preference: a comma is the likeliest to stand inside a value.</summary>
    private static readonly char[] Delimiters = ['\t', ';', ',', '|'];

    private static readonly char[] Blanks = [' ', '\t', '\r', '\n', '\u00A0', '\u202F', '\u200B', '\u3000', '\uFEFF'];

    /// <summary>The delimiter that splits the most of the first rows into the same number of cells.</summary>
    public static char FindDelimiter(string text)
    {
        var sample = text[..Math.Min(text.Length, SampleCharacters)];
        var (best, bestRows) = (',', 0);
        foreach (var delimiter in Delimiters.Where(sample.Contains))
        {
            var rows = Read("", new StringReader(sample), delimiter, []).Take(SampleRows)
                .Where(row => row.Cells.Length > 1).CountBy(row => row.Cells.Length).Select(group => group.Value).DefaultIfEmpty().Max();
            if (rows > bestRows)
            {
                (best, bestRows) = (delimiter, rows);
            }
        }

        return best;
    }

    /// <summary>The rows that are not blank, one at a time.</summary>
    public static IEnumerable<SheetRow> Read(string file, TextReader text, char delimiter, ProblemList problems)
    {
        var line = 1;
        using var parser = new CsvParser(text, new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter.ToString(),
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            ExceptionMessagesContainRawData = false,
            BadDataFound = bad =>
            {
                // A quote inside a value is only a character. One that opens a value and is never closed swallows rows.
                if (bad.Field.TrimStart().StartsWith('"') && bad.Field.Count(c => c == '"') % 2 == 1)
                {
                    problems.Error("open_quote", new Place(file, line), $"The quote in {Wording.Quote(bad.Field)} is never closed.", "Close it or remove it.");
                }
            },
        });

        while (parser.Read())
        {
            var cells = parser.Record ?? [];
            for (var i = 0; i < cells.Length; i++)
            {
                cells[i] = Clean(cells[i]);
            }

            if (Array.Exists(cells, cell => cell.Length > 0))
            {
                yield return new SheetRow(line, cells);
            }

            line = parser.RawRow + 1;
        }
    }

    /// <summary>The text without blanks at its ends or our own guard against formulas, with accents composed.</summary>
    public static string Clean(string cell)
    {
        // Excel's way to keep 007 as text in a CSV is ="007".
        var text = cell.Trim(Blanks) is ['=', '"', .. var kept, '"'] ? kept : FormulaGuard.Remove(cell.Trim(Blanks));
        return System.Text.Ascii.IsValid(text) || text.AsSpan().ContainsAny('\uFFFE', '\uFFFF') ? text : text.Normalize();
    }
}
