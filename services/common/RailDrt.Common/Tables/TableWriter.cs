using System.Buffers;
using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;

namespace RailDrt.Common.Tables;

/// <summary>A table to write. A cell is text, a number, a flag, or null for nothing.</summary>
internal sealed record OutputTable(string Name, IReadOnlyList<string> Headings, IEnumerable<object?[]> Rows)
{
    /// <summary>A table with a row for each item.</summary>
    public static OutputTable Of<T>(string name, IEnumerable<T> items, params (string Heading, Func<T, object?> Cell)[] columns) => new(
        name, [.. columns.Select(column => column.Heading)], items.Select(item => Array.ConvertAll(columns, column => column.Cell(item))));
}

/// <summary>Writes CSV: UTF-8, a decimal point, every digit of each number, and no cell that runs as a formula.</summary>
internal static class TableWriter
{
    private static readonly SearchValues<char> Separators = SearchValues.Create(",;\t\"\r\n");

    public static byte[] ToCsv(this OutputTable table)
    {
        using var bytes = new MemoryStream();
        table.WriteCsv(bytes);
        return bytes.ToArray();
    }

    public static void WriteCsv(this OutputTable table, Stream stream)
    {
        using var text = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true);
        using var csv = new CsvWriter(text, new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            NewLine = "\n",
            // A spreadsheet set to another delimiter would otherwise start a new cell inside the text.
            ShouldQuote = cell => cell.Field.AsSpan().ContainsAny(Separators),
        });

        foreach (var row in table.Rows.Prepend([.. table.Headings]))
        {
            foreach (var cell in row)
            {
                csv.WriteField(cell switch
                {
                    string words => FormulaGuard.Apply(words),
                    bool flag => flag ? "true" : "false",
                    _ => Convert.ToString(cell, CultureInfo.InvariantCulture),
                });
            }

            csv.NextRecord();
        }
    }
}
