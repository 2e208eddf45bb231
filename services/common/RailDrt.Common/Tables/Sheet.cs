using Google.Protobuf;
using RailDrt.Common.Problems;

namespace RailDrt.Common.Tables;

/// <summary>A row that is not blank. <see cref="Line"/> counts from 1, as an editor or a spreadsheet shows it.</summary>
internal readonly record struct SheetRow(int Line, string[] Cells)
{
    /// <summary>The trimmed text of a cell; empty where the row is shorter or the index is negative.</summary>
    public string this[int index] => index >= 0 && index < Cells.Length ? Cells[index] : "";
}

/// <summary>The cells of a file, before anything is known of their meaning. Every table is read through here.</summary>
/// <param name="Delimiter">What separated the cells.</param>
/// <param name="Decimal">The decimal mark, if it is known.</param>
internal sealed record Sheet(string File, IReadOnlyList<SheetRow> Rows, char Delimiter, DecimalMark Decimal)
{
    /// <summary>The sheet of a file with at least one row, or null after an error.</summary>
    public static Sheet? Open(InputFiles files, string path, SheetChoice choice, ProblemList problems)
    {
        if (ContentOf(files, path, problems) is not { } content)
        {
            return null;
        }

        var (errors, mark) = (problems.ErrorCount, files.Tables?.Decimal ?? DecimalMark.Unspecified);
        var sheet = Workbook.Is(content.Span) ? Workbook.Read(path, content, choice, mark, problems)
            : TextDecoding.Decode(path, content.Span, files.Tables?.Encoding, problems) is { } text && DelimitedText.FindDelimiter(text) is var delimiter
                ? new Sheet(path, Limited(path, DelimitedText.Read(path, new StringReader(text), delimiter, problems), problems), delimiter, mark)
                : null;
        if (sheet?.Rows.Count == 0 && problems.ErrorCount == errors)
        {
            problems.Error("empty_table", new Place(path), "The file is empty.", "Give it a row of headings, and rows below that.");
        }

        return problems.ErrorCount > errors ? null : sheet;
    }

    public static ByteString? ContentOf(InputFiles files, string path, ProblemList problems)
    {
        if (!files.Contents.TryGetValue(path, out var content))
        {
            problems.Error("missing_file", new Place(path), "The file did not come with the request.", "Send it under this path.");
        }

        return content;
    }

    /// <summary>The rows, up to where there are too many, which is an error.</summary>
    public static List<SheetRow> Limited(string path, IEnumerable<SheetRow> source, ProblemList problems)
    {
        var (rows, cells) = (new List<SheetRow>(), 0);
        foreach (var row in source)
        {
            rows.Add(row);
            if (rows.Count > Limits.TableRows || (cells += row.Cells.Length) > Limits.TableCells)
            {
                problems.Error("too_large", new Place(path, row.Line),
                    $"A table may have {Limits.TableRows:N0} rows and {Limits.TableCells:N0} cells; this one has more.",
                    "Leave out what the study does not need.");
                break;
            }
        }

        return rows;
    }
}
