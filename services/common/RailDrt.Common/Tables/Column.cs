namespace RailDrt.Common.Tables;

/// <summary>A column that a reader looks for, under its own name or the others by which it usually goes.</summary>
internal sealed class Column
{
    private Column(string name, string[] otherNames, bool isNumber)
    {
        Name = name;
        IsNumber = isNumber;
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

    /// <summary>The index of this column among <paramref name="headingKeys"/>, or -1.</summary>
    public int FindIn(string[] headingKeys) => Keys.Select(key => Array.IndexOf(headingKeys, key)).FirstOrDefault(index => index >= 0, -1);
}
