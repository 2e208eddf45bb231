using System.CommandLine;
using RailDrt.Cli.Local;
using RailDrt.Cli.Screen;
using RailDrt.Common.Problems;
using RailDrt.Common.Settings;
using RailDrt.Studies;
using static RailDrt.Common.Problems.Wording;

namespace RailDrt.Cli.Commands;

internal sealed class CheckCommand : ExampleCommand
{
    private readonly Terminal _terminal;
    private readonly Argument<string> _study = StudyArgument();

    public CheckCommand(Terminal terminal)
        : base("check", "Read a study and its files, and say what was understood.", "check my-study/study.yaml")
    {
        _terminal = terminal;
        Add(_study);
    }

    protected override async Task<int> RunAsync(ParseResult call, CancellationToken cancellation)
    {
        var problems = new ProblemList();
        var study = await LocalStudy.OpenAsync(call.GetRequiredValue(_study), problems, cancellation);
        _terminal.Report(problems);
        if (study is null)
        {
            return ExitCode.BadInput;
        }

        var kind = SettingKey.Word(study.Scenarios[0].Scenario.SettingsCase);
        _terminal.Out.WriteLine(Printable($"{study.Name}: a {kind} study with {Count(study.Scenarios.Count, "scenario")}."));
        foreach (var alike in study.Scenarios.GroupBy(scenario =>
            string.Join('\n', StudyFacts.Of(scenario, scenario.Demand is null ? null : study.Inputs.Demand(scenario.Demand.Id))
                .Select(fact => Printable($"  {fact.Label,-9}{fact.Text}")))))
        {
            var names = alike.Take(4).Select(scenario => Quote(scenario.Scenario.Name)).Concat(alike.Count() > 4 ? [$"{alike.Count() - 4} more"] : []);
            _terminal.Out.WriteLine($"\n{List(names)}\n{alike.Key}");
        }

        _terminal.Out.WriteLine($"\nNo errors, {Count(problems.Count(problem => problem.Severity == Severity.Warning), "warning")}.");
        return ExitCode.Done;
    }
}
