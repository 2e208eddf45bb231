using System.CommandLine;
using RailDrt.Cli.Local;
using RailDrt.Cli.Screen;
using RailDrt.Common;
using RailDrt.Common.Problems;
using RailDrt.Studies;
using RailDrt.Timetable;
using static RailDrt.Common.Problems.Wording;

namespace RailDrt.Cli.Commands;

internal sealed class VerifyCommand : ExampleCommand
{
    private readonly Terminal _terminal;
    private readonly Argument<string> _study = StudyArgument();
    private readonly Argument<string> _timetable = new("TIMETABLE") { Description = "A timetable.csv, as run writes it." };
    private readonly Option<string> _scenario = new("--scenario")
    {
        Description = "The scenario whose rules apply, by name or folder. By default the one in whose folder the timetable is, or else the one that fits best.",
        HelpName = "NAME",
    };

    public VerifyCommand(Terminal terminal)
        : base("verify", "List each rule that a timetable breaks.", "verify my-line/study.yaml results/01-base/timetable.csv")
    {
        _terminal = terminal;
        Add(_study);
        Add(_timetable);
        Add(_scenario);
    }

    protected override async Task<int> RunAsync(ParseResult call, CancellationToken cancellation)
    {
        var (problems, path) = (new ProblemList(), call.GetRequiredValue(_timetable));
        var study = await LocalStudy.OpenAsync(call.GetRequiredValue(_study), problems, cancellation);
        var content = StudyFiles.Read(path, path, default, problems);
        var verdict = study is null || content is null ? null : Candidates(study, path, call.GetValue(_scenario), problems)
            .Select(scenario => Judge(scenario, new InputFiles { Contents = { [path] = content }, Tables = scenario.Scenario.Timetable.Tables }, path))
            .MinBy(found => (found.Problems.ErrorCount, found.Conflicts.Count, found.DeviationSeconds is null));
        problems.AddRange(verdict?.Problems ?? []);
        _terminal.Report(problems);
        if (verdict is null || problems.HasErrors)
        {
            return ExitCode.BadInput;
        }

        foreach (var conflict in verdict.Conflicts)
        {
            _terminal.Out.WriteLine(Printable($"{ClockTime.Format(Math.Max(0, conflict.TimeS))} ({conflict.TimeS} s) {conflict.Rule}: {conflict.Message}"));
        }

        _terminal.Out.WriteLine(
            $"{(verdict.Conflicts.Count == 0 ? "No conflicts" : Count(verdict.Conflicts.Count, "conflict"))} in {Count(verdict.Trips.Count, "trip")}, "
                + $"by the rules of {Quote(verdict.Scenario)}.{(verdict.DeviationSeconds is { } seconds ? $" The deviation is {seconds:N0} s." : "")}");
        if (verdict.Conflicts.Count == 0 && TimetableSolver.Simulate(verdict.Request, verdict.Trips) is { } delays)
        {
            _terminal.Out.WriteLine($"With random delays, {delays.OnTimeShare:0.#%} of trips are on time, and the mean delay is {delays.MeanDelayS:0} s.");
        }

        return verdict.Conflicts.Count == 0 ? ExitCode.Done : ExitCode.NoSolution;
    }

    private static List<PreparedScenario> Candidates(LocalStudy study, string path, string? named, ProblemList problems)
    {
        var (all, folder) = (study.Timetables(named, problems), Path.GetFileName(Path.GetDirectoryName(Path.GetFullPath(path))));
        return all.FindAll(prepared => prepared.Scenario.Folder == folder) is { Count: > 0 } beside ? beside : all;
    }

    private static Verdict Judge(PreparedScenario prepared, InputFiles files, string path)
    {
        var problems = new ProblemList();
        var trips = TimetableReader.Read(files, path, prepared.Line.Line, problems) ?? [];
        var request = prepared.Scenario.Timetable.Request(prepared.Line.Line);
        var (conflicts, deviation) = TimetableSolver.Verify(request, trips);
        return new Verdict(prepared.Scenario.Name, request, problems, trips, conflicts, deviation);
    }

    private sealed record Verdict(string Scenario, TimetableRequest Request,
        ProblemList Problems, List<Trip> Trips, List<Conflict> Conflicts, long? DeviationSeconds);
}
