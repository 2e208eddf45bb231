using System.Text;
using Google.Protobuf;
using RailDrt.Common.Tables;
using RailDrt.Studies.Reports;

namespace RailDrt.Studies.Outputs;

/// <summary>
/// Writes a study's outputs as its scenarios finish, in any order and from any thread. Routes go to disk at once and are not kept,
/// so a long sweep needs no more memory than a short one. Timetables wait until the end, when they have been shared.
/// </summary>
/// <param name="head">The study's name and the problems of its inputs.</param>
internal sealed class StudyOutputs(StudyResult head, int scenarioCount, OutputFolder folder)
{
    private readonly ScenarioResult[] _kept = new ScenarioResult[scenarioCount];

    /// <summary>Every scenario's result, without its routes and unserved pairs.</summary>
    public IReadOnlyList<ScenarioResult> Results => _kept;

    public void Add(int index, ScenarioResult result)
    {
        _kept[index] = result;
        if (result.Capacity is { } plan)
        {
            Write(index, result.HasPlan() ? CapacityTables.Of(result.Network, plan) : []);
            plan.DropRoutes();
        }
    }

    /// <summary>Writes the files of the study as a whole. Every scenario must have been added.</summary>
    public async Task FinishAsync()
    {
        SidingFamilies.Share(_kept);
        foreach (var (index, result) in _kept.Index().Where(result => result.Item.Timetable is not null))
        {
            Write(index, result.HasPlan() ? TimetableTables.Of(result.Line, result.Timetable) : []);
        }

        var summary = _kept[0].Capacity is null ? TimetableTables.Summary(_kept) : CapacityTables.Summary(_kept);
        Write("summary.csv", summary.WriteCsv);
        await using (var workbook = folder.Create("study.xlsx"))
        {
            var tables = _kept.Where(Scenarios.HasPlan).SelectMany(result =>
                (result.Capacity is null ? TimetableTables.Of(result.Line, result.Timetable) : CapacityTables.Of(result.Network, result.Capacity).Take(2))
                .Select(table => (result.Scenario.Name, table)));
            await WorkbookExport.WriteAsync([summary, .. WorkbookExport.Stacked(tables)], workbook);
        }

        foreach (var (path, draw) in Charts.Of(_kept))
        {
            await using var chart = new StreamWriter(folder.Create(path));
            await chart.WriteAsync(await draw());
        }

        await WriteResultAsync();
        await using var report = new StreamWriter(folder.Create("report.html"));
        await Report.WriteAsync(new StudyResult(head) { Scenarios = { _kept } }, report);
    }

    private void Write(int index, IEnumerable<OutputTable> tables)
    {
        var result = _kept[index];
        foreach (var table in tables)
        {
            Write($"{result.Scenario.Folder}/{table.Name}.csv", table.WriteCsv);
        }

        if (result.HasPlan() && result.Network?.CanExport() is true)
        {
            Write($"{result.Scenario.Folder}/plan.geojson", file => GeoJsonExport.Write(result.Network, result.Capacity, file));
        }

        if (result.HasPlan() && result.Line?.CanExport() is true)
        {
            Write($"{result.Scenario.Folder}/gtfs.zip", file => GtfsExport.Write(result, file));
        }

        using var json = new StreamWriter(folder.Scratch($"{index}.json"), false, new UTF8Encoding(false), 1 << 16);
        JsonFormatter.Default.Format(_kept[index], json);
    }

    private void Write(string path, Action<Stream> write)
    {
        using var file = folder.Create(path);
        write(file);
    }

    private async Task WriteResultAsync()
    {
        await using var file = folder.Create("result.json");
        var opening = JsonFormatter.Default.Format(head)[..^1].TrimEnd();
        await file.WriteAsync(Encoding.UTF8.GetBytes($"{opening}{(opening.Length > 1 ? "," : "")} \"scenarios\": [\n"));
        for (var index = 0; index < _kept.Length; index++)
        {
            await using var part = new FileStream(folder.Scratch($"{index}.json"),
                FileMode.Open, FileAccess.Read, FileShare.None, 1, FileOptions.DeleteOnClose);
            await part.CopyToAsync(file);
            await file.WriteAsync(Encoding.UTF8.GetBytes(index < _kept.Length - 1 ? ",\n" : "\n] }\n"));
        }
    }
}
