namespace RailDrt.Studies.Reading;

/// <summary>A part of a study file. It remembers its line through every merge, so that an error can point at it.</summary>
/// <param name="Size">The nodes in it, counting an alias each time that it is used.</param>
internal abstract record Node(int Line, long Size);

/// <param name="Text">Null where the file says <c>null</c> or nothing.</param>
internal sealed record ValueNode(int Line, string? Text) : Node(Line, 1);

internal sealed record ListNode(int Line, IReadOnlyList<Node> Items) : Node(Line, 1 + Items.Sum(item => item.Size));

internal sealed record MapNode(int Line, IReadOnlyList<Entry> Entries) : Node(Line, 1 + Entries.Sum(entry => entry.Value.Size))
{
    public Entry? Find(string key) => Entries.FirstOrDefault(entry => entry.Key == key);

    public MapNode Without(params IEnumerable<string> keys) => new(Line, [.. Entries.Where(entry => !keys.Contains(entry.Key))]);

    /// <summary>The line of a dotted key, or of as much of it as the file has; 0 if it has none of it.</summary>
    public int LineOf(string dottedKey)
    {
        var parts = dottedKey.Split('.', 2);
        return Find(parts[0]) switch
        {
            null => 0,
            { Value: MapNode inner } when parts.Length > 1 && inner.LineOf(parts[1]) is > 0 and var line => line,
            var entry => entry.Line,
        };
    }
}

internal sealed record Entry(string Key, int Line, Node Value);
