using System.Diagnostics;

namespace RailDrt.Benchmarks;

/// <summary>What a user waits for. Each figure is the median of five.</summary>
internal static class ProductBenchmarks
{
    public static readonly Dictionary<string, Func<Task>> All = new()
    {
        ["product-serve"] = ServeAsync,
        ["product-installed-table1"] = InstalledAsync,
        ["product-dutch-page"] = () => Measure.WithShared("studies/netherlands.yaml", PageAsync),
    };

    private static async Task<double> MedianAsync(Func<Task> work, Func<Task>? prepare = null)
    {
        List<double> seconds = [];
        while (seconds.Count < 5)
        {
            await (prepare?.Invoke() ?? Task.CompletedTask);
            var started = Stopwatch.GetTimestamp();
            await work();
            seconds.Add(Stopwatch.GetElapsedTime(started).TotalSeconds);
        }

        Console.WriteLine($"  ({string.Join(", ", seconds.Select(each => $"{each:0.00}"))})");
        return seconds.Order().ElementAt(2);
    }

    private static async Task RunAsync(string program, params string[] arguments)
    {
        using var child = new Child(program, arguments);
        if (await child.ExitAsync() != 0)
        {
            throw new InvalidOperationException(child.Output);
        }
    }

    private static async Task ServeAsync() => Console.WriteLine($"  first answer after {await MedianAsync(async () =>
    {
        using var served = new Served();
        await served.StartAsync();
        await served.Door.Rest.GetStringAsync("/v1/examples");
    }):0.00} s");

    /// <summary>The baseline is the program only starting.</summary>
    private static async Task InstalledAsync()
    {
        if (Child.Find("raildrt") is not { } tool)
        {
            Console.WriteLine("  skipped: it needs the installed tool on the PATH");
            return;
        }

        var folder = Directory.CreateTempSubdirectory("raildrt-");
        var (table, start) = (await MedianAsync(() => RunAsync(tool, "run", Repository.At("examples/paper-networks/table1.yaml"), "--out", folder.FullName)),
            await MedianAsync(() => RunAsync(tool, "--version")));
        Console.WriteLine($"  {table:0.00} s with every output: x{table / start:0} the time of --version");
        folder.Delete(recursive: true);
    }

    /// <summary>From opening the study's link in a new tab to the map being painted. The baseline is the start page.</summary>
    private static async Task PageAsync(string study)
    {
        await using var chromium = await Chromium.StartAsync();
        if (chromium is null)
        {
            Console.WriteLine($"  skipped: {Chromium.Missing}");
            return;
        }

        using var served = new Served();
        await served.StartAsync();
        var definition = new StudyDefinition { Text = await File.ReadAllTextAsync(study) };
        foreach (var (path, content) in Cli.Local.StudyFiles.Load(study, [])!.Contents)
        {
            definition.Files[path] = await served.Door.UploadAsync(content.ToByteArray());
        }

        var id = (await served.Door.WhenEndedAsync(await served.Door.Studies.SubmitStudyAsync(new() { Definition = definition }))).Id;
        var page = await chromium.NewPageAsync();
        async Task NewTabAsync()
        {
            await page.CloseAsync();
            page = await chromium.NewPageAsync();
        }

        Task<double> OpenAsync(string address, string selector) => MedianAsync(async () =>
        {
            await page.GotoAsync(served.Door.Url + address);
            await page.Locator(selector).First.WaitForAsync();
            await page.EvaluateAsync("new Promise(done => requestAnimationFrame(() => setTimeout(done)))");
        }, NewTabAsync);
        var (result, start) = (await OpenAsync($"#/studies/{id}", "svg[data-zoom] circle"), await OpenAsync("", ".cards"));
        Console.WriteLine($"  {result:0.00} s: x{result / start:0.0} the time of the start page");
    }
}
