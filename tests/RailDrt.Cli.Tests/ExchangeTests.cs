using System.Text.Json;
using System.Xml.Linq;
using Json.Schema;
using RailDrt.Common.Tables;
using RailDrt.Studies.Outputs;

namespace RailDrt.Cli.Tests;

/// <summary>Files from other tools, and for them.</summary>
public class ExchangeTests : CliTest
{
    [Fact]
    public async Task BARTs_own_files_run_as_they_are()
    {
        var summary = await Run(Given.Shared("studies/bart-published.yaml"));
        var routes = Table(Temp["out/01-base/routes.csv"])
            .ToLookup(route => route["origin"] + route["destination"], route => double.Parse(route["vehicles_per_hour"]));
        Assert.Equal((48, 98), (Table(Temp["out/01-base/stations.csv"]).Count, Table(Temp["out/01-base/links.csv"]).Count));
        Assert.Equal((15, 13), (routes["DUBLEMBR"].Sum(), routes["EMBRDUBL"].Sum()));
        Assert.Equal(42_504.3, double.Parse(summary[0]["served_passengers"]) + double.Parse(summary[0]["unserved_passengers"]), 0.1);
        var features = JsonElement.Parse(File.ReadAllText(Temp["out/01-base/plan.geojson"])).GetProperty("features");
        Assert.Equal((146, -122.27),
            (features.GetArrayLength(), Math.Round(features[98].GetProperty("geometry").GetProperty("coordinates")[0].GetDouble(), 2)));
    }

    [Theory]
    [InlineData("caltrain-2018", 31, 30)]
    [InlineData("wkd-2023", 26, 25)]
    [InlineData("rapid-kl", 141, 150)]
    public async Task A_published_feed_is_imported_as_a_study_that_checks(string feed, int stations, int links)
    {
        Assert.Equal(0, (await Raildrt("import", Given.Shared($"data/gtfs/{feed}.zip"), "--out", Temp.Path)).Code);
        Assert.Contains($"{stations} stations, {links} links", (await Raildrt("check", Temp.Path)).Out);
    }

    [Fact]
    public async Task A_timetable_past_midnight_comes_back_from_its_feed_as_a_zip_or_a_folder()
    {
        File.Copy(Repository.At("examples/limoux-quillan/stops.csv"), Temp["stops.csv"]);
        await Run(
            Temp.Write("s.yaml", "{kind: timetable, line: {stops: stops.csv}, parameters: {first_departure_s: '23:30'}, feed: {timezone: Europe/Paris}}"));
        Zips.Read(Temp["out/01-base/gtfs.zip"]).ToList().ForEach(file => Temp.Write($"feed/{file.Key}", file.Value));
        Assert.Contains(",25:", File.ReadAllText(Temp["feed/stop_times.txt"]));
        foreach (var (source, folder) in new[] { ("out/01-base/gtfs.zip", "a"), ("feed", "b") })
        {
            Assert.Equal(0, (await Raildrt("import", Temp[source], "--from", Table(Temp["stops.csv"])[0]["id"], "--out", Temp[folder])).Code);
            string Kept(Dictionary<string, string> stop, double start) =>
                $"{stop["id"]} {stop["run_to_next_s"]} {stop["run_from_next_s"]} {double.Parse(stop["km"]) - start:0.000}";
            var stops = Table(Temp["stops.csv"]);
            Assert.Equal(stops.Select(stop => Kept(stop, double.Parse(stops[0]["km"]))), Table(Temp[$"{folder}/stops.csv"]).Select(stop => Kept(stop, 0)));
        }
    }

    [Theory]
    [InlineData("capacity", "total_cost")]
    [InlineData("timetable", "interval_s")]
    public async Task Imported_tables_give_the_same_answer_and_are_never_overwritten(string kind, string figure)
    {
        var study = await New(kind);
        Assert.Equal(0, (await Raildrt("import", study, "--out", Temp["tidy"])).Code);
        Assert.Equal(double.Parse((await Run(study))[0][figure]), double.Parse((await Run(Temp["tidy"]))[0][figure]), 10.0);
        Assert.Equal(2, (await Raildrt("import", study, "--out", Temp["tidy"])).Code);
    }

    [Fact]
    public async Task One_workbook_can_hold_a_study_and_text_stays_text_in_what_comes_out()
    {
        await using (var file = File.Create(Temp["in.xlsx"]))
        {
            await WorkbookExport.WriteAsync(
            [
                new OutputTable("Places", ["id", "name"], [["007", "=1+1"], [12, "<&\u0001"]]),
                new("Links", ["from", "to", "length_km"], [["007", "12", 1.234]]),
                new("Trips", ["origin", "destination", "trips"], [[12, "007", 500]]),
            ], file);
        }

        var study = Temp.Write("s.yaml", "{kind: capacity, network: {stations: in.xlsx, links: in.xlsx}, demand: {matrix: in.xlsx}}");
        Assert.Contains("demand.sheet", (await Raildrt("check", study)).Error);
        Edit("s.yaml", "matrix: in.xlsx", "matrix: in.xlsx, sheet: trips");
        await Run(study);
        Assert.Equal("1.234", Table(Temp["out/01-base/links.csv"])[0]["length_km"]);
        var sheets = Zips.Read(Temp["out/study.xlsx"]).Where(part => part.Key.Contains("worksheets/"))
            .SelectMany(part => XDocument.Parse(part.Value).Descendants()).ToList();
        Assert.Contains(sheets, cell => cell.Name.LocalName == "t" && cell.Value == "=1+1");
        Assert.DoesNotContain(sheets, cell => cell.Name.LocalName == "f");
        Assert.Contains("<&", XDocument.Load(Temp["out/01-base/map.svg"]).Root.Value);
    }

    [Fact]
    public async Task The_schema_is_current_and_takes_every_example_but_no_mistake()
    {
        var text = (await Raildrt("schema")).Out;
        Assert.Equal(File.ReadAllText(Repository.At("contracts/study.schema.json")), text);
        var (schema, yaml) = (JsonSchema.FromText(text),
            new YamlDotNet.Serialization.DeserializerBuilder().WithAttemptingUnquotedStringTypeDeserialization().Build());
        bool IsValid(string study) => schema.Evaluate(JsonSerializer.SerializeToElement(yaml.Deserialize(study))).IsValid;
        string[] studies = [.. Directory.GetFiles(Repository.At("examples"), "*.yaml", SearchOption.AllDirectories), await New("timetable")];
        Assert.All(studies.Where(path => !path.Contains("node_modules")), path => Assert.True(IsValid(File.ReadAllText(path))));
        string[] mistakes = ["parameters: {seat: 8}", "sizing: whole", "sweep: {parameters.seats: [0]}", "scenarios: [{line: {}}]"];
        Assert.All(mistakes, mistake => Assert.False(IsValid($"kind: capacity\n{mistake}")));
    }

    [Fact]
    public async Task Mutated_files_never_crash_a_reader()
    {
        await New("capacity");
        File.Copy(Repository.At("examples/limoux-quillan/stops.csv"), Temp["stops.csv"]);
        await Run(Temp.Write("line.yaml", "{kind: timetable, line: {stops: stops.csv}}"));
        var (random, feed) = (new Random(1), Zips.Read(Temp["out/01-base/gtfs.zip"]));
        feed.ToList().ForEach(file => Temp.Write($"feed/{file.Key}", file.Value));
        Temp.Write("od.csv", ",CEN,HAR\nCEN,XXX,500\nHAR,400,\n");
        Temp.Write("od.yaml", "{kind: capacity, network: {stations: stations.csv, links: links.csv}, demand: {matrix: od.csv}}");
        Temp.Write("folder.yaml", "{kind: timetable, line: {gtfs: feed}}");
        Temp.Write("zip.yaml", "{kind: capacity, network: {gtfs: out/01-base/gtfs.zip}, demand: {model: gravity, passengers_per_hour: 9000}}");
        string[] pieces = ["", ",", "\"", "\n", "-", "1e999", "0", "99999999999", "\0", "{", ": ", "é", "NaN", "+"];
        foreach (var (file, command) in new (string, string[])[]
        {
            ("study.yaml", ["study.yaml"]), ("stations.csv", ["study.yaml"]),
            ("links.csv", ["study.yaml"]), ("od.csv", ["od.yaml"]), ("stops.csv", ["line.yaml"]),
            ("feed/stops.txt", ["folder.yaml"]), ("feed/stop_times.txt", ["folder.yaml"]),
            ("feed/shapes.txt", ["folder.yaml"]), ("feed/trips.txt", ["folder.yaml"]),
            ("out/01-base/gtfs.zip", ["zip.yaml"]), ("out/study.xlsx", ["line.yaml", "out/study.xlsx"]),
            ("out/01-base/timetable.csv", ["line.yaml", "out/01-base/timetable.csv"]),
        })
        {
            var original = File.ReadAllBytes(Temp[file]);
            for (var trial = 0; trial <= 60; trial++)
            {
                var (at, piece) = (random.Next(original.Length), System.Text.Encoding.Latin1.GetBytes(pieces[random.Next(pieces.Length)]));
                File.WriteAllBytes(Temp[file], trial == 60
                    ? original
                    : [.. original[..at], .. piece, .. original.Skip(at + (trial % 2 == 0 ? piece.Length : random.Next(12)))]);
                var (code, _, error) = await Raildrt([command.Length == 1 ? "check" : "verify", .. command.Select(name => Temp[name])]);
                Assert.True(trial == 60 ? code == 0 : code != 1, $"{file}, trial {trial}: {error}");
            }
        }
    }
}
