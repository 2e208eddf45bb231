using System.Text;
using Google.Protobuf;
using RailDrt.Common.Tables;
using RailDrt.Studies.Reports;

namespace RailDrt.Studies.Outputs;

/// <summary>
/// Writes a study's outputs as its scenarios finish, in any order and from any thread. Routes go to disk at once and are not kept,
/// so a long sweep needs no more memory than a short one.
/// </summary>
/// <param name="head">The study's name and the problems of its inputs.</param>
internal sealed class StudyOutputs(StudyResult head, int scenarioCount, OutputFolder folder)
{
    private static readonly JsonFormatter Json = JsonFormatter.Default;

    private readonly ScenarioResult[] _kept = new ScenarioResult[scenarioCount];

    /// <summary>Every scenario's result, without its routes and unserved pairs.</summary>
    public IReadOnlyList<ScenarioResult> Results => _kept;

    public void Add(int index, ScenarioResult result)
    {
        foreach (var table in result.HasPlan() ? CapacityTables.Of(result.Network, result.Capacity) : [])
        {
            using var file = folder.Create($"{result.Scenario.Folder}/{table.Name}.csv");
            table.WriteCsv(file);
        }

        using (var json = new StreamWriter(folder.Scratch($"{index}.json"), false, new UTF8Encoding(false), 1 << 16))
        {
            Json.Format(result, json);
        }

        result.Capacity.Routes.Clear();
        result.Capacity.Routes.Capacity = 0;
        result.Capacity.Unserved = null;
        _kept[index] = result;
    }

    /// <summary>Writes the files of the study as a whole. Every scenario must have been added.</summary>
    public async Task FinishAsync()
    {
        await using (var summary = folder.Create("summary.csv"))
        {
            CapacityTables.Summary(_kept).WriteCsv(summary);
        }

        await WriteResultAsync();
        await using var report = new StreamWriter(folder.Create("report.html"));
        await Report.WriteAsync(new StudyResult(head) { Scenarios = { _kept } }, report);
    }

    private async Task WriteResultAsync()
    {
        await using var file = folder.Create("result.json");
        var opening = Json.Format(head).TrimEnd('}', ' ');
        await file.WriteAsync(Encoding.UTF8.GetBytes($"{opening}{(opening.Length > 1 ? "," : "")} \"scenarios\": [\n"));
        for (var index = 0; index < _kept.Length; index++)
        {
            await using var part = new FileStream(folder.Scratch($"{index}.json"), FileMode.Open, FileAccess.Read, FileShare.None, 1, FileOptions.DeleteOnClose);
            await part.CopyToAsync(file);
            await file.WriteAsync(Encoding.UTF8.GetBytes(index < _kept.Length - 1 ? ",\n" : "\n] }\n"));
        }
    }
}
