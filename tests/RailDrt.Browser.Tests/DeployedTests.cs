namespace RailDrt.Browser.Tests;

public class DeployedTests(Site site) : BrowserTest(site)
{
    [Fact]
    public async Task Behind_the_deployed_front_door_one_signs_in_runs_an_example_and_books()
    {
        await using var broker = await Broker.StartNewAsync();
        Assert.SkipWhen(broker is null, Broker.Missing);
        using var cluster = new Cluster(broker);
        await cluster.StartAsync(Cluster.Services);

        ExpectedStatus = "401";
        Assert.Contains("default-src 'none'", (await Page.GotoAsync(cluster.Door.Url)).Headers["content-security-policy"]);
        await Page.GetByLabel("API key").FillAsync(cluster.Key);
        await Button("Sign in").ClickAsync();
        await Button("Run Limoux–Quillan on demand").ClickAsync();
        await Button("Publish").ClickAsync();
        await Button("Book").ClickAsync();

        await Expect(Page.Locator("svg[data-zoom]")).ToContainTextAsync("D1-1: LMX 08:00:00");
        await Page.CloseAsync();
    }
}
