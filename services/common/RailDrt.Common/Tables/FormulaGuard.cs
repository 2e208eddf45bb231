using System.Globalization;

namespace RailDrt.Common.Tables;

/// <summary>
/// Keeps a user's text from running as a formula when a spreadsheet opens our CSV, by putting an apostrophe before it.
/// Our reader takes the apostrophe off again.
/// </summary>
internal static class FormulaGuard
{
    public static string Apply(string text) => NeedsGuard(text) ? "'" + text : text;

    public static string Remove(string text) => text.StartsWith('\'') && NeedsGuard(text.AsSpan(1)) ? text[1..] : text;

    private static bool NeedsGuard(ReadOnlySpan<char> text) =>
        text.TrimStart('\'') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] start
        && !(start[0] == '-' && decimal.TryParse(start[1..], NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out _));
}
