using System.Text;
using RailDrt.Common.Problems;
using RailDrt.Studies.Reading;

namespace RailDrt.Studies.Tests;

public class StudyReaderTests
{
    private const string Head = """
        kind: capacity
        network: {stations: s.csv, links: l.csv}
        demand: {model: uniform, passengers_per_hour: 100}

        """;

    private readonly ProblemList _problems = [];

    private List<Scenario> Read(string text) =>
        StudyReader.Read("study.yaml", Encoding.UTF8.GetBytes(text), _problems)?.Scenarios.Select(written => written.Scenario).ToList();

    [Fact]
    public void A_sweep_multiplies_each_scenario_with_its_last_key_fastest()
    {
        var scenarios = Read(Head + """
            scenarios: [{name: Slow}, {name: Fast}]
            sweep:
              network.links: [a/grid.csv, a/ring.csv]
              parameters.seats: [8, 24]
            """);

        Assert.Equal(8, scenarios.Count);
        Assert.Equal(["Slow, links grid, seats 8", "Slow, links grid, seats 24", "Slow, links ring, seats 8"],
            scenarios.Take(3).Select(scenario => scenario.Name));
        Assert.Equal(("08-fast-links-ring-seats-24", "a/ring.csv", 24),
            (scenarios[7].Folder, scenarios[7].Capacity.Network.Links, scenarios[7].Capacity.Parameters.Seats));
    }

    [Fact]
    public void A_scenario_is_merged_key_by_key()
    {
        var scenarios = Read(Head + """
            parameters: {seats: 8, dwell_s: 30}
            scenarios:
              - {parameters: {seats: 12}}
              - {parameters.dwell_s: null, demand: {matrix: od.csv}}
            """);

        Assert.Equal(new CapacityParameters { Seats = 12, DwellS = 30 }, scenarios[0].Capacity.Parameters);
        Assert.Equal(new CapacityParameters { Seats = 8 }, scenarios[1].Capacity.Parameters);
        Assert.Equal(new DemandSource { Matrix = "od.csv" }, scenarios[1].Capacity.Demand);
    }

    [Fact]
    public void Json_with_tabs_reads_as_its_yaml_does() => Assert.Equal(Read(Head), Read(
        "{\n\t\"kind\":\"capacity\",\n\t\"network\": {\"stations\": \"s.csv\", \"links\": "
            + "\"l.csv\"},\n\t\"demand\": {\"model\": \"uniform\", \"passengers_per_hour\": 1e2}\n}"));

    [Theory]
    [InlineData("parameters: {seets: 8}", "unknown_key", "parameters.seets", "'parameters.seats'")]
    [InlineData("seats: 8", "unknown_key", "seats", "'parameters.seats'")]
    [InlineData("sweeep: {}", "unknown_key", "sweeep", "'sweep'")]
    [InlineData("sweep: {parameters.seat: [1, 2]}", "unknown_key", "parameters.seat", "'parameters.seats'")]
    [InlineData("parameters: {seats: 0}", "bad_value", "parameters.seats", "from 1 to 5000")]
    [InlineData("parameters: {seats: 2.5}", "bad_value", "parameters.seats", "whole number")]
    [InlineData("parameters: {seats: [8, 24]}", "bad_value", "parameters.seats", "sweep")]
    [InlineData("parameters: {load_factor: .nan}", "bad_value", "parameters.load_factor", "a number")]
    [InlineData("parameters: {load_factor: '0,7'}", "bad_value", "parameters.load_factor", "decimal point")]
    [InlineData("parameters: 8", "bad_value", "parameters", "Indent")]
    [InlineData("sizing: whole", "bad_value", "sizing", "rounded")]
    [InlineData("kind: capacity", "duplicate_key", "kind", "Keep one")]
    [InlineData("demand.matrix: a\nscenarios: [{name: a}, {name: a}]", "duplicate_scenario", "scenarios", "Rename")]
    [InlineData("sweep: {parameters.seats: []}", "bad_value", "parameters.seats", "[8, 24, 48]")]
    [InlineData("scenarios: [{demand: {model: gravity, matrix: od.csv}}]", "conflicting_keys", "demand.matrix", "Remove one")]
    public void A_bad_key_is_named_with_its_line_and_its_remedy(string line, string code, string key, string remedy)
    {
        Assert.Null(Read(Head + line));

        var problem = _problems.Last();
        Assert.Equal((code, key, "study.yaml", (Head + line).Split('\n').Length), (problem.Code, problem.Key, problem.File, problem.Line));
        Assert.Contains(remedy, problem.Remedy);
    }

    [Fact]
    public void All_errors_come_at_once_and_each_only_once()
    {
        Read(Head.Replace("capacity", "capacty") + "parameters: {seats: many, sped_kmh: 1}\nsweep: {time_limit_s: [1, -1, 3]}");

        Assert.Equal(["kind", "parameters.seats", "parameters.sped_kmh", "time_limit_s"], _problems.Select(problem => problem.Key));
    }

    [Theory]
    [InlineData("", "not_a_study")]
    [InlineData("id,name\nA,B", "not_a_study")]
    [InlineData("kind: [", "bad_syntax")]
    [InlineData("kind: capacity\nnetwork:\n\tlinks: a", "bad_syntax")]
    [InlineData("kind: *none", "bad_syntax")]
    [InlineData("kind: capacity\n---\nkind: capacity", "bad_syntax")]
    public void What_is_not_a_study_is_refused(string text, string code)
    {
        Assert.Null(Read(text));
        Assert.Equal(code, Assert.Single(_problems).Code);
    }

    [Fact]
    public void Studies_past_a_limit_are_refused_with_the_limit()
    {
        var values = string.Join(", ", Enumerable.Range(1, 100));
        Read(Head + $"sweep: {{parameters.seats: [{values}], time_limit_s: [{values}]}}");
        Read("a: " + new string('[', 5_000));
        Read("a0: &a0 [1]\n" + string.Concat(Enumerable.Range(1, 40).Select(i => $"a{i}: &a{i} [*a{i - 1}, *a{i - 1}]\n")));

        Assert.Collection(_problems,
            sweep => Assert.Contains("2,000 scenarios", sweep.Message),
            nesting => Assert.Contains("16 levels", nesting.Message),
            aliases => Assert.Contains("50,000 values", aliases.Message));
    }

    [Fact]
    public void A_folder_is_plain_whatever_the_name() =>
        Assert.Equal(["01-esperaza-x", "02"], Read(Head + "scenarios: [{name: ../Espéraza/<x>}, {name: 東京}]").Select(scenario => scenario.Folder));
}
