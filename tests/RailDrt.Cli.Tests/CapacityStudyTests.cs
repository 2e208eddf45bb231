namespace RailDrt.Cli.Tests;

public class CapacityStudyTests : CliTest
{
    [Fact]
    public async Task At_least_120_of_the_126_figures_of_Table_1_are_within_3_percent()
    {
        (string Theirs, string Ours, double Unit)[] columns =
        [
            ("passenger_keur", "passenger_cost", 1000), ("track_keur", "track_cost", 1000), ("platform_keur", "platform_cost", 1000),
            ("operating_keur", "operating_cost", 1000), ("fleet", "fleet", 1), ("seat_km_thousands", "seat_km", 1000), ("speed_kmh", "speed_kmh", 1),
        ];
        var ours = (await Run(Repository.At("examples/paper-networks/table1.yaml"))).ToDictionary(row => row["scenario"]);

        var ratios = Table(Repository.At("examples/paper-networks/table1-published.csv")).SelectMany(row => columns.Select(column =>
            double.Parse(ours[$"{row["scenario"]} {row["network"]}"][column.Ours]) / column.Unit / double.Parse(row[column.Theirs]))).ToList();

        Assert.Equal(126, ratios.Count);
        Assert.InRange(ratios.Count(ratio => Math.Abs(ratio - 1) <= 0.03), 120, 126);
    }

    [Theory]
    [InlineData("bart.yaml", "seats 24", 251_400)]
    [InlineData("netherlands.yaml", "Base", 1_633_400)]
    public async Task Real_networks_cost_no_more_than_on_shortest_routes(string study, string scenario, double most)
    {
        var summary = await Run(Given.Shared($"studies/{study}"));

        Assert.InRange(double.Parse(summary.Single(row => row["scenario"] == scenario)["total_cost"]), 0.99 * most, most);
    }

    [Fact]
    public async Task The_tables_hold_enough_to_recompute_the_summary_and_result_json_is_the_contract()
    {
        var summary = (await Run(await New("capacity")))[1];

        var links = Table(Temp[$"out/{summary["folder"]}/links.csv"]);
        var km = links.ToDictionary(link => (link["from"], link["to"]), link => double.Parse(link["length_km"]));
        var vehicleKm = Table(Temp[$"out/{summary["folder"]}/routes.csv"]).Sum(route =>
            double.Parse(route["vehicles_per_hour"]) * route["route"].Split('|').Zip(route["route"].Split('|').Skip(1)).Sum(step => km[step]));
        Assert.Equal(double.Parse(summary["seat_km"]), 24 * vehicleKm, 1e-6);
        Assert.Equal(double.Parse(summary["track_cost"]),
            links.Sum(link => double.Parse(link["tracks"]) * double.Parse(link["length_km"])) * 20e6 / 262_800, 1e-6);
        var result = StudyResult.Parser.ParseJson(File.ReadAllText(Temp["out/result.json"]));
        Assert.Equal(double.Parse(summary["total_cost"]), result.Scenarios[1].Capacity.Costs.Total);
        Assert.NotEmpty(result.Scenarios[1].Capacity.Routes);
    }

    [Fact]
    public async Task Every_run_gives_the_same_answer()
    {
        var study = Repository.At("examples/paper-networks/table1.yaml");

        var (first, second) = (await Run(study), await Run(study));

        Assert.All(first.Concat(second), row => row.Remove("solve_s"));
        Assert.Equal(first, second);
    }

    [Fact]
    public async Task Markup_and_formulas_in_names_stay_text()
    {
        var study = await New("capacity");
        Edit("stations.csv", "HAR,Harbour", "=1+1,<script>alert(1)</script>");
        Edit("links.csv", "HAR", "=1+1");
        Edit("study.yaml", "Six towns", "</title><b>[red]x");

        var folder = (await Run(study))[0]["folder"];

        var report = File.ReadAllText(Temp["out/report.html"]);
        Assert.Contains("&lt;script&gt;alert(1)", report);
        Assert.DoesNotContain("<script>alert", report);
        Assert.DoesNotContain("<b>", report);
        Assert.Equal("'=1+1", Table(Temp[$"out/{folder}/stations.csv"])[1]["id"]);
        Assert.DoesNotContain(Table(Temp[$"out/{folder}/routes.csv"]).SelectMany(row => row.Values), cell => cell.StartsWith('='));
    }

    [Fact]
    public async Task A_study_that_serves_nobody_says_what_to_change_and_leaves_earlier_outputs()
    {
        var study = await New("capacity");
        var before = await Run(study);
        Edit("study.yaml", "6000", "60");

        var (code, output, error) = await Raildrt("run", study, "--out", Temp["out"]);

        Assert.Equal((2, ""), (code, output));
        Assert.Contains("study.yaml, line 19, key parameters.min_departures_per_hour: No pair", error);
        Assert.Contains("Lower parameters.min_departures_per_hour", error);
        Assert.Equal(before, Table(Temp["out/summary.csv"]));
    }

    [Fact]
    public async Task One_scenario_without_a_solution_gives_exit_code_3_and_the_others()
    {
        var study = await New("capacity");
        Edit("study.yaml", "[12, 24, 48]", "[12, 4000]");

        Assert.Equal(3, (await Raildrt("run", study, "--out", Temp["out"])).Code);

        Assert.Equal([(false, false), (true, true)], Table(Temp["out/summary.csv"]).Select(row => (row["status"] == "infeasible", row["total_cost"] == "")));
    }

    [Fact]
    public async Task A_network_without_coordinates_is_sketched()
    {
        var study = await New("capacity");
        Temp.Write("stations.csv", "id\nCEN\nHAR\nUNI\nAIR\nOLD\nLAK\n");
        Edit("study.yaml", "model: gravity", "model: closeness");

        await Run(study);

        var report = File.ReadAllText(Temp["out/report.html"]);
        Assert.Contains("A sketch", report);
        Assert.DoesNotContain("NaN", report);
    }
}
