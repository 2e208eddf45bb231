namespace RailDrt.Common.Tables;

/// <summary>A column that a reader looks for, under its own name or the others by which it usually goes.</summary>
internal sealed class Column
{
    /// <summary>The ways to write the unit that its name states.</summary>
    private readonly string[] _units;

    private Column(string name, string[] otherNames, bool isNumber)
    {
        Name = name;
        IsNumber = isNumber;
        _units = !isNumber ? [] : name.Split('_')[^1] switch
        {
            "km" => ["km"],
            "m" => ["m"],
            "s" => ["sec", "s"],
            "kmh" => ["km/h", "kmh", "kph"],
            "lat" or "lon" => ["°", "deg", "degrees"],
            _ => [],
        };
        Keys = [.. otherNames.Prepend(name).Select(Key)];
    }

    public string Name { get; }

    public bool IsNumber { get; }

    /// <summary>Its names as <see cref="Key"/> gives them, the preferred one first.</summary>
    public IReadOnlyList<string> Keys { get; }

    public static Column Text(string name, params string[] otherNames) => new(name, otherNames, isNumber: false);

    public static Column Number(string name, params string[] otherNames) => new(name, otherNames, isNumber: true);

    /// <summary>A heading without letter case, spacing or punctuation: "Length (km)" is "length_km".</summary>
    public static string Key(string heading) => string.Concat(heading.Where(char.IsLetterOrDigit)).ToUpperInvariant();

    public bool IsUnit(string cell) => _units.Contains(cell.Trim('(', ')', '[', ']'), StringComparer.OrdinalIgnoreCase);

    /// <summary>"6 km" is 6 in a column of kilometres. Any other unit stays, and so is refused.</summary>
    public string WithoutUnit(string cell) => cell.Length == 0 || char.IsAsciiDigit(cell[^1]) ? cell
        : Array.Find(_units, unit => cell.Length > unit.Length && cell.EndsWith(unit, StringComparison.OrdinalIgnoreCase)) is { } own
            ? cell[..^own.Length].TrimEnd()
            : cell;

    /// <summary>"373+345" is 373 km and 345 m.</summary>
    public double? KilometrePoint(string cell) =>
        Name is "km" or "from_km" or "to_km" && cell.Split('+', StringSplitOptions.TrimEntries) is [var whole, { Length: 3 } part]
            && uint.TryParse(whole, out var km) && uint.TryParse(part, out var metres) ? (1000.0 * km + metres) / 1000 : null;

    /// <summary>The index of this column among <paramref name="headingKeys"/>, or -1.</summary>
    public int FindIn(string[] headingKeys) => Keys.Select(key => Array.IndexOf(headingKeys, key)).FirstOrDefault(index => index >= 0, -1);
}
