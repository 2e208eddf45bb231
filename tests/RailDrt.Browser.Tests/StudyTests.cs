using System.IO.Compression;

namespace RailDrt.Browser.Tests;

public class StudyTests(Site site) : BrowserTest(site)
{
    private Task RunExampleAsync(string name) => Page.GetByRole(AriaRole.Button, new() { Name = $"Run {name}" }).ClickAsync();

    [Fact]
    public async Task A_capacity_example_runs_from_the_keyboard_zooms_and_is_repeated_on_the_command_line()
    {
        await SeesAsync("Your own files");
        await LooksRightAsync("start");
        for (var presses = 0; await Page.EvaluateAsync<string>("document.activeElement.ariaLabel ?? ''") is var label && !label.Contains("Table 1"); presses++)
        {
            Assert.InRange(presses, 0, 40);
            await Page.Keyboard.PressAsync("Tab");
        }

        await Page.Keyboard.PressAsync("Enter");
        await SeesAsync("Scenarios compared");
        await Page.Locator("circle").First.HoverAsync(new() { Force = true });
        await Expect(Page.Locator(".tip")).ToContainTextAsync("platforms");
        await Page.Locator(".zoomable").PressAsync("+");
        Assert.Contains("scale(2 2)", await Page.Locator("[data-world]").GetAttributeAsync("transform"));

        await ZipFile.ExtractToDirectoryAsync(await DownloadAsync("Study file with its tables"), Temp["again"]);
        using var run = Child.Of("RailDrt.Cli", ["run", Temp["again"], "--out", Temp["out"]]);
        Assert.True(await run.ExitAsync() == 0, run.Output);
        await Page.GetByText("Every download").ClickAsync();
        Assert.Equal(File.ReadAllText(Temp["out/01-base-grid/links.csv"]), File.ReadAllText(await DownloadAsync("01-base-grid/links.csv")));

        await Button("Change a value and run again").ClickAsync();
        await Key("parameters.seats").FillAsync("13");
        await Button("Run").ClickAsync();
        await Expect(Answer).ToContainTextAsync("of 13 seats");
        await Button("Delete").ClickAsync();
        await SeesAsync("Published services");
        await Expect(Page.GetByRole(AriaRole.Link, new() { Name = "Table 1" })).ToHaveCountAsync(1);
        await LooksRightAsync("studies");
    }

    [Fact]
    public async Task A_point_on_the_trade_off_opens_its_timetable_in_which_an_edit_shows_its_conflicts()
    {
        await RunExampleAsync("Limoux–Quillan: interval");
        await Page.Locator("g[data-pick$='vehicles-6-max-sidings-3']").ClickAsync();
        await Expect(Answer).ToHaveTextAsync("A departure every 19 min 34 s takes 6 vehicles and 3 sidings.");
        await Page.ReloadAsync();
        await Expect(Answer).ToContainTextAsync("19 min 34 s");
        await DropAsync(Temp.Write("t.csv",
            "trip,vehicle,point,arrival_s,departure_s\n" + string.Concat(new[] { ("a", "LMX ALB CMZ EPZ CPG QLN"), ("b", "QLN CPG EPZ CMZ ALB LMX") }
                .SelectMany(trip => trip.Item2.Split(' ')
                    .Select((point, i) => $"{trip.Item1},{trip.Item1},{point},{(i > 0 ? 600 * i : "")},{(i < 5 ? 600 * i + 50 : "")}\n")))));
        await SeesAsync("meet head-on between CMZ and EPZ");
        await Expect(Page.Locator(".conflict").Filter(new() { HasText = "head-on" })).ToBeVisibleAsync();
        await LooksRightAsync("result-timetable");
    }

    [Fact]
    public async Task A_solve_is_followed_through_a_reload_and_keeps_its_best_answer_when_stopped()
    {
        await Page.GotoAsync($"{Door.Url}#/studies/{(await Door.SubmitAsync(FrontDoor.SlowStudy(Environment.ProcessorCount + 2, 600))).Id}");
        await SeesAsync("solving");
        await Page.ReloadAsync();
        await SeesAsync("solving");
        await SeesAsync("queued");
        await LooksRightAsync("watch");
        await Page.Locator("tr", new() { HasText = "solving" }).GetByRole(AriaRole.Button).First.ClickAsync();
        await SeesAsync("this is the best plan found until then");
        await Expect(Answer).ToContainTextAsync("6 vehicles");
        await Button("Stop all").ClickAsync();
        await SeesAsync("Scenarios compared");
    }

    [Fact]
    public async Task A_published_timetable_takes_a_booking_and_draws_its_run()
    {
        await RunExampleAsync("Limoux–Quillan every 20 minutes");
        await SeesAsync("Scenarios compared");
        await Page.Locator("tr[data-pick]", new() { HasText = "The fewest vehicles" }).ClickAsync();
        await Expect(Answer).ToHaveTextAsync("A departure every 20 min takes 6 vehicles and 3 sidings.");
        await Page.GetByLabel("Spare vehicles").FillAsync("1");
        await Button("Publish").ClickAsync();
        foreach (var (time, said) in new[]
        {
            ("07:50", "picks up at 08:00"),
            ("23:00", "D1 picks up at 23:00"),
            ("03:00", "not begun by then. The nearest time that would work is 05:59"),
        })
        {
            await Page.GetByLabel("Earliest departure").FillAsync(time);
            await Expect(Page.Locator("[aria-busy=true]")).ToHaveCountAsync(0);
            await Button("Book").ClickAsync();
            await Expect(Page.Locator("tbody")).ToContainTextAsync(said);
        }

        await Expect(Page.Locator("svg[data-zoom]")).ToContainTextAsync("D1-1: LMX 23:00:00");
        await LooksRightAsync("service");
        await Button("Cancel").Last.ClickAsync();
        await Expect(Page.Locator("svg[data-zoom]")).Not.ToContainTextAsync("D1-1");
    }

    [Fact]
    public async Task A_link_to_nothing_says_so()
    {
        ExpectedStatus = "404";
        await Page.GotoAsync($"{Door.Url}#/studies/gone");
        await SeesAsync("There is no study with that id");
    }
}
