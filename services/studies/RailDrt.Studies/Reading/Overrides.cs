using Google.Protobuf.Reflection;
using RailDrt.Common.Settings;

namespace RailDrt.Studies.Reading;

/// <summary>Lays the keys of a scenario or a sweep over those of its study.</summary>
internal static class Overrides
{
    /// <summary>
    /// Merges key by key. A dotted key reaches into a block, <c>null</c> takes a key away, and a key drops the inherited ones
    /// that cannot stand beside it, as a matrix does a demand model.
    /// </summary>
    /// <param name="block">What the keys are keys of.</param>
    public static MapNode Apply(MapNode under, MapNode over, MessageDescriptor block)
    {
        var keys = SettingKey.Of(block);
        var merged = under.Entries.ToList();
        foreach (var entry in over.Entries.Select(entry => Undotted(entry, keys)))
        {
            var key = keys.FirstOrDefault(known => known.Name == entry.Key);
            var inherited = merged.Find(other => other.Key == entry.Key);
            merged.RemoveAll(other => other.Key == entry.Key);
            if (entry.Value is ValueNode { Text: null } && key is not null)
            {
                continue;
            }

            merged.RemoveAll(other => key is not null && key.About.Replaces.Contains(other.Key) && under.Entries.Contains(other));
            merged.Add(key is { IsBlock: true } && entry.Value is MapNode inner
                ? entry with { Value = Apply(inherited?.Value as MapNode ?? new MapNode(entry.Line, []), inner, key.Field.MessageType) }
                : entry);
        }

        return new MapNode(over.Line, merged);
    }

    private static Entry Undotted(Entry entry, IReadOnlyList<SettingKey> keys) =>
        entry.Key.Split('.', 2) is [var block, var rest] && keys.Any(key => key.IsBlock && key.Name == block)
            ? new Entry(block, entry.Line, new MapNode(entry.Line, [entry with { Key = rest }]))
            : entry;
}
