using System.Globalization;
using CsvHelper;
using RailDrt.Cli.Screen;

namespace RailDrt.Cli.Tests;

/// <summary>Calls the program as a user would, in a folder of its own.</summary>
public abstract class CliTest : IDisposable
{
    internal TempFolder Temp { get; } = new();

    public void Dispose()
    {
        Temp.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static async Task<(int Code, string Out, string Error)> Raildrt(params string[] arguments)
    {
        using StringWriter output = new(), error = new();
        var code = await CommandLine.RunAsync(arguments, new Terminal(output, TextWriter.Synchronized(error)), Given.Cancellation);
        return (code, output.ToString(), error.ToString());
    }

    protected static List<Dictionary<string, string>> Table(string path)
    {
        using var csv = new CsvReader(new StreamReader(path), CultureInfo.InvariantCulture);
        return [.. csv.GetRecords<dynamic>().Select(row => ((IDictionary<string, object>)row).ToDictionary(cell => cell.Key, cell => (string)cell.Value))];
    }

    /// <summary>Runs a study that must succeed, and gives its summary.</summary>
    protected async Task<List<Dictionary<string, string>>> Run(string study)
    {
        var (code, _, error) = await Raildrt("run", study, "--out", Temp["out"]);
        Assert.True(code == 0, error);
        return Table(Temp["out/summary.csv"]);
    }

    protected async Task<string> New(string kind)
    {
        Assert.Equal(0, (await Raildrt("new", kind, Temp.Path)).Code);
        return Temp["study.yaml"];
    }

    protected void Edit(string file, string from, string to)
    {
        var text = File.ReadAllText(Temp[file]);
        Assert.Contains(from, text);
        Temp.Write(file, text.Replace(from, to));
    }
}
