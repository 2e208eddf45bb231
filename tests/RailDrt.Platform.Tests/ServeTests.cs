using System.Text.RegularExpressions;
using RailDrt.Hosting;

namespace RailDrt.Platform.Tests;

public sealed partial class ServeTests : IDisposable
{
    private readonly TempFolder _temp = new();
    private readonly Served _served = new(("RAILDRT_LEASE_S", "2"));

    public void Dispose()
    {
        _served.Dispose();
        _temp.Dispose();
    }

    [Fact]
    public async Task A_run_on_a_server_writes_what_a_local_run_writes()
    {
        await _served.StartAsync();
        var study = Repository.At("examples/paper-networks/rounded.yaml");

        using Child local = Run(study, "--out", _temp["local"]), remote = Run(study, "--out", _temp["remote"], "--server", _served.Door.Url);

        Assert.Equal((0, 0), (await local.ExitAsync(), await remote.ExitAsync()));
        Assert.Equal(File.ReadAllText(_temp["local/.raildrt-outputs"]), File.ReadAllText(_temp["remote/.raildrt-outputs"]));
        Assert.All(Directory.GetFiles(_temp["local"], "*.*", SearchOption.AllDirectories).Where(path => !path.EndsWith(".xlsx", StringComparison.Ordinal)),
            path => Assert.Equal(
                SolveTimes().Replace(File.ReadAllText(path), ""), SolveTimes().Replace(File.ReadAllText(path.Replace(_temp["local"], _temp["remote"])), "")));
    }

    [Fact]
    public async Task A_run_waits_while_the_server_is_killed_and_started_again()
    {
        await _served.StartAsync();
        using var run = Run(SlowStudy(3, 2), "--out", _temp["out"], "--server", _served.Door.Url);
        await Wait.UntilAsync(async () => (await _served.Door.Studies.ListStudiesAsync(new())).Studies.Count > 0);
        await _served.Door.WhenSolvingAsync((await _served.Door.Studies.ListStudiesAsync(new())).Studies[0]);

        _served.Process.Kill();
        await _served.StartAsync();

        Assert.True(await run.ExitAsync() == 0, run.Output);
        Assert.Equal(3, File.ReadLines(_temp["out/summary.csv"]).Count(row => row.Contains(",feasible,")));
        using var stores = new Hosting.Storage.Stores(new PlatformSettings(_ => null) { DataFolder = _served.Data.FullName }, ["timetable"]);
        Assert.Equal(3, await stores["timetable"].CountAsync("plans"));
    }

    [Fact]
    public async Task Ctrl_C_writes_the_best_plans_so_far()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "It needs signals.");
        using var run = Run(SlowStudy(1, 600), "--out", _temp["out"]);
        await Wait.UntilAsync(() => run.Output.Contains("best"));

        // A process that a script has put in the background ignores INT. The program treats both alike.
        run.Signal("TERM");

        Assert.Equal(0, await run.ExitAsync());
        Assert.Matches(@",cancelled,6,0,\d+,", File.ReadAllText(_temp["out/summary.csv"]));
    }

    [Fact]
    public async Task What_format_1_stored_still_opens()
    {
        Array.ForEach(new DirectoryInfo(Repository.At("tests/stored/format-1")).GetFiles("*.db"),
            file => file.CopyTo(Path.Combine(_served.Data.FullName, file.Name)));
        await _served.StartAsync();

        var studies = (await _served.Door.Studies.ListStudiesAsync(new())).Studies;

        Assert.Equal(["capacity", "timetable", "timetable"], studies.Select(study => study.Kind).Order());
        foreach (var study in await Task.WhenAll(studies.Select(_served.Door.WhenEndedAsync)))
        {
            var result = await _served.Door.Studies.GetResultAsync(new() { Id = study.Id });
            Assert.Equal(StudyState.Completed, study.State);
            Assert.Equal(study.Scenarios[0].Result.Objective, result.Capacity?.Costs.Total ?? result.Timetable.Objective);
            Assert.Contains(study.Name, await _served.Door.Rest.GetStringAsync($"/v1/studies/{study.Id}/files/report.html"));
        }

        var day = await _served.Door.Bookings.GetServiceAsync(new() { Id = "day" });
        Assert.Equal([BookingState.Rejected, BookingState.Confirmed, BookingState.Cancelled], day.Bookings.Select(booking => booking.State));
        Assert.Equal(15 * 3600, day.Runs[^1].Calls[0].DepartureS);
    }

    [Theory]
    [InlineData("RAILDRT_ADDRESS", "0.0.0.0", "RAILDRT_API_KEYS must be set")]
    [InlineData("RAILDRT_API_KEYS", "too-short", "16 or more")]
    [InlineData("RAILDRT_RABBITMQ", "user:secret@broker", "amqp://")]
    [InlineData("RAILDRT_CORES", "many", "from 1 to")]
    public void A_wrong_setting_keeps_a_service_from_starting(string name, string value, string message) =>
        Assert.Contains(message, Assert.Throws<SettingException>(() => new PlatformSettings(asked => asked == name ? value : null)).Message);

    private static Child Run(params string[] arguments) => Child.Of("RailDrt.Cli", ["run", .. arguments]);

    [GeneratedRegex("""solveS": *[\d.eE-]+|(?<=^.*,(optimal|feasible),.*),[\d.]+$""", RegexOptions.Multiline)]
    private static partial Regex SolveTimes();

    private string SlowStudy(int scenarios, double seconds)
    {
        File.Copy(Repository.At("examples/limoux-quillan/stops.csv"), _temp["stops.csv"]);
        return _temp.Write("study.yaml", FrontDoor.SlowStudy(scenarios, seconds));
    }
}
