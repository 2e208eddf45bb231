namespace RailDrt.Cli.Tests;

public class TimetableStudyTests : CliTest
{
    private async Task<string> Quick(string limit = "0.2")
    {
        var study = await New("timetable");
        Edit("study.yaml", "time_limit_s: 2", $"time_limit_s: {limit}");
        return study;
    }

    [Theory]
    [InlineData("stops.csv", "0 74 4675")]
    [InlineData("stops-balanced.csv", "0 66 618")]
    public async Task One_two_and_four_vehicles_are_proven_optimal_on_Limoux_Quillan(string stops, string deviations)
    {
        File.Copy(Repository.At($"examples/limoux-quillan/{stops}"), Temp["stops.csv"]);

        var summary = await Run(Temp.Write("s.yaml", "{kind: timetable, line.stops: stops.csv, time_limit_s: 120, sweep: {parameters.vehicles: [1, 2, 4]}}"));

        Assert.Equal(deviations, string.Join(' ', summary.Select(row => row["deviation_s"])));
        Assert.All(summary, row => Assert.Equal(("optimal", row["deviation_s"]), (row["status"], row["lower_bound"])));
    }

    [Fact]
    public async Task More_sidings_never_give_a_worse_result_however_short_the_time()
    {
        var study = await Quick("0.01");
        Edit("study.yaml", "vehicles: 4", "vehicles: 9");
        Edit("study.yaml", "[0, 1, 2]", "[3, 2, 1, 0]");

        var summary = await Run(study);

        var deviations = summary.ConvertAll(row => int.Parse(row["deviation_s"]));
        Assert.Equal(deviations.Order(), deviations);
        foreach (var row in summary)
        {
            Assert.Equal(0, (await Raildrt("verify", study, Temp[$"out/{row["folder"]}/timetable.csv"])).Code);
        }
    }

    [Fact]
    public async Task Times_run_past_midnight_and_keep_their_seconds()
    {
        var study = await Quick();
        Edit("study.yaml", "\"06:30\"", "23:50\n  dwell_s: 17");
        Edit("study.yaml", "vehicles: 4", "vehicles: 1");

        var calls = Table(Temp[$"out/{(await Run(study))[0]["folder"]}/timetable.csv"]);

        // 5.2 km at 60 km/h, and 150 s.
        Assert.Equal(("", "85800", "23:57:42", "23:57:59"), (calls[0]["arrival_s"], calls[0]["departure_s"], calls[1]["arrival"], calls[1]["departure"]));
        Assert.Equal(("24:24:57", ""), (calls[4]["arrival"], calls[4]["departure_s"]));
    }

    [Fact]
    public async Task Verify_lists_what_an_edit_broke()
    {
        var study = await Quick();
        var timetable = $"out/{(await Run(study))[0]["folder"]}/timetable.csv";
        var halt = Table(Temp[timetable])[1];
        Edit(timetable, $"V1-1,V1,MIL,5.2,{halt["arrival_s"]},", $"V1-1,V1,MIL,5.2,{halt["departure_s"]},");

        var (code, output, error) = await Raildrt("verify", study, Temp[timetable]);

        Assert.Equal(3, code);
        Assert.Contains("dwell: V1-1 stays 0 s at MIL, and needs 45 s.", output);
        Assert.Contains("run_time: V1-1", output);
        Assert.Contains("line 3, column arrival", error);
    }

    [Theory]
    [InlineData("trip,vehicle,point,arrival_s,departure_s\n1,V,JUN,,-5\n", "'-5' is out of range")]
    [InlineData("trip,vehicle,point,arrival,departure\n1,V,JNU,,6:30\n", "The nearest is 'JUN'")]
    [InlineData("trip,vehicle,point\n1,V,JUN\n", "no time")]
    public async Task Verify_refuses_a_table_that_is_not_a_timetable(string table, string said)
    {
        var (code, _, error) = await Raildrt("verify", await Quick(), Temp.Write("edited.csv", table));

        Assert.Equal(2, code);
        Assert.Contains(said, error);
    }

    [Theory]
    [InlineData("round_trips: 2", "dwell_s: -1", "key parameters.dwell_s")]
    [InlineData("\"06:30\"", "06:75", "a time such as 06:30")]
    [InlineData("vehicles: 4\n  round_trips: 2", "vehicles: 100\n  round_trips: 100", "2,000 trips")]
    public async Task Bad_parameters_get_exit_code_2(string from, string to, string said)
    {
        var study = await Quick();
        Edit("study.yaml", from, to);

        var (code, _, error) = await Raildrt("run", study, "--out", Temp["out"]);

        Assert.Equal(2, code);
        Assert.Contains(said, error);
    }
}
