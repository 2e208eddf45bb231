using System.Globalization;
using System.Text.RegularExpressions;

namespace RailDrt.Common;

/// <summary>Times of a service day. Their hours run on past 24, as in GTFS.</summary>
internal static partial class ClockTime
{
    /// <summary>"06:05:00".</summary>
    public static string Format(int seconds) => string.Create(CultureInfo.InvariantCulture, $"{seconds / 3600:00}:{seconds / 60 % 60:00}:{seconds % 60:00}");

    /// <summary>The seconds from midnight of "6:05", "06:05:00" or "110:00:00"; null for anything else.</summary>
    public static int? Parse(string text) => Pattern().Match(text) is { Success: true } match
        ? 3600 * Part(match, 1) + 60 * Part(match, 2) + Part(match, 3)
        : null;

    private static int Part(Match match, int group) => match.Groups[group].Success ? int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture) : 0;

    [GeneratedRegex("^([0-9]{1,5}):([0-5][0-9])(?::([0-5][0-9]))?$")]
    private static partial Regex Pattern();
}
