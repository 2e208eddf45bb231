namespace RailDrt.Common.Problems;

/// <summary>Where a problem is. Every part may be missing.</summary>
internal readonly record struct Place(string File = "", int Line = 0, string Column = "", string Key = "")
{
    /// <summary>A key of the study. Whoever read the study adds its file and line.</summary>
    public static Place OfKey(string key) => new(Key: key);
}
