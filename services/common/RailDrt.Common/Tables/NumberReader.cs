using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using RailDrt.Common.Problems;

namespace RailDrt.Common.Tables;

/// <summary>
/// Reads the numbers of one table. Whether 1,234 is about one or about a thousand is decided by the user's setting, or else by
/// the numbers in the table that can be read only one way. With neither, it is an error.
/// </summary>
internal sealed partial class NumberReader
{
    private readonly DecimalMark _mark;
    private readonly bool _commaDelimited;
    private readonly ProblemList _problems;

    /// <param name="cells">Every cell of the table that should be a number.</param>
    public NumberReader(Sheet sheet, IEnumerable<string> cells, ProblemList problems)
    {
        _problems = problems;
        _commaDelimited = sheet.Delimiter == ',';
        _mark = sheet.Decimal != DecimalMark.Unspecified ? sheet.Decimal : Vote(cells);
    }

    /// <summary>The finite number in the cell, or null after an error.</summary>
    public double? Read(string cell, Place place)
    {
        var (point, comma) = Readings(cell);
        var number = _mark switch
        {
            DecimalMark.Point => point,
            DecimalMark.Comma => comma,
            _ when point == comma || (_commaDelimited && !cell.Contains(',', StringComparison.Ordinal)) => point,
            _ => null,
        };

        if (number is not null)
        {
            return number;
        }

        if (point is null && comma is null)
        {
            _problems.Error("not_a_number", place, $"{Wording.Quote(cell)} is not a finite number.",
                "Write a number, in the unit that the column's name gives.");
        }
        else if (_mark == DecimalMark.Unspecified && point is not null && comma is not null)
        {
            _problems.Error("ambiguous_number", place, $"{Wording.Quote(cell)} could be {point} or {comma}.", "Set tables.decimal to point or comma.");
        }
        else
        {
            _problems.Error("mixed_decimal_marks", place, $"{Wording.Quote(cell)} has another decimal mark than the rest of the table.",
                "Use one mark throughout, and the same as tables.decimal if that is set.");
        }

        return null;
    }

    /// <summary>Whether the text is a number under either decimal mark.</summary>
    public static bool IsNumber(string cell) => Readings(cell) is not (null, null);

    private static DecimalMark Vote(IEnumerable<string> cells)
    {
        var (points, commas) = (0, 0);
        foreach (var (point, comma) in cells.Where(cell => cell.AsSpan().ContainsAny('.', ',')).Select(Readings))
        {
            points += point is not null && comma is null ? 1 : 0;
            commas += comma is not null && point is null ? 1 : 0;
        }

        return points + commas == 0 ? DecimalMark.Unspecified : points >= commas ? DecimalMark.Point : DecimalMark.Comma;
    }

    private static (double? Point, double? Comma) Readings(string cell)
    {
        var text = Ascii.IsValid(cell)
            ? cell
            : string.Concat(cell.Select(c => c switch { '\u2212' => '-', >= '！' and <= '～' => (char)(c - '！' + '!'), _ => c }));
        if (!text.AsSpan().ContainsAny('.', ','))
        {
            var whole = WithPoint(text);
            return (whole, whole);
        }

        return (WithPoint(text), WithPoint(string.Create(text.Length, text, SwapMarks)));
    }

    private static void SwapMarks(Span<char> swapped, string text)
    {
        for (var i = 0; i < text.Length; i++)
        {
            swapped[i] = text[i] switch { '.' => ',', ',' => '.', var other => other };
        }
    }

    private static double? WithPoint(string text)
    {
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
        {
            return double.IsFinite(number) ? number : null;
        }

        return Grouped().IsMatch(text) ? WithPoint(string.Concat(text.Where(c => char.IsAsciiDigit(c) || c is '.' or '-'))) : null;
    }

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}([, '\u2019\u00A0\u202F\u2009][0-9]{3})+(\.[0-9]*)?$")]
    private static partial Regex Grouped();
}
