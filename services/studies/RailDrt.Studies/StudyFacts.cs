using RailDrt.Common;
using RailDrt.Common.Lines;
using RailDrt.Common.Networks;
using RailDrt.Common.Settings;
using static RailDrt.Common.Problems.Wording;
using static RailDrt.Studies.Reports.Figures;

namespace RailDrt.Studies;

/// <summary>What was understood of a scenario's inputs, in a few lines. Those that could not be read are left out.</summary>
internal static class StudyFacts
{
    /// <param name="demand">The matrix itself, if it is at hand.</param>
    public static IEnumerable<(string Label, string Text)> Of(PreparedScenario scenario, DemandMatrix? demand) =>
        scenario.Line is null ? OfNetwork(scenario, demand) : OfLine(scenario.Scenario.Timetable.Request(scenario.Line.Line).WithDefaults());

    private static IEnumerable<(string, string)> OfLine(TimetableRequest full)
    {
        var (line, parameters, (there, back)) = (full.Line, full.Parameters, full.LeastTripSeconds());
        var candidates = line.Sidings.Count(siding => !siding.Existing);
        var day = parameters.HasLastDepartureS ? $"to {ClockTime.Format(parameters.LastDepartureS)}" : $"for {Count(parameters.RoundTrips, "round trip")} each";
        var fleet = parameters.HasIntervalS ? $"the least fleet for every {Duration(parameters.IntervalS)}"
            : full.Objective == Objective.ClockFace ? $"the least interval for {Count(parameters.Vehicles, "vehicle")}"
            : $"{Count(parameters.Vehicles, "vehicle")} planned every "
                + $"{Duration((there + back + 2.0 * (parameters.TurnaroundS + parameters.BufferS)) / Math.Max(1, parameters.Vehicles))}";
        yield return ("Line",
            $"{line.Hubs[0].Title()} to {line.Hubs[^1].Title()}: {Count(line.Hubs.Count, "hub")}, {Number(Math.Abs(line.Hubs[^1].Km - line.Hubs[0].Km))} km, "
                + $"at least {Duration(there)} there and {Duration(back)} back");
        yield return ("Sidings",
            $"{line.Sidings.Count - candidates} existing; {Math.Min(candidates, parameters.MaxSidings)} of {Count(candidates, "candidate")} may be built");
        yield return ("Service", parameters.Vehicles == 0 ? "on demand alone" : $"{fleet}, from {ClockTime.Format(parameters.FirstDepartureS)} {day}");
    }

    private static IEnumerable<(string, string)> OfNetwork(PreparedScenario scenario, DemandMatrix? matrix)
    {
        if (scenario.Network?.Summary is { } network)
        {
            yield return ("Network",
                $"{Count(network.Stations, "station")}, "
                    + $"{Count(network.Links, "link")} ({network.DirectedLinks:N0} counting each direction), {Number(network.LengthKm)} km");
        }

        if (scenario.Demand?.Summary is { } demand && matrix is not null)
        {
            var parameters = scenario.Scenario.Capacity.Parameters.WithPresets();
            var rule = new ServiceRule(parameters);
            var served = matrix.Rows.SelectMany(row => row.PassengersPerHour).Where(passengers => rule.VehiclesPerHour(passengers) > 0);
            yield return ("Demand", $"{Number(demand.PassengersPerHour)} passengers an hour between {Count(demand.Pairs, "pair")}");
            yield return ("Service",
                $"{Number(served.Sum(rule.VehiclesPerHour))} vehicles an hour of {parameters.Seats} seats serve {Count(served.Count(), "pair")}, "
                    + $"{Percent(served.Sum() / demand.PassengersPerHour)} of the passengers");
        }
    }
}
