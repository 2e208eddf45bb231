using RailDrt.Common.Problems;

namespace RailDrt.Studies.Reading;

/// <summary>Overrides under a name: a scenario of the file, or one value of a sweep.</summary>
internal sealed record Variation(string Name, MapNode Keys);

/// <summary>Reads the two ways in which a study varies: its <c>scenarios</c> and its <c>sweep</c>.</summary>
internal sealed class Sweep(string file, ProblemList problems)
{
    /// <summary>The scenarios, then each key of the sweep. A study has every combination of one variation from each.</summary>
    public List<List<Variation>> Axes(MapNode study)
    {
        List<List<Variation>> axes = [];
        if (study.Find("scenarios") is { Value: not ValueNode { Text: null } } scenarios)
        {
            axes.Add(ReadScenarios(scenarios));
        }

        if (study.Find("sweep") is { Value: MapNode sweep })
        {
            var keys = Flatten(sweep, "").ToList();
            var shortNames = keys.CountBy(entry => entry.Key.Split('.')[^1]).ToDictionary();
            axes.AddRange(keys.Select(entry => ReadValues(entry, entry.Key.Split('.')[^1] is var name && shortNames[name] == 1 ? name : entry.Key)));
        }
        else if (study.Find("sweep") is { Value: not ValueNode { Text: null } } other)
        {
            problems.Error("bad_value", At(other), "A sweep is a block of keys, each with a list of values.", "Write it like parameters.seats: [8, 24].");
        }

        axes.RemoveAll(axis => axis.Count == 0);
        return axes;
    }

    public static IEnumerable<Entry> Flatten(MapNode keys, string prefix) => keys.Entries
        .SelectMany(entry => entry.Value is MapNode inner ? Flatten(inner, $"{prefix}{entry.Key}.") : [entry with { Key = prefix + entry.Key }]);

    private List<Variation> ReadScenarios(Entry scenarios)
    {
        if (scenarios.Value is not ListNode list || list.Items.Any(item => item is not MapNode))
        {
            problems.Error("bad_value", At(scenarios), "Scenarios are a list, each with a name and the keys that it changes.", "Start each with '- name: …'.");
            return [];
        }

        return Unique(scenarios, [.. list.Items.Cast<MapNode>().Select((keys, index) =>
            new Variation(keys.Find("name")?.Value is ValueNode { Text.Length: > 0 } name ? name.Text : $"Scenario {index + 1}", keys.Without("name")))]);
    }

    private List<Variation> ReadValues(Entry key, string name)
    {
        if (key.Value is not ListNode { Items.Count: > 0 } list)
        {
            problems.Error("bad_value", At(key), "A key of a sweep needs a list of one or more values.", "Write it like [8, 24, 48].");
            return [];
        }

        var briefIsClear = list.Items.DistinctBy(value => Label(value, brief: true)).Count() == list.Items.Count;
        return Unique(key, [.. list.Items.Select(value => new Variation(
            value is MapNode ? Label(value, briefIsClear) : $"{name} {Label(value, briefIsClear)}", new MapNode(value.Line, [key with { Value = value }])))]);
    }

    /// <param name="brief">Whether a path is cut to the name of its file.</param>
    private static string Label(Node value, bool brief) => value switch
    {
        ValueNode { Text: { } text } => brief && text.Any(char.IsLetter) && Path.GetExtension(text).Skip(1).All(char.IsLetter)
            ? Path.GetFileNameWithoutExtension(text.Replace('\\', '/').TrimEnd('/'))
            : text,
        ListNode list => string.Join('+', list.Items.Select(item => Label(item, brief))),
        MapNode map => string.Join(", ", map.Entries.Select(entry => $"{entry.Key} {Label(entry.Value, brief)}")),
        _ => "not set",
    };

    private List<Variation> Unique(Entry source, List<Variation> variations)
    {
        foreach (var twins in variations.GroupBy(variation => variation.Name).Where(group => group.Count() > 1))
        {
            problems.Error("duplicate_scenario", At(source) with { Line = twins.Last().Keys.Line }, $"{Wording.Quote(twins.Key)} is there twice.",
                "Rename or remove one.");
        }

        return variations;
    }

    private Place At(Entry entry) => new(file, entry.Line, Key: entry.Key);
}
