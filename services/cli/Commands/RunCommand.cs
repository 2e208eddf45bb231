using System.CommandLine;
using RailDrt.Cli.Local;
using RailDrt.Cli.Remote;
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
    private readonly Option<string> _out = OutOption();

    private readonly Option<string> _server =
        new("--server") { Description = "Have a running platform solve it. Its key, if any, goes in RAILDRT_API_KEY.", HelpName = "URL" };

    public RunCommand(Terminal terminal)
        : base("run", "Solve every scenario of a study, and write a report and tables. Ctrl-C writes the best plans so far.",
            "run my-study/study.yaml --out results", "run my-study/study.yaml --out results --server http://localhost:8080")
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
        Add(_server);
    }

    protected override async Task<int> RunAsync(ParseResult call, CancellationToken cancellation)
    {
        var (studies, folder) = (call.GetRequiredValue(_studies), call.GetRequiredValue(_out));
        var names = Array.ConvertAll(studies, study => Path.GetFileNameWithoutExtension(Path.TrimEndingDirectorySeparator(study)));
        var worst = ExitCode.Done;
        using var server = call.GetValue(_server) is not { } address ? null
            : Uri.TryCreate(address, UriKind.Absolute, out var url) && url.Scheme is "http" or "https" ? new RestClient(url, _terminal)
            : throw new ServerException("--server must be a URL such as http://localhost:8080.", ExitCode.BadInput);
        foreach (var (index, study) in studies.Index().TakeWhile(study => study.Index == 0 || !cancellation.IsCancellationRequested))
        {
            var name = names.Distinct(StringComparer.OrdinalIgnoreCase).Count() < names.Length ? $"{index + 1}-{names[index]}" : names[index];
            var code = await RunAsync(study, studies.Length == 1 ? folder : Path.Combine(folder, name), server, cancellation);
            worst = worst == ExitCode.Done ? code : worst;
        }

        return worst;
    }

    private async Task<int> RunAsync(string file, string path, RestClient? server, CancellationToken cancellation)
    {
        var problems = new ProblemList();
        IStudyRun? study = server is null
            ? await LocalStudy.OpenAsync(file, problems, cancellation)
            : await RemoteStudy.OpenAsync(server, file, problems, cancellation);
        using var folder = study is null ? null : OutputFolder.Open(path, problems);
        _terminal.Report(problems);
        if (study is null || folder is null)
        {
            return ExitCode.BadInput;
        }

        var outputs = new StudyOutputs(new StudyResult { Name = study.Name, Problems = { problems } }, study.Scenarios.Count, folder);
        await using (var progress = new ProgressLine(_terminal, study.Scenarios.Count))
        {
            await study.SolveAsync(outputs, progress, cancellation);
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

        if (results.Any(result => result.HasPlan() || result.Status() is SolveStatus.Infeasible or SolveStatus.Optimal))
        {
            await outputs.FinishAsync();
            _terminal.Commit(folder);
            SummaryTable.Write(_terminal, results);
            _terminal.Out.WriteLine($"Report: {Wording.Printable(Path.Combine(path, "report.html"))}");
        }
        else
        {
            _terminal.Error.WriteLine("No scenario has a plan, so nothing was written.");
        }

        return results.Any(result => result.Problems().Any(problem => problem.Code == "too_large")) ? ExitCode.BadInput
            : results.Any(result => result.Status() == SolveStatus.Failed)
                || results.All(result => result.Status() == SolveStatus.Cancelled && !result.HasPlan()) ? ExitCode.Failed
            : results.Any(result => result.Status() == SolveStatus.Infeasible) ? ExitCode.NoSolution
            : ExitCode.Done;
    }
}
