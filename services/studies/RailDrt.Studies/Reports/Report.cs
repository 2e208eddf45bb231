using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Abstractions;

namespace RailDrt.Studies.Reports;

/// <summary>Renders components to text: <c>report.html</c> is one file that works offline. Razor escapes every user's text.</summary>
internal static class Report
{
    public static string Style { get; } = Asset("report.css");

    public static string Script { get; } = Asset("report.js");

    /// <summary>Allows the report's own style and script, and nothing else.</summary>
    public static string ContentPolicy => $"default-src 'none'; img-src data:; style-src '{Hash(Style)}'; script-src '{Hash(Script)}'";

    /// <summary>The first scenarios: as many as a browser can draw without being slow to open the page.</summary>
    public static List<ScenarioResult> Detailed(IEnumerable<ScenarioResult> results)
    {
        const int MostMarks = 40_000, MarksBesideDrawings = 300;
        static int Marks(ScenarioResult result) =>
            result.Capacity is { } plan ? plan.Links.Count + plan.Stations.Count : result.Timetable.Trips.Sum(trip => trip.Calls.Count);
        var marks = 0;
        return [.. results.TakeWhile((result, index) => (marks += Marks(result) + MarksBesideDrawings) <= MostMarks || index == 0)];
    }

    public static Task WriteAsync(StudyResult study, TextWriter writer) => RenderAsync<ReportPage>(writer, (nameof(ReportPage.Study), study));

    public static async Task RenderAsync<TComponent>(TextWriter writer, params (string Name, object? Value)[] parameters)
        where TComponent : IComponent
    {
        await using var services = new ServiceCollection().BuildServiceProvider();
        await using var renderer = new HtmlRenderer(services, NullLoggerFactory.Instance);
        await renderer.Dispatcher.InvokeAsync(async () =>
            (await renderer.RenderComponentAsync<TComponent>(ParameterView.FromDictionary(parameters.ToDictionary()))).WriteHtmlTo(writer));
    }

    public static async Task<string> RenderAsync<TComponent>(params (string Name, object? Value)[] parameters)
        where TComponent : IComponent
    {
        await using var text = new StringWriter();
        await RenderAsync<TComponent>(text, parameters);
        return text.ToString();
    }

    private static string Hash(string text) => "sha256-" + Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    private static string Asset(string name)
    {
        using var reader = new StreamReader(typeof(Report).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
