using RailDrt.Common;
using RailDrt.Common.Problems;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace RailDrt.Studies.Reading;

/// <summary>Reads YAML, and so JSON, into nodes. Every value stays text until its key says what it is.</summary>
internal sealed class NodeParser
{
    private const string MergeKey = "<<";

    private readonly Parser _parser;
    private readonly string _file;
    private readonly ProblemList _problems;
    private readonly Dictionary<AnchorName, Node> _anchors = [];

    private NodeParser(string file, string text, ProblemList problems) => (_parser, _file, _problems) = (new Parser(new StringReader(text)), file, problems);

    /// <summary>The keys of the file, or null after an error that leaves nothing to read.</summary>
    public static MapNode? Parse(string file, string text, ProblemList problems)
    {
        var parser = new NodeParser(file, text.Replace('\u00A0', ' '), problems);
        try
        {
            return parser.ReadDocument();
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException)
        {
            var line = (int)((error as YamlException)?.Start.Line ?? parser._parser.Current?.End.Line ?? 0);
            line = error.Message.Contains("tab", StringComparison.Ordinal) && error is YamlException tab ? (int)tab.End.Line : line;
            problems.Error("bad_syntax", new Place(file, line), $"This is not valid YAML or JSON. {error.Message}", Advice(text, line));
            return null;
        }
    }

    private static string Advice(string text, int line)
    {
        var near = text.Split('\n').Skip(line - 1).Take(2).ToList();
        return near.Exists(row => row.TrimStart(' ').StartsWith('\t')) ? "Indent with spaces, not tabs."
            : near.Exists(row => row.Contains('\\', StringComparison.Ordinal)) ? "Write paths with / in place of \\."
            : "Check the indentation and the brackets, and put quotes around text that holds a colon.";
    }

    private MapNode? ReadDocument()
    {
        _parser.Consume<StreamStart>();
        var root = _parser.TryConsume<DocumentStart>(out _) ? Read(depth: 0) : null;
        while (_parser.TryConsume<DocumentEnd>(out _) && _parser.TryConsume<DocumentStart>(out var next))
        {
            if (Read(depth: 0) is not ValueNode { Text: null })
            {
                throw new YamlException(next.Start, next.End, "A second document starts here, and a file holds one study.");
            }
        }

        if (root is not MapNode)
        {
            _problems.Error("not_a_study", new Place(_file), "The file holds no keys, so it is not a study.", "`raildrt new` writes one to start from.");
        }

        return root as MapNode;
    }

    private Node Read(int depth)
    {
        if (_parser.TryConsume<AnchorAlias>(out var alias))
        {
            return _anchors.GetValueOrDefault(alias.Value) ?? throw new YamlException(alias.Start, alias.End, $"There is no anchor &{alias.Value}.");
        }

        var start = _parser.Consume<NodeEvent>();
        var line = (int)start.Start.Line;
        Node node = start switch
        {
            _ when depth > Limits.StudyNesting => throw new YamlException(start.Start, start.End, $"It nests deeper than {Limits.StudyNesting} levels."),
            Scalar { Style: ScalarStyle.Plain, Value: "" or "~" or "null" or "Null" or "NULL" } => new ValueNode(line, null),
            Scalar scalar => new ValueNode(line, scalar.Value.Trim()),
            SequenceStart => ReadList(line, depth),
            _ => ReadMap(line, depth),
        };

        if (!start.Anchor.IsEmpty)
        {
            _anchors[start.Anchor] = node;
        }

        return node.Size <= Limits.StudyValues ? node : throw new YamlException(start.Start, start.End, $"It has more than {Limits.StudyValues:N0} values.");
    }

    private ListNode ReadList(int line, int depth)
    {
        List<Node> items = [];
        while (!_parser.TryConsume<SequenceEnd>(out _))
        {
            items.Add(Read(depth + 1));
        }

        return new ListNode(line, items);
    }

    private MapNode ReadMap(int line, int depth)
    {
        var entries = new OrderedDictionary<string, Entry>(StringComparer.Ordinal);
        while (!_parser.TryConsume<MappingEnd>(out _))
        {
            var (key, value) = (Read(depth + 1), Read(depth + 1));
            if (key is not ValueNode { Text: { } name })
            {
                _problems.Error("bad_key", new Place(_file, key.Line), "A key is missing, or is not a word.", "Write it as key: value.");
            }
            else if (!entries.TryAdd(name, new Entry(name, key.Line, value)))
            {
                _problems.Error("duplicate_key", new Place(_file, key.Line, Key: name), $"The key is on line {entries[name].Line} already.", "Keep one.");
            }
        }

        if (entries.TryGetValue(MergeKey, out var merge) && merge.Value is MapNode inherited)
        {
            entries.Remove(MergeKey);
            return new MapNode(line, [.. inherited.Entries.Concat(entries.Values).Reverse().DistinctBy(entry => entry.Key).Reverse()]);
        }

        return new MapNode(line, [.. entries.Values]);
    }
}
