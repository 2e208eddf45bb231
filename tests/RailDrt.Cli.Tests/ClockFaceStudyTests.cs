namespace RailDrt.Cli.Tests;

public class ClockFaceStudyTests : CliTest
{
    private string Limoux(string keys)
    {
        File.Copy(Repository.At("examples/limoux-quillan/stops.csv"), Temp["stops.csv"], overwrite: true);
        return Temp.Write("s.yaml", $"kind: timetable\nline.stops: stops.csv\n{keys}");
    }

    [Fact]
    public async Task The_trade_off_has_the_known_intervals_and_marks_what_no_other_choice_beats()
    {
        var rows = (await Run(Repository.At("examples/limoux-quillan/trade-off.yaml"))).ToDictionary(
            row => row["scenario"].Replace("vehicles ", "").Replace(" max_sidings ", ""));
        Assert.Equal(["1695", "1405", "1340", "1312", "1174", "1002", "738"], "4,0 6,0 6,1 6,2 6,3 8,3 10,5".Split(' ').Select(key => rows[key]["interval_s"]));
        Assert.All(rows.Values, row => Assert.Equal("optimal", row["status"]));
        Assert.Equal(("true", "false", "3300000"), (rows["6,3"]["non_dominated"], rows["6,4"]["non_dominated"], rows["6,3"]["price"]));
        Assert.Contains("The cheapest way to each interval", File.ReadAllText(Temp["out/report.html"]));
    }

    [Fact]
    public async Task Twenty_minutes_take_six_vehicles_and_three_sidings_and_each_days_timetable_verifies()
    {
        var study = Repository.At("examples/limoux-quillan/twenty-minutes.yaml");
        var rows = await Run(study);
        Assert.Equal([("6", "3"), ("7", "1"), ("6", "2")], rows.Take(3).Select(row => (row["vehicles"], row["sidings_used"])));
        foreach (var row in rows)
        {
            Assert.Matches("No conflicts in 9. trips(.|\n)*are on time", (await Raildrt("verify", study, Temp[$"out/{row["folder"]}/timetable.csv"])).Out);
        }
    }

    [Fact]
    public async Task Sidings_anywhere_are_never_worse_than_midpoints_and_stay_out_of_a_tunnel()
    {
        var rows = await Run(
            Limoux("objective: clock_face\nsweep: {parameters.vehicles: [4, 7, 10], parameters.max_sidings: [1, 3], line.sidings: [midpoints, anywhere]}"));
        Assert.All(rows.Chunk(2), pair => Assert.InRange(int.Parse(pair[1]["interval_s"]), 1, int.Parse(pair[0]["interval_s"])));
        Temp.Write("tunnels.csv", "from_km,to_km\n379+000,374+000\n");
        rows = await Run(Limoux("objective: clock_face\nparameters: {vehicles: 10}\nline.sidings: anywhere\nline.ruled_out: tunnels.csv"));
        var km = Table(Temp["out/01-base/sidings.csv"]).ConvertAll(siding => double.Parse(siding["km"]));
        Assert.NotEmpty(km);
        Assert.All(km, at => Assert.NotInRange(at, 374, 379));
    }

    [Fact]
    public async Task For_deviation_too_anywhere_is_never_worse()
    {
        var rows = await Run(Limoux("parameters: {vehicles: 6, max_sidings: 2}\ntime_limit_s: 1\nsweep: {line.sidings: [midpoints, anywhere]}"));
        Assert.InRange(int.Parse(rows[1]["objective"]), 1, int.Parse(rows[0]["objective"]));
    }

    [Theory]
    [InlineData("parameters: {interval_s: 1200}", 2, "objective: clock_face")]
    [InlineData("objective: clock_face\ncharging: {battery_kwh: 9, kwh_per_km: 1, chargers: [LMY]}", 2, "'LMX'")]
    [InlineData("objective: clock_face\ncharging: {battery_kwh: 9, kwh_per_km: 1}", 3, "above their reserve")]
    [InlineData("objective: clock_face\nparameters: {interval_s: 1200}", 3, "1,405 s")]
    public async Task What_cannot_work_says_why(string keys, int code, string said)
    {
        var ended = await Raildrt("run", Limoux(keys), "--out", Temp["out"]);
        Assert.Equal(code, ended.Code);
        Assert.Contains(said, ended.Error);
    }
}
