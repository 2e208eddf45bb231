using RailDrt.Common.Problems;

namespace RailDrt.Common.Tables;

/// <summary>A row of a <see cref="Table"/>. A getter gives null for a blank cell, and for a bad one after reporting it.</summary>
internal readonly struct Row(Table table, SheetRow cells)
{
    public int Line => cells.Line;

    public Place At(Column column) => new(table.File, Line, table.HeadingOf(column));

    public string Text(Column column) => cells[table.IndexOf(column)];

    public bool IsBlank(Column column) => Text(column).Length == 0;

    /// <summary>Whether the cell has a value. Reports it if not.</summary>
    public bool Require(Column column)
    {
        if (IsBlank(column))
        {
            table.Problems.Error("missing_value", At(column), "The cell is empty.", "Fill it in, or remove the row.");
        }

        return !IsBlank(column);
    }

    /// <summary>A number from <paramref name="min"/> to <paramref name="max"/>, both included.</summary>
    public double? Number(Column column, double min, double max) =>
        Checked(column, number => number >= min && number <= max, $"a number from {min:#,0.###} to {max:#,0.###}");

    public double? Positive(Column column, double max) =>
        Checked(column, number => number > 0 && number <= max, $"a number above 0, up to {max:#,0.###}");

    public int? Whole(Column column, int min, int max) =>
        (int?)Checked(column, number => double.IsInteger(number) && number >= min && number <= max, $"a whole number from {min:N0} to {max:N0}");

    public bool? Flag(Column column)
    {
        switch (Text(column).ToUpperInvariant())
        {
            case "":
                return null;
            case "TRUE" or "YES" or "Y" or "1" or "1.0" or "X" or "WAHR" or "VRAI" or "WAAR" or "JA" or "OUI":
                return true;
            case "FALSE" or "NO" or "N" or "0" or "0.0" or "FALSCH" or "FAUX" or "ONWAAR" or "NEIN" or "NEE" or "NON":
                return false;
            default:
                table.Problems.Error("not_a_flag", At(column), $"{Wording.Quote(Text(column))} is neither true nor false.", "Write true or false.");
                return null;
        }
    }

    private double? Checked(Column column, Func<double, bool> allowed, FormattableString expected)
    {
        var number = IsBlank(column) ? null : column.KilometrePoint(Text(column)) ?? table.Numbers.Read(column.WithoutUnit(Text(column)), At(column));
        if (number is null || allowed(number.Value))
        {
            return number;
        }

        table.Problems.Error("out_of_range", At(column), $"{Wording.Quote(Text(column))} is out of range.", $"Give {FormattableString.Invariant(expected)}.");
        return null;
    }
}
