using System.Globalization;
using System.Text;
using ExcelDataReader;
using Google.Protobuf;
using RailDrt.Common.Problems;

namespace RailDrt.Common.Tables;

/// <summary>Which sheet of a workbook is meant.</summary>
/// <param name="Name">As the user gave it, if they did.</param>
/// <param name="Role">Or else the sheet of this name.</param>
/// <param name="Required">Or else the only one with these columns.</param>
/// <param name="Key">The setting that gives the name, if there is one.</param>
internal sealed record SheetChoice(string? Name, string Role, Column[] Required, string? Key = null);

/// <summary>Reads a sheet of an Excel workbook as the text that its cells stand for.</summary>
internal static class Workbook
{
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static bool Is(ReadOnlySpan<byte> bytes) => bytes is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>The sheet, or null after an error.</summary>
    public static Sheet? Read(string path, ByteString content, SheetChoice choice,
        DecimalMark mark, ProblemList problems) => With(path, content, problems, book =>
    {
        if (Choose(path, Tops(book), choice, problems) is not { } name)
        {
            return null;
        }

        for (book.Reset(); book.Name != name;)
        {
            book.NextResult();
        }

        // A cell that holds a number leaves no doubt about its decimal mark.
        var rows = Sheet.Limited(path, Rows(book, () => mark = DecimalMark.Point), problems);
        return new Sheet(path, rows, '\t', mark);
    });

    /// <summary>The first rows of each sheet that has any; none if this is no workbook.</summary>
    public static List<(string Name, bool IsVisible, List<SheetRow> Rows)> Tops(ByteString content) => With("", content, [], Tops) ?? [];

    private static T? With<T>(string path, ByteString content, ProblemList problems, Func<IExcelDataReader, T?> read)
        where T : class
    {
        try
        {
            using var archive = content[0] == 'P' ? Archives.Open(path, content, Limits.UnpackedWorkbookBytes, problems) : null;
            using var book = archive is null && content[0] == 'P' ? null : ExcelReaderFactory.CreateReader(content.AsStream());
            return book is null ? null : read(book);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The library reports a damaged file with whatever exception it happens to meet.
            problems.Error("bad_workbook", new Place(path), "This is not an Excel workbook, or it is damaged or has a password.",
                "Save it again as .xlsx without a password, or as CSV.");
            return null;
        }
    }

    private static List<(string Name, bool IsVisible, List<SheetRow> Rows)> Tops(IExcelDataReader book)
    {
        List<(string Name, bool IsVisible, List<SheetRow> Rows)> sheets = [];
        do
        {
            sheets.Add((book.Name, book.VisibleState == "visible", [.. Rows(book, () => { }).Take(Table.HeadingRows)]));
        }
        while (book.NextResult());
        return sheets.FindAll(sheet => sheet.Rows.Count > 0);
    }

    private static string? Choose(string path, List<(string Name, bool IsVisible, List<SheetRow> Rows)> sheets, SheetChoice choice, ProblemList problems)
    {
        var fitting = sheets.FindAll(sheet => sheet.IsVisible && sheet.Rows.Exists(row => Table.Matches(row, choice.Required) == choice.Required.Length));
        var chosen = sheets.Find(sheet => sheet.Name == choice.Name).Name
            ?? sheets.Find(sheet => Column.Key(sheet.Name) == Column.Key(choice.Name ?? choice.Role)).Name
            ?? (choice.Name is not null ? null : fitting.Count == 1 ? fitting[0].Name : sheets.Count == 1 ? sheets[0].Name : null);
        var names = Wording.List(sheets.Take(20).Select(sheet => Wording.Quote(sheet.Name)));
        if (chosen is null)
        {
            problems.Error(sheets.Count == 0 ? "empty_table" : "unknown_sheet", new Place(path),
                sheets.Count == 0 ? "The workbook is empty." : choice.Name is null
                    ? $"It is not clear which sheet is meant: {names}."
                    : $"There is no sheet {Wording.Quote(choice.Name)}, only {names}.",
                choice.Key is null ? $"Call the sheet '{choice.Role}'." : $"Name it in {choice.Key}.");
        }
        else if (sheets.Count > 1 && choice.Name is null)
        {
            problems.Note("sheet_chosen", new Place(path), $"The sheet {Wording.Quote(chosen)} is read for the {choice.Role}.");
        }

        return chosen;
    }

    private static IEnumerable<SheetRow> Rows(IExcelDataReader book, Action onFraction)
    {
        for (var (line, cells) = (1, new string[book.FieldCount]); book.Read(); line++)
        {
            for (var i = 0; i < cells.Length; i++)
            {
                cells[i] = TextOf(book, i, onFraction);
            }

            if (Array.FindLastIndex(cells, cell => cell.Length > 0) is >= 0 and var last)
            {
                yield return new SheetRow(line, cells[..(last + 1)]);
            }
        }
    }

    private static string TextOf(IExcelDataReader book, int column, Action onFraction)
    {
        var value = book.GetValue(column);
        if (value is double fraction && !double.IsInteger(fraction))
        {
            onFraction();
        }

        return value switch
        {
            null => book.GetCellError(column) is { } error ? $"#{error}!" : "",
            string text => DelimitedText.Clean(text),
            bool flag => flag ? "true" : "false",

            // An id such as 007 may be the number 7 shown with its zeros.
            double whole when double.IsInteger(whole) && book.GetNumberFormatString(column, CultureInfo.InvariantCulture) is ['0', '0', ..] zeros
                && !zeros.AsSpan().ContainsAnyExcept('0') =>
                whole.ToString(zeros, CultureInfo.InvariantCulture),
            TimeSpan time => ClockTime.Format((int)Math.Round(time.TotalSeconds)),
            DateTime { Year: <= 1900 } time => ClockTime.Format((int)Math.Round((time - new DateTime(1899, 12, 31)).TotalSeconds)),
            DateTime date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };
    }
}
