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
    private readonly Argument<string[]> _studies = new("STUDY")
    {
        Description = "A study file, in YAML or JSON. Of several, each gets a folder named after it.",
        Arity = ArgumentArity.OneOrMore,
    };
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
        _studies.Validators.Add(result =>
        {
            if (result.Tokens.FirstOrDefault(token => token.Value.StartsWith('-')) is { } option)
            {
                result.AddError($"There is no option {option.Value}. Did you mean {Spelling.Nearest(option.Value, Options.Select(known => known.Name))}?");
            }
        });
        Add(_studies);
        Add(_out);
    }

    protected override async Task<int> RunAsync(ParseResult call, CancellationToken cancellation)
    {
        var (studies, folder) = (call.GetRequiredValue(_studies), call.GetRequiredValue(_out));
        var names = Array.ConvertAll(studies, study => Path.GetFileNameWithoutExtension(Path.TrimEndingDirectorySeparator(study)));
        var worst = ExitCode.Done;
        foreach (var (index, study) in studies.Index().TakeWhile(study => study.Index == 0 || !cancellation.IsCancellationRequested))
        {
            var name = names.Distinct(StringComparer.OrdinalIgnoreCase).Count() < names.Length ? $"{index + 1}-{names[index]}" : names[index];
            var code = await RunAsync(study, studies.Length == 1 ? folder : Path.Combine(folder, name), cancellation);
            worst = worst == ExitCode.Done ? code : worst;
        }

        return worst;
    }

    private async Task<int> RunAsync(string file, string path, CancellationToken cancellation)
    {
        var problems = new ProblemList();
        var study = await LocalStudy.OpenAsync(file, problems, cancellation);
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
