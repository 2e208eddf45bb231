using RailDrt.Common.Problems;

namespace RailDrt.Common.Tables;

/// <summary>A sheet with named columns. Titles above the headings, and totals and notes below the data, are passed over.</summary>
internal sealed class Table
{
    /// <summary>The headings are looked for in this many rows.</summary>
    public const int HeadingRows = 30;

    private static readonly HashSet<string> TotalWords =
        ["TOTAL", "TOTALS", "GRANDTOTAL", "SUM", "TOTAAL", "TOTALE", "TOTAUX", "TOTALGÉNÉRAL", "SUMME", "GESAMT", "SUMA", "RAZEM"];

    private readonly Sheet _sheet;
    private readonly SheetRow _headings;
    private readonly Dictionary<Column, int> _indices;
    private readonly List<SheetRow> _rows;

    private Table(Sheet sheet, int headingRow, Column[] columns, ProblemList problems)
    {
        _sheet = sheet;
        _headings = sheet.Rows[headingRow];
        Problems = problems;
        var keys = Array.ConvertAll(_headings.Cells, Column.Key);
        _indices = columns.ToDictionary(column => column, column => column.FindIn(keys));
        _rows = [.. sheet.Rows.Skip(headingRow + 1).Where(row => !row.Cells.AsSpan().SequenceEqual(_headings.Cells))];
        DropUnits();
        DropFooter();
        var numeric = columns.Where(column => column.IsNumber).ToList();
        Numbers = new NumberReader(sheet, _rows.SelectMany(row => numeric.Select(column => column.WithoutUnit(row[_indices[column]]))), problems);
    }

    public string File => _sheet.File;

    public int Count => _rows.Count;

    public IEnumerable<Row> Rows => _rows.Select(cells => new Row(this, cells));

    public ProblemList Problems { get; }

    public NumberReader Numbers { get; }

    /// <summary>The table in a file, or null after an error that leaves nothing to read.</summary>
    /// <param name="role">What it is a table of, which may be the name of its sheet in a workbook.</param>
    public static Table? Read(InputFiles files, string path, string role, Column[] required, Column[] optional, ProblemList problems) =>
        Sheet.Open(files, path, new SheetChoice(null, role, required), problems) is { } sheet ? Read(sheet, required, optional, problems) : null;

    /// <inheritdoc cref="Read(InputFiles, string, string, Column[], Column[], ProblemList)"/>
    public static Table? Read(Sheet sheet, Column[] required, Column[] optional, ProblemList problems)
    {
        Column[] columns = [.. required, .. optional];
        var headingRow = Enumerable.Range(0, Math.Min(sheet.Rows.Count, HeadingRows))
            .MaxBy(row => (Matches(sheet.Rows[row], required), Matches(sheet.Rows[row], optional)));
        var table = new Table(sheet, headingRow, columns, problems);
        if (!table.CheckHeadings(required))
        {
            return null;
        }

        table.CheckRowLengths();
        if (table.Count == 0)
        {
            problems.Error("empty_table", new Place(sheet.File, table._headings.Line), "The table has headings but no rows.", "Add rows below the headings.");
            return null;
        }

        return table;
    }

    /// <summary>How many of the columns the row would be the headings of.</summary>
    public static int Matches(SheetRow row, Column[] columns)
    {
        var keys = Array.ConvertAll(row.Cells, Column.Key);
        return columns.Count(column => column.FindIn(keys) >= 0);
    }

    public static bool IsTotal(string label) => TotalWords.Contains(Column.Key(label));

    public bool Has(Column column) => IndexOf(column) >= 0;

    public int IndexOf(Column column) => _indices[column];

    /// <summary>The column's heading as the file writes it.</summary>
    public string HeadingOf(Column column) => Has(column) ? _headings[IndexOf(column)] : column.Name;

    private bool CheckHeadings(Column[] required)
    {
        var place = new Place(File, _headings.Line);
        var unused = _headings.Cells.Where((heading, index) => heading.Length > 0 && !_indices.ContainsValue(index)).ToList();
        foreach (var column in required.Where(column => !Has(column)))
        {
            var found = Wording.List(_headings.Cells.Where(heading => heading.Length > 0).Take(12).Select(Wording.Quote));
            Problems.Error("missing_column", place, $"There is no column '{column.Name}'; the headings are {found}.",
                $"The table needs {Wording.List(required.Select(needed => needed.Name))}.");
        }

        if (!required.All(Has))
        {
            return false;
        }

        var absent = _indices.Keys.Where(column => !Has(column)).Select(column => column.Name).ToList();
        foreach (var heading in unused)
        {
            if (_indices.Keys.Any(column => Has(column) && Column.Key(HeadingOf(column)) == Column.Key(heading)))
            {
                Problems.Error("duplicate_column", place with { Column = heading }, "Two columns have this heading.", "Remove or rename one.");
            }
            else if (Spelling.Nearest(heading, absent) is { } meant && Spelling.IsClose(heading, meant))
            {
                Problems.Warning("unknown_column", place with { Column = heading }, "This column is not read.", $"If it is '{meant}', call it that.");
            }
            else
            {
                Problems.Note("unused_column", place with { Column = heading }, "This column is not read.");
            }
        }

        return true;
    }

    private void CheckRowLengths()
    {
        foreach (var row in _rows.Where(row => row.Cells.Length > _headings.Cells.Length))
        {
            if (row.Cells.Skip(_headings.Cells.Length).FirstOrDefault(cell => cell.Length > 0) is { } extra)
            {
                Problems.Error("extra_cell", new Place(File, row.Line), $"The row has more cells than there are headings: {Wording.Quote(extra)} is left over.",
                    "Put quotes around a value that holds the delimiter, such as a number with a decimal comma.");
            }
        }
    }

    /// <summary>A row below the headings that only repeats the units in their names.</summary>
    private void DropUnits()
    {
        if (_rows.Count < 2)
        {
            return;
        }

        var cells = _indices.Where(column => _rows[0][column.Value] is not ("" or "-")).ToList();
        if (cells.Count > 0 ? cells.TrueForAll(cell => cell.Key.IsUnit(_rows[0][cell.Value])) : _rows[0].Cells.All(cell => cell is "" or "-"))
        {
            Problems.Note("units_row", new Place(File, _rows[0].Line), "This row is taken for units and left out.");
            _rows.RemoveAt(0);
        }
    }

    private void DropFooter()
    {
        while (_rows.Count > 1)
        {
            var last = _rows[^1];
            var words = last.Cells.Where(cell => cell.Length > 0 && !NumberReader.IsNumber(cell)).ToList();
            var isTotal = words.Count == 1 && IsTotal(words[0]);
            var isNote = words.Count == 1 && last.Cells.Count(cell => cell.Length > 0) == 1 && last[0].Contains(' ', StringComparison.Ordinal)
                && _headings.Cells.Length > 1 && (last.Line > _rows[^2].Line + 1 || last[0].StartsWith('#'));
            if (!isTotal && !isNote)
            {
                return;
            }

            Problems.Note("footer", new Place(File, last.Line),
                $"The row {Wording.Quote(words[0])} is taken for a {(isTotal ? "total" : "note")} and left out.");
            _rows.RemoveAt(_rows.Count - 1);
        }
    }
}
