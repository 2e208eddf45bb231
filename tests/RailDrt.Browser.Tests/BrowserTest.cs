using System.Collections.Concurrent;
using Deque.AxeCore.Playwright;
using RailDrt.Browser.Tests;

[assembly: AssemblyFixture(typeof(Site))]

namespace RailDrt.Browser.Tests;

/// <summary>One <c>raildrt serve</c> and one Chromium, for all tests.</summary>
public sealed class Site : IAsyncLifetime
{
    internal Served Served { get; } = new();

    internal Chromium Chromium { get; private set; }

    public async ValueTask InitializeAsync()
    {
        SetDefaultExpectTimeout((float)Wait.Patience.TotalMilliseconds / 4);
        await ((Chromium = await Chromium.StartAsync()) is null ? Task.CompletedTask : Served.StartAsync());
    }

    public async ValueTask DisposeAsync()
    {
        await (Chromium?.DisposeAsync() ?? ValueTask.CompletedTask);
        Served.Dispose();
    }
}

/// <summary>A fresh tab. Any error in its console, any dialog and any request to another host fails the test.</summary>
[Collection("One at a time")]
public abstract class BrowserTest(Site site) : IAsyncLifetime
{
    private static readonly int[] Widths = [390, 1366];

    private readonly ConcurrentQueue<string> _faults = new();

    internal TempFolder Temp { get; } = new();

    internal FrontDoor Door => site.Served.Door;

    protected IPage Page { get; private set; }

    /// <summary>Chromium logs each refused call, so a test that means to be refused says with what.</summary>
    protected string ExpectedStatus { get; set; } = "none";

    protected ILocator Answer => Page.Locator("h2.answer");

    public async ValueTask InitializeAsync()
    {
        Assert.SkipWhen(site.Chromium is null, Chromium.Missing);
        Page = await site.Chromium.NewPageAsync();
        Page.Console += (_, message) => Fault(message.Type == "error" && !message.Text.Contains($"status of {ExpectedStatus}"), message.Text);
        Page.PageError += (_, error) => Fault(true, error);
        Page.Dialog += (_, dialog) => _ = Fault(dialog.Type != "confirm", dialog.Message) ? dialog.DismissAsync() : dialog.AcceptAsync();
        Page.Request += (_, request) => Fault(request.Url.StartsWith("http", StringComparison.Ordinal) && !new Uri(request.Url).IsLoopback, request.Url);
        await Page.GotoAsync(Door.Url);
    }

    public async ValueTask DisposeAsync()
    {
        await (Page?.CloseAsync() ?? Task.CompletedTask);
        Temp.Dispose();
        GC.SuppressFinalize(this);
        Assert.Empty(_faults);
    }

    protected ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    protected ILocator Key(string key) => Page.Locator($"[data-key='{key}']");

    protected Task SeesAsync(string text) => Expect(Page.Locator("main")).ToContainTextAsync(text);

    protected Task DropAsync(params string[] paths) => Page.Locator("input[type=file]").SetInputFilesAsync(paths);

    protected async Task<string> DownloadAsync(string button)
    {
        var download = await Page.RunAndWaitForDownloadAsync(() => Button(button).ClickAsync());
        await download.SaveAsAsync(Temp[download.SuggestedFilename]);
        return Temp[download.SuggestedFilename];
    }

    /// <summary>
    /// At phone and laptop width, the page fits and has no serious accessibility finding. RAILDRT_TEST_SCREENSHOTS names a folder for pictures of it.
    /// </summary>
    protected async Task LooksRightAsync(string name)
    {
        foreach (var width in Widths)
        {
            await Page.SetViewportSizeAsync(width, 768);
            if (Environment.GetEnvironmentVariable("RAILDRT_TEST_SCREENSHOTS") is { } folder)
            {
                await Page.EvaluateAsync("scrollTo(0, 0), new Promise(drawn => requestAnimationFrame(() => requestAnimationFrame(drawn)))");
                await Page.ScreenshotAsync(new() { Path = Path.Combine(folder, $"{name}-{width}.png"), FullPage = true });
            }

            Assert.InRange(await Page.EvaluateAsync<int>("document.documentElement.scrollWidth"), 0, width);
            var findings = (await Page.RunAxe()).Violations.Where(finding => finding.Impact is "serious" or "critical")
                .Select(finding => $"{finding.Id}: {finding.Nodes[0].Html}").ToList();
            Assert.True(findings.Count == 0, string.Join('\n', findings));
        }
    }

    private bool Fault(bool isFault, string what)
    {
        if (isFault)
        {
            _faults.Enqueue(what);
        }

        return isFault;
    }
}
