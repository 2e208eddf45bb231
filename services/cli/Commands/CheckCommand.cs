using System.CommandLine;
using RailDrt.Cli.Local;
using RailDrt.Cli.Screen;
using RailDrt.Common;
using RailDrt.Common.Lines;
using RailDrt.Common.Networks;
using RailDrt.Common.Problems;
using RailDrt.Common.Settings;
using RailDrt.Studies;
using static RailDrt.Common.Problems.Wording;
using static RailDrt.Studies.Reports.Figures;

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
        foreach (var alike in study.Scenarios.GroupBy(scenario => scenario.Line is null ? Describe(study, scenario) : Describe(scenario.Scenario.Timetable.Request(scenario.Line.Line))))
        {
            var names = alike.Take(4).Select(scenario => Quote(scenario.Scenario.Name)).Concat(alike.Count() > 4 ? [$"{alike.Count() - 4} more"] : []);
            _terminal.Out.WriteLine($"\n{List(names)}\n{alike.Key}");
        }

        _terminal.Out.WriteLine($"\nNo errors, {Count(problems.Count(problem => problem.Severity == Severity.Warning), "warning")}.");
        return ExitCode.Done;
    }

    private static string Describe(TimetableRequest request)
    {
        var full = request.WithDefaults();
        var (line, parameters, (there, back)) = (full.Line, full.Parameters, full.LeastTripSeconds());
        var candidates = line.Sidings.Count(siding => !siding.Existing);
        var day = parameters.HasLastDepartureS ? $"to {ClockTime.Format(parameters.LastDepartureS)}" : $"for {Count(parameters.RoundTrips, "round trip")} each";
        var fleet = parameters.HasIntervalS ? $"the least fleet for every {Duration(parameters.IntervalS)}"
            : full.Objective == Objective.ClockFace ? $"the least interval for {Count(parameters.Vehicles, "vehicle")}"
            : $"{Count(parameters.Vehicles, "vehicle")} planned every {Duration((there + back + 2.0 * (parameters.TurnaroundS + parameters.BufferS)) / Math.Max(1, parameters.Vehicles))}";
        return $"""
              Line     {Printable(line.Hubs[0].Title())} to {Printable(line.Hubs[^1].Title())}: {Count(line.Hubs.Count, "hub")}, {Number(Math.Abs(line.Hubs[^1].Km - line.Hubs[0].Km))} km, at least {Duration(there)} there and {Duration(back)} back
              Sidings  {line.Sidings.Count - candidates} existing; {Math.Min(candidates, parameters.MaxSidings)} of {Count(candidates, "candidate")} may be built
              Service  {fleet}, from {ClockTime.Format(parameters.FirstDepartureS)} {day}
            """;
    }

    private static string Describe(LocalStudy study, PreparedScenario scenario)
    {
        var (network, demand) = (scenario.Network.Summary, scenario.Demand.Summary);
        var parameters = scenario.Scenario.Capacity.Parameters.WithPresets();
        var rule = new ServiceRule(parameters);
        var served = study.Inputs.Demand(scenario.Demand.Id).Rows.SelectMany(row => row.PassengersPerHour).Where(passengers => rule.VehiclesPerHour(passengers) > 0);
        return $"""
              Network  {Count(network.Stations, "station")}, {Count(network.Links, "link")} ({network.DirectedLinks:N0} counting each direction), {Number(network.LengthKm)} km
              Demand   {Number(demand.PassengersPerHour)} passengers an hour between {Count(demand.Pairs, "pair")}
              Service  {Number(served.Sum(rule.VehiclesPerHour))} vehicles an hour of {parameters.Seats} seats serve {Count(served.Count(), "pair")}, {Percent(served.Sum() / demand.PassengersPerHour)} of the passengers
            """;
    }
}
