using System.CommandLine;
using RailDrt.Cli.Local;
using RailDrt.Cli.Screen;
using RailDrt.Common.Problems;
using RailDrt.Studies;
using RailDrt.Studies.Outputs;

namespace RailDrt.Cli.Commands;

internal sealed class RunCommand : ExampleCommand
{
    private readonly Terminal _terminal;
    private readonly Argument<string> _study = StudyArgument();
    private readonly Option<string> _out = new("--out", "-o")
    {
        Description = "The folder for the report and the tables.",
        HelpName = "DIR",
        DefaultValueFactory = _ => "out",
    };

    public RunCommand(Terminal terminal)
        : base("run", "Solve every scenario of a study, and write a report and tables. Ctrl-C writes the best plans so far.", "run my-study/study.yaml --out results")
    {
        _terminal = terminal;
        Add(_study);
        Add(_out);
    }

    protected override async Task<int> RunAsync(ParseResult call, CancellationToken cancellation)
    {
        var problems = new ProblemList();
        var study = await LocalStudy.OpenAsync(call.GetRequiredValue(_study), problems, cancellation);
        var path = call.GetRequiredValue(_out);
        using var folder = study is null ? null : OutputFolder.Open(path, problems);
        _terminal.Report(problems);
        if (study is null || folder is null)
        {
            return ExitCode.BadInput;
        }

        var outputs = new StudyOutputs(new StudyResult { Name = study.Name, Problems = { problems } }, study.Scenarios.Count, folder);
        await using (var progress = new ProgressLine(_terminal, study.Scenarios.Count))
        {
            await LocalRun.SolveAsync(study, outputs, progress, cancellation);
        }

        return await FinishAsync(outputs, folder, path);
    }

    private async Task<int> FinishAsync(StudyOutputs outputs, OutputFolder folder, string path)
    {
        var results = outputs.Results;
        foreach (var result in results)
        {
            _terminal.Report(result.Problems(), result.Scenario.Name);
        }

        if (results.Any(result => result.HasPlan() || result.Status() == SolveStatus.Infeasible))
        {
            await outputs.FinishAsync();
            foreach (var kept in folder.Commit())
            {
                _terminal.Error.WriteLine($"warning: A file that RailDrt did not write was in the way. It is kept as {Wording.Printable(kept)}.");
            }

            SummaryTable.Write(_terminal, results);
            _terminal.Out.WriteLine($"Report: {Wording.Printable(Path.Combine(path, "report.html"))}");
        }
        else
        {
            _terminal.Error.WriteLine("No scenario has a plan, so nothing was written.");
        }

        return results.Any(result => result.Problems().Any(problem => problem.Code == "too_large")) ? ExitCode.BadInput
            : results.Any(result => result.Status() == SolveStatus.Failed) || results.All(result => result.Status() == SolveStatus.Cancelled && !result.HasPlan()) ? ExitCode.Failed
            : results.Any(result => result.Status() == SolveStatus.Infeasible) ? ExitCode.NoSolution
            : ExitCode.Done;
    }
}
