using System.Globalization;
using System.Text;
using Google.Protobuf.Reflection;
using Google.Protobuf.WellKnownTypes;
using RailDrt.Common;
using RailDrt.Common.Problems;
using RailDrt.Common.Tables;

namespace RailDrt.Studies.Reading;

/// <summary>Turns a study file into its scenarios.</summary>
internal static class StudyReader
{
    private const int LongestSlug = 48;

    /// <summary>Each kind of study is a field of the scenario's <c>settings</c>.</summary>
    private static readonly IList<FieldDescriptor> Kinds = Scenario.Descriptor.Oneofs.Single(oneof => oneof.Name == "settings").Fields;

    /// <summary>The study, or null after errors.</summary>
    public static WrittenStudy? Read(string file, ReadOnlySpan<byte> content, ProblemList problems)
    {
        var errors = problems.ErrorCount;
        if (content.Length > Limits.StudyBytes)
        {
            problems.Error("too_large", new Place(file), $"A study file may have {Limits.StudyBytes:N0} bytes.", "Name the study here, not one of its tables.");
            return null;
        }

        if (TextDecoding.Decode(file, content, codePage: null, problems) is not { } text
            || NodeParser.Parse(file, text, problems) is not { } root
            || ReadKind(file, root, problems) is not { } kind)
        {
            return null;
        }

        var axes = new Sweep(file, problems).Axes(root);
        if (axes.Aggregate(1.0, (count, axis) => count * axis.Count) is > Limits.Scenarios and var scenarios)
        {
            problems.Error("too_large", new Place(file, root.LineOf("sweep")),
                $"A study may have {Limits.Scenarios:N0} scenarios; this one has {scenarios:N0}.",
                "Sweep fewer values, or split the study.");
            return null;
        }

        var name = (root.Find("name")?.Value as ValueNode)?.Text ?? Path.GetFileNameWithoutExtension(file);
        var study = new WrittenStudy(file, name, Expand(root, axes, kind, new SettingsBinder(file, kind.MessageType, problems), problems));
        return problems.ErrorCount > errors ? null : study;
    }

    /// <summary>A study's keys for a form to edit, whatever their values; null if the text is no study of any kind.</summary>
    public static Struct? Keys(string text)
    {
        static Value Plain(Node node) => node switch
        {
            MapNode map => Value.ForStruct(
                new Struct { Fields = { map.Entries.DistinctBy(entry => entry.Key).ToDictionary(entry => entry.Key, entry => Plain(entry.Value)) } }),
            ListNode list => Value.ForList([.. list.Items.Select(Plain)]),
            _ => node is ValueNode { Text: { } written } ? Value.ForString(written) : Value.ForNull(),
        };
        return text.Length <= Limits.StudyBytes && NodeParser.Parse("", text, []) is { } root && ReadKind("", root, []) is { } kind
            ? Plain(new MapNode(0, [new Entry("kind", 0, new ValueNode(0, kind.Name)), .. Overrides.Apply(new MapNode(0, []), root, kind.MessageType).Entries
                .Select(entry => entry is { Key: "sweep", Value: MapNode sweep }
                    ? entry with { Value = new MapNode(0, [.. Sweep.Flatten(sweep, "")]) }
                    : entry)])).StructValue
            : null;
    }

    private static FieldDescriptor? ReadKind(string file, MapNode root, ProblemList problems)
    {
        var written = (root.Find("kind")?.Value as ValueNode)?.Text;
        if (Kinds.FirstOrDefault(kind => kind.Name.Equals(written, StringComparison.OrdinalIgnoreCase)) is { } known)
        {
            return known;
        }

        problems.Error(written is null ? "missing_key" : "bad_value", new Place(file, root.LineOf("kind"), Key: "kind"),
            written is null ? "The study does not say what kind it is." : $"There is no kind {Wording.Quote(written)}.",
            $"Give {Wording.List(Kinds.Select(kind => $"'kind: {kind.Name}'"), "or")}.");

        // The kind's first block tells what was meant, so that the other errors can come at once.
        return Kinds.FirstOrDefault(kind => root.Find(kind.MessageType.Fields[1].Name) is not null);
    }

    private static List<WrittenScenario> Expand(MapNode root, List<List<Variation>> axes, FieldDescriptor kind, SettingsBinder binder, ProblemList problems)
    {
        var shared = Overrides.Apply(new MapNode(root.Line, []), root.Without([.. SettingsBinder.StudyKeys, "$schema"]), kind.MessageType);
        binder.Bind(shared);
        List<Variation> variations = [new Variation("", shared)];
        foreach (var axis in axes)
        {
            variations = [.. variations.SelectMany(before => axis.Select(next => new Variation(
                before.Name.Length > 0 ? $"{before.Name}, {next.Name}" : next.Name, Overrides.Apply(before.Keys, next.Keys, kind.MessageType))))];
        }

        var digits = Math.Max(2, variations.Count.ToString(CultureInfo.InvariantCulture).Length);
        return [.. variations.TakeWhile(_ => problems.ErrorCount < Limits.StudyValues).Select((variation, index) =>
        {
            var name = variation.Name.Length > 0 ? variation.Name : "Base";
            var scenario =
                new Scenario { Name = name, Folder = $"{(index + 1).ToString($"D{digits}", CultureInfo.InvariantCulture)}-{Slug(name)}".TrimEnd('-') };
            kind.Accessor.SetValue(scenario, binder.Bind(variation.Keys));
            return new WrittenScenario(scenario, variation.Keys);
        })];
    }

    private static string Slug(string name)
    {
        var plain =
            string.Concat(name.EnumerateRunes().Select(rune => Rune.IsLetterOrDigit(rune) ? rune.ToString().Normalize(NormalizationForm.FormD)[0] : ' '));
        var words = string.Concat(plain.Select(c => char.IsAsciiLetterOrDigit(c) ? char.ToLowerInvariant(c) : ' '));
        var slug = string.Join('-', words.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        return slug[..Math.Min(slug.Length, LongestSlug)];
    }
}
