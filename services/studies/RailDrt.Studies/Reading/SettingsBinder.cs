using System.Collections;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using RailDrt.Common.Problems;
using RailDrt.Common.Settings;

namespace RailDrt.Studies.Reading;

/// <summary>Fills a contract's settings from the keys of a study, and reports every key and value that does not fit.</summary>
internal sealed class SettingsBinder(string file, MessageDescriptor root, ProblemList problems)
{
    /// <summary>The keys that belong to a study as a whole, and to no scenario.</summary>
    public static readonly string[] StudyKeys = ["kind", "name", "scenarios", "sweep"];

    public IMessage Bind(MapNode keys) => Bind(keys, root, "");

    private IMessage Bind(MapNode keys, MessageDescriptor block, string prefix)
    {
        var message = block.Parser.ParseFrom(ByteString.Empty);
        foreach (var entry in keys.Entries)
        {
            var place = new Place(file, entry.Line, Key: prefix + entry.Key);
            if (SettingKey.Of(block).FirstOrDefault(known => known.Name == entry.Key) is not { } key)
            {
                ReportUnknown(entry.Key, prefix, place);
            }
            else if (keys.Entries.FirstOrDefault(other => key.About.Replaces.Contains(other.Key) && other.Line <= entry.Line) is { } rival)
            {
                problems.Error("conflicting_keys", place, $"This key cannot stand beside {prefix}{rival.Key}.", "Remove one of them.");
            }
            else
            {
                Set(message, key, entry.Value, place);
            }
        }

        return message;
    }

    private void Set(IMessage message, SettingKey key, Node node, Place place)
    {
        if (key.IsBlock && node is MapNode inner)
        {
            key.Field.Accessor.SetValue(message, Bind(inner, key.Field.MessageType, place.Key + "."));
        }
        else if (key.IsBlock)
        {
            problems.Error("bad_value", place, $"This key holds further keys, not {Describe(node)}.",
                $"Indent keys below it, such as {Wording.List(SettingKey.Of(key.Field.MessageType).Take(3).Select(known => known.Name), "or")}.");
        }
        else if (key.Field.IsRepeated)
        {
            foreach (var value in (node is ListNode list ? list.Items : [node]).Select(item => Value(key, item, place)).OfType<object>())
            {
                ((IList)key.Field.Accessor.GetValue(message)).Add(value);
            }
        }
        else if (Value(key, node, place) is { } value)
        {
            key.Field.Accessor.SetValue(message, value);
        }
    }

    private object? Value(SettingKey key, Node node, Place place)
    {
        var value = node is ValueNode { Text: { } text } ? key.Parse(text) : null;
        if (value is not null && key.Allows(value))
        {
            return value;
        }

        var hint = node switch
        {
            ListNode => " To try several values, list them under sweep.",
            ValueNode { Text: { } written } when key.Parse(written.Replace(",", "", StringComparison.Ordinal)) is int or double && value is null =>
                " Write it with a decimal point, and no thousands separator.",
            _ => "",
        };
        problems.Error("bad_value", place with { Line = node.Line }, $"This key cannot be {Describe(node)}.", $"Give {key.Expected}.{hint}");
        return null;
    }

    private void ReportUnknown(string name, string prefix, Place place)
    {
        if (prefix.Length == 0 && StudyKeys.Contains(name))
        {
            problems.Error("unknown_key", place, "Only the study as a whole can have this key.", "Move it to the top level, or remove it.");
            return;
        }

        // The same name in another block is a likelier meaning than a similar one in this.
        var all = AllKeys(root, "").Concat(StudyKeys).ToList();
        var beside = all.Where(key => key.StartsWith(prefix, StringComparison.Ordinal)).Select(key => key[prefix.Length..]);
        var nearest = all.Find(key => key.Split('.')[^1] == name.Split('.')[^1]) ?? prefix + Spelling.Nearest(name, beside);
        problems.Error("unknown_key", place, $"There is no key {Wording.Quote(name)}.", $"The nearest is '{nearest}'.");
    }

    private static IEnumerable<string> AllKeys(MessageDescriptor block, string prefix) => SettingKey.Of(block)
        .SelectMany(key => (key.IsBlock ? AllKeys(key.Field.MessageType, $"{prefix}{key.Name}.") : []).Prepend(prefix + key.Name));

    private static string Describe(Node node) => node switch
    {
        ValueNode { Text: { } text } => Wording.Quote(text),
        ValueNode => "empty",
        ListNode => "a list",
        _ => "a block of keys",
    };
}
