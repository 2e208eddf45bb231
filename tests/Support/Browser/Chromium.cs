namespace RailDrt.Tests;

internal sealed class Chromium(IPlaywright driver, IBrowser browser) : IAsyncDisposable
{
    public const string Missing = "It needs Chromium: install the package chromium, or put its path in RAILDRT_TEST_CHROMIUM.";

    /// <returns>Null where there is none.</returns>
    public static async Task<Chromium?> StartAsync()
    {
        if ((Environment.GetEnvironmentVariable("RAILDRT_TEST_CHROMIUM") ?? Child.Find("chromium") ?? Child.Find("google-chrome")) is not { } path)
        {
            return null;
        }

        var driver = await Playwright.CreateAsync();
        return new Chromium(driver, await driver.Chromium.LaunchAsync(new() { ExecutablePath = path, Args = ["--no-proxy-server"] }));
    }

    public Task<IPage> NewPageAsync() =>
        browser.NewPageAsync(new() { ViewportSize = new() { Width = 1366, Height = 768 }, TimezoneId = "Europe/Paris", ReducedMotion = ReducedMotion.Reduce });

    public async ValueTask DisposeAsync()
    {
        await browser.DisposeAsync();
        driver.Dispose();
    }
}
