namespace RailDrt.Browser.Tests;

public class AskingTests(Site site) : BrowserTest(site)
{
    private const string Hostile = "<img src=x onerror=alert(1)>";

    [Fact]
    public async Task BARTs_feed_and_workbook_give_a_map()
    {
        await DropAsync([.. Directory.GetFiles(Given.Shared("data/bart/published"))]);
        await SeesAsync("48 stations, 49 links");
        await Key("demand.origins").SelectOptionAsync("columns");
        await Key("demand.scale").FillAsync("0.1");
        await SeesAsync("42,504 passengers an hour");
        await Expect(Page.Locator(".beside svg[data-zoom]")).ToContainTextAsync("Embarcadero");
        await Button("Run").ClickAsync();
        await Expect(Answer).ToContainTextAsync("vehicles of 24 seats");
    }

    [Fact]
    public async Task The_Dutch_network_is_readable_on_every_page()
    {
        await DropAsync([Given.Shared("studies/netherlands.yaml"), .. Directory.GetFiles(Given.Shared("data/netherlands"))]);
        await SeesAsync("397 stations, 433 links");
        await Page.GetByLabel("Vary", new() { Exact = false }).First.SelectOptionAsync("sizing");
        await Button("Add").ClickAsync();
        await Page.GetByLabel("Sizing values").FillAsync("continuous, rounded");
        await SeesAsync("2 scenarios");
        await LooksRightAsync("ask-dutch");
        await Button("Run").ClickAsync();
        await SeesAsync("Scenarios compared");
        await Expect(Answer).ToContainTextAsync("120,000 passengers");
        await LooksRightAsync("result-dutch");
        await Page.GetByLabel("Scenario", new() { Exact = false }).And(Page.Locator("select")).First.SelectOptionAsync("0");
        await Page.GetByLabel("Compare with").SelectOptionAsync("1");
        await Expect(Answer).ToHaveCountAsync(2);
        await LooksRightAsync("compare-dutch");
    }

    [Fact]
    public async Task A_bad_file_gets_its_message_at_its_row_and_a_hostile_name_stays_text()
    {
        var stations = Temp.Write("stations.csv", $"id,name,x_km,y_km\nA,{Hostile},0,0\nB,Bay,5,5\n");
        await DropAsync(stations, Temp.Write("links.csv", "from,to,length_km\nA,B,8\nB,Z,far\n"), Temp.Write("od.csv", "origin,destination,trips\nA,B,900\n"));
        await SeesAsync("links.csv, line 3, column to: There is no station 'Z'");
        await Expect(Page.Locator("code.row").First).ToHaveTextAsync("3 B,Z,far");
        await Expect(Button("Run")).ToBeDisabledAsync();
        await LooksRightAsync("ask-errors");

        await DropAsync(Temp.Write("links.csv", "from,to,length_km\nA,B,8\n"));
        await SeesAsync("900 passengers an hour");
        await Key("parameters.seats").FillAsync("many");
        await Expect(Key("parameters.seats")).ToHaveAttributeAsync("aria-invalid", "true");
        await Key("parameters.seats").FillAsync("12");
        await Page.GetByLabel("Name", new() { Exact = true }).FillAsync(Hostile);
        await Button("Run").ClickAsync();
        await SeesAsync($"{Hostile} → Bay");
        await Expect(Page.Locator("h1")).ToHaveTextAsync(Hostile);
        await Page.GotoAsync(new Uri(await DownloadAsync("Report")).AbsoluteUri);
        await SeesAsync($"{Hostile} → Bay");
        await Expect(Page.Locator("img")).ToHaveCountAsync(0);
        await LooksRightAsync("report");
    }

    [Fact]
    public async Task A_platform_with_keys_asks_for_one()
    {
        const string Secret = "a-key-for-this-test-only";
        using var guarded = new Served(("RAILDRT_API_KEYS", Secret));
        await guarded.StartAsync();
        ExpectedStatus = "401";
        Assert.Contains("default-src 'none'", (await Page.GotoAsync(guarded.Door.Url)).Headers["content-security-policy"]);
        foreach (var (key, then) in new[] { ("not-the-key", "was not accepted"), (Secret, "Your own files") })
        {
            await Page.GetByLabel("API key").FillAsync(key);
            await LooksRightAsync("sign-in");
            await Page.GetByLabel("API key").PressAsync("Enter");
            await SeesAsync(then);
        }

        await Page.GetByRole(AriaRole.Link, new() { Name = "Studies" }).ClickAsync();
        await SeesAsync("There are none yet");
        await Button("Sign out").ClickAsync();
        await SeesAsync("API key");
    }
}
