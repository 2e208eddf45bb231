using System.CommandLine;
using System.Text;
using RailDrt.Catalog.Lines;
using RailDrt.Catalog.Networks;
using RailDrt.Cli.Local;
using RailDrt.Cli.Screen;
using RailDrt.Common.Problems;
using RailDrt.Common.Tables;
using RailDrt.Demand;
using RailDrt.Studies;
using RailDrt.Studies.Outputs;

namespace RailDrt.Cli.Commands;

internal sealed class ImportCommand : ExampleCommand
{
    /// <summary>For the study that a bare feed gets, until the planner has demand of their own.</summary>
    private const int PassengersPerStation = 500;

    private readonly Terminal _terminal;
    private readonly Argument<string> _source = new("SOURCE") { Description = "A study, whose first scenario is taken, or a GTFS feed as a zip or a folder." };
    private readonly Option<string> _out = new("--out",
        "-o")
    { Description = "Where to write. No file is overwritten.", HelpName = "DIR", DefaultValueFactory = _ => "imported" };
    private readonly Option<string[]> _routes =
        new("--route") { Description = "For a feed: a route by id or name, or all. By default its rail routes.", HelpName = "ROUTE" };
    private readonly Option<string> _from =
        new("--from") { Description = "For a feed: take a line that starts at this stop, not a network.", HelpName = "STOP" };
    private readonly Option<string> _to = new("--to") { Description = "Where that line ends.", HelpName = "STOP" };

    public ImportCommand(Terminal terminal)
        : base("import", "Write the tidy tables that were read from a study's files or a feed, with a study that runs on them.",
            "import feed.zip --out my-network", "import feed.zip --from Carcassonne --to Limoux --out my-line", "import my-study/study.yaml --out tidy")
    {
        _terminal = terminal;
        Add(_source);
        Array.ForEach<Option>([_out, _routes, _from, _to], Add);
    }

    protected override async Task<int> RunAsync(ParseResult call, CancellationToken cancellation)
    {
        var (source, found, problems) = (call.GetRequiredValue(_source), new ProblemList(), new ProblemList());
        var files = IsFeed(source)
            ? StudyFiles.Load(source, Google.Protobuf.ByteString.CopyFromUtf8(StudyOf(call, source)), problems)
            : StudyFiles.Load(source, problems);
        List<(string Name, byte[] Content)> written = [];
        if (files?.Study.Scenarios[0] is { Scenario: var original } first)
        {
            var (scenario, inputs) = (original.Clone(),
                new InputFiles { Contents = { files.Contents }, Tables = original.Capacity?.Tables ?? original.Timetable?.Tables });
            var tables = scenario.Capacity is null ? Tidy(scenario.Timetable, inputs, found) : Tidy(scenario.Capacity, inputs, found);
            written = [.. tables.Select(table => ($"{table.Name}.csv", table.ToCsv()))];
            if (tables.Count > 0)
            {
                written.Add(("study.yaml", Encoding.UTF8.GetBytes(StudyText.Of(files.Study.Name, scenario))));
            }

            problems.AddRange(found.Select(problem => IsFeed(source) ? InOptions(problem) : files.Study.Locate(problem, first)));
        }

        _terminal.Report(problems);
        return written.Count > 0 && await FreshFiles.WriteAsync(_terminal, call.GetRequiredValue(_out), written) && !problems.HasErrors
            ? ExitCode.Done
            : ExitCode.BadInput;
    }

    private static bool IsFeed(string path) =>
        path.EndsWith(".zip", StringComparison.OrdinalIgnoreCase) || (Directory.Exists(path) && !File.Exists(Path.Combine(path, "study.yaml")));

    private static Problem InOptions(Problem problem) => new(problem)
    {
        Key = "",
        Message = problem.Message.Replace("network.routes", "--route", StringComparison.Ordinal).Replace("line.route", "--route", StringComparison.Ordinal),
        Remedy = problem.Remedy.Replace("network.routes", "--route", StringComparison.Ordinal).Replace("line.", "--", StringComparison.Ordinal),
    };

    /// <summary>Points the settings at the tables. The network's are given even if its demand has errors, as they help to mend those.</summary>
    private static List<OutputTable> Tidy(CapacitySettings settings, InputFiles files, ProblemList problems)
    {
        if (NetworkReader.Read(settings.Network ?? new(), files, problems) is not { } network)
        {
            return [];
        }

        var tables = InputTables.Of(network).Where(table => table.Rows.Any()).ToList();
        (settings.Network, settings.Tables) = (new NetworkSource { Stations = "stations.csv", Links = "links.csv" }, null);
        if (tables.Count > 2)
        {
            settings.Network.Aliases = "aliases.csv";
        }

        settings.Demand ??= new DemandSource { Model = DemandModel.Gravity, PassengersPerHour = PassengersPerStation * network.Stations.Count };
        if (settings.Demand.HasMatrix && DemandBuilder.Build(network, settings.Demand, files, problems) is { } demand)
        {
            tables.Add(InputTables.Of("demand", network, demand));
            settings.Demand = new DemandSource { Matrix = "demand.csv" };
        }

        return tables;
    }

    private static List<OutputTable> Tidy(TimetableSettings settings, InputFiles files, ProblemList problems)
    {
        var tables = LineReader.Read(settings.Line ?? new(), files, problems) is { } line ? InputTables.Of(line).Where(table => table.Rows.Any()).ToList() : [];
        var tidy =
            new LineSource { Stops = "stops.csv", Sidings = tables.Count > 1 ? "sidings.csv" : settings.Line?.Sidings == "anywhere" ? "anywhere" : "none" };
        if (tables.Count > 0 && settings.Line!.HasRuledOut)
        {
            tidy.RuledOut = "ruled-out.csv";
            tables.Add(OutputTable.Of("ruled-out", SidingSites.RuledOut(files, settings.Line.RuledOut, []),
                ("from_km", stretch => stretch.From), ("to_km", stretch => stretch.To)));
        }

        (settings.Line, settings.Tables) = (tidy, null);
        return tables;
    }

    private string StudyOf(ParseResult call, string path)
    {
        var (feed, routes, from, to) = (Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path))),
            call.GetValue(_routes) ?? [], call.GetValue(_from), call.GetValue(_to));
        static string Key(string name, object? value) => value is null ? "" : $", {name}: {StudyText.Value(value)}";
        return $"name: {StudyText.Value(Path.GetFileNameWithoutExtension(feed))}\n" + (from is null && to is null
            ? $"kind: capacity\nnetwork: {{gtfs: {StudyText.Value(feed)}{Key("routes", routes)}}}\nparameters: {{min_departures_per_hour: 1}}"
            : $"kind: timetable\nline: {{gtfs: {StudyText.Value(feed)}{Key("route", routes.FirstOrDefault())}{Key("from", from)}{Key("to", to)}}}");
    }
}
