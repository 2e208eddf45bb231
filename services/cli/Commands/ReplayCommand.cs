using System.CommandLine;
using RailDrt.Bookings;
using RailDrt.Cli.Local;
using RailDrt.Cli.Screen;
using RailDrt.Common.Problems;
using RailDrt.Studies;
using RailDrt.Studies.Outputs;
using RailDrt.Studies.Reports.Bookings;
using RailDrt.Timetable;

namespace RailDrt.Cli.Commands;

internal sealed class ReplayCommand : ExampleCommand
{
    private readonly Terminal _terminal;
    private readonly Argument<string> _study = StudyArgument();
    private readonly Argument<string> _requests =
        new("REQUESTS") { Description = "A table of id, requested_at_s, origin, destination, earliest_s, passengers." };
    private readonly Option<string> _out = OutOption();
    private readonly Option<string> _scenario =
        new("--scenario") { Description = "The scenario to run, by name or folder. By default the first.", HelpName = "NAME" };

    public ReplayCommand(Terminal terminal)
        : base("replay", "Run a day of booking requests through a timetable and its on-demand vehicles.", "replay on-demand.yaml requests.csv --out day")
    {
        _terminal = terminal;
        Add(_study);
        Add(_requests);
        Add(_out);
        Add(_scenario);
    }

    protected override async Task<int> RunAsync(ParseResult call, CancellationToken cancellation)
    {
        var (problems, path) = (new ProblemList(), call.GetRequiredValue(_requests));
        var (study, content) = (await LocalStudy.OpenAsync(call.GetRequiredValue(_study), problems, cancellation),
            StudyFiles.Read(path, path, default, problems));
        var chosen = study?.Timetables(call.GetValue(_scenario), problems).FirstOrDefault();
        var requests = chosen is null || content is null ? null
            : RequestTable.Read(new InputFiles { Contents = { [path] = content }, Tables = chosen.Scenario.Timetable.Tables },
                path, chosen.Line.Line, problems);
        using var folder = requests is null ? null : OutputFolder.Open(call.GetRequiredValue(_out), problems);
        _terminal.Report(problems);
        if (study is null || chosen is null || requests is null || folder is null)
        {
            return ExitCode.BadInput;
        }

        var request = chosen.Scenario.Timetable.Request(chosen.Line.Line);
        var plan = TimetableSolver.Solve(request, null, cancellation);
        if (plan.Status is SolveStatus.Infeasible or SolveStatus.Failed)
        {
            _terminal.Report(plan.Problems);
            return plan.Status == SolveStatus.Infeasible ? ExitCode.NoSolution : ExitCode.Failed;
        }

        var day = new Railway(Railway.RulesOf(request, plan), plan.Trips).Replay(requests, cancellation);
        var (detail, fixedDay) = (day.Detail(), FixedService.Replay(day.Railway, requests, cancellation));
        await ReplayOutputs.WriteAsync(folder, study.Name, chosen.Scenario, detail, fixedDay,
            requests.Select(each => each.Request.Id).Distinct().Select(id => day.Bookings[id]), BookingDay.Observe([day]));
        _terminal.Commit(folder);
        _terminal.Out.WriteLine($"{"",-20}{"This service",14}{"Fixed",14}");
        var (own, other) = (new DayFigures(detail), new DayFigures(fixedDay));
        foreach (var (label, _, value, text) in DayFigures.All)
        {
            _terminal.Out.WriteLine($"{label,-20}{text(value(own)),14}{text(value(other)),14}");
        }

        _terminal.Out.WriteLine($"Report: {Wording.Printable(Path.Combine(call.GetRequiredValue(_out), "report.html"))}");
        return ExitCode.Done;
    }
}
