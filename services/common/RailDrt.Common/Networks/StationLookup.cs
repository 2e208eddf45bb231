using System.Text.RegularExpressions;
using RailDrt.Common.Problems;

namespace RailDrt.Common.Networks;

/// <summary>Finds the station that a table means: by id, then by alias, then by name.</summary>
internal sealed partial class StationLookup
{
    private const int Several = -1;

    /// <summary>Looking for the nearest name is slow, and after this many the user has the idea.</summary>
    private const int MostSuggestions = 200;

    private readonly Dictionary<string, int> _ids = new(StringComparer.Ordinal);
    private readonly Dictionary<string, int> _plainIds = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, int> _aliases = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, int> _names = new(StringComparer.OrdinalIgnoreCase);
    private int _suggestions;

    public StationLookup(IEnumerable<Station> stations)
    {
        foreach (var (index, station) in stations.Index())
        {
            _ids.TryAdd(station.Id, index);
            Add(_plainIds, PlainId(station.Id), index);
            Add(_names, station.Name, index);
            foreach (var alias in station.Aliases)
            {
                Add(_aliases, PlainId(alias), index);
            }
        }
    }

    /// <summary>An id without the ".0" that a spreadsheet or a data frame gives to whole numbers. Leading zeros stay.</summary>
    public static string PlainId(string id) => id.EndsWith('0') && WholeWithFraction().Match(id) is { Success: true } match ? match.Groups[1].Value : id;

    /// <summary>The station's index; null if none or several go by this text.</summary>
    public int? Find(string text) => Match(text) is >= 0 and var index ? index : null;

    /// <summary>What to do about a text that <see cref="Find"/> does not know.</summary>
    public string Remedy(string text, string advice = "Correct it, or add the station.")
    {
        if (Match(text) == Several)
        {
            return "Several stations go by that name: use the id.";
        }

        return ++_suggestions <= MostSuggestions && Spelling.Nearest(text, _ids.Keys.Concat(_aliases.Keys).Concat(_names.Keys)) is { } nearest
            ? $"The nearest is {Wording.Quote(nearest)}. {advice}"
            : advice;
    }

    private int? Match(string text) =>
        _ids.TryGetValue(text, out var index) || _plainIds.TryGetValue(PlainId(text), out index)
        || _aliases.TryGetValue(PlainId(text), out index) || _names.TryGetValue(text, out index) ? index : null;

    private static void Add(Dictionary<string, int> known, string text, int index)
    {
        if (text.Length > 0)
        {
            known[text] = known.GetValueOrDefault(text, index) == index ? index : Several;
        }
    }

    [GeneratedRegex(@"^([0-9]+)[.,]0+$")]
    private static partial Regex WholeWithFraction();
}
