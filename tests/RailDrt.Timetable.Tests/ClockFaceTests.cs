using static RailDrt.Tests.SampleLines;

namespace RailDrt.Timetable.Tests;

public class ClockFaceTests
{
    internal static TimetablePlan Solve(TimetableRequest request) =>
        TimetableSolver.Solve(new(request) { Objective = Objective.ClockFace }, cancellation: Given.Cancellation);

    internal static TimetableRequest RandomRequest(int seed)
    {
        var random = new Random(seed);
        var line = RandomLine(random, random.Next(2, 7), random.Next(7), limitedShare: 0.4);
        line.Sidings.ToList().ForEach(siding => (siding.Existing, siding.Capacity) = (random.Next(4) == 0, random.Next(1, 3)));
        return new()
        {
            Line = line,
            Parameters = new() { Vehicles = random.Next(1, 9), MaxSidings = random.Next(4), ClearanceS = random.Next(40), TurnaroundS = random.Next(900) },
        };
    }

    private static (SolveStatus, double, int, int) Outcome(TimetablePlan plan) => (plan.Status, plan.Objective, plan.Sidings.Count(siding => !siding.Existing),
        plan.Trips.DistinctBy(trip => trip.Calls[0].Point).Sum(trip => trip.Calls[^1].ArrivalS - trip.Calls[0].DepartureS));

    [Theory]
    [MemberData(nameof(Seeds.Twenty), MemberType = typeof(Seeds))]
    public void The_dynamic_program_agrees_with_CP_SAT_in_both_forms(int seed)
    {
        // A battery that never empties takes the same question through the other model.
        var request = RandomRequest(seed);
        foreach (var _ in Enumerable.Range(0, 2))
        {
            var plan = Solve(request);
            Assert.Equal(SolveStatus.Optimal, plan.Status);
            Assert.Equal(Outcome(Solve(new(request) { Charging = new() { BatteryKwh = 10, KwhPerKm = 0 }, TimeLimitS = 60 })), Outcome(plan));
            request.Parameters.IntervalS = (int)(plan.IntervalS * (1 + seed / 40.0));
        }
    }

    [Theory]
    [MemberData(nameof(Seeds.Twenty), MemberType = typeof(Seeds))]
    public void No_interval_below_the_least_works_and_the_refusal_gives_the_least(int seed)
    {
        var request = RandomRequest(seed);
        var least = (int)Solve(request).IntervalS;
        foreach (var interval in Enumerable.Range(0, 30).Select(step => least - 1 - step * least / 60))
        {
            var refused = Solve(new(request) { Parameters = new(request.Parameters) { IntervalS = interval } });
            Assert.Equal(SolveStatus.Infeasible, refused.Status);
            Assert.Contains($"works is {least:N0} s", refused.Problems.Single().Remedy);
        }
    }

    [Fact]
    public void The_section_that_prevents_an_interval_is_named() =>
        Assert.Matches(@"for B to C \(1,820 s\)\.$",
            Solve(new() { Line = LineOf(300, 900, 300), Parameters = new() { IntervalS = 1200, MaxSidings = 0 } }).Problems.Single().Message);

    [Fact]
    public void A_service_day_has_every_departure_between_its_ends()
    {
        var plan = Solve(new() { Line = LineOf(500, 400), Parameters = new() { IntervalS = 1200, FirstDepartureS = 21_600, LastDepartureS = 90_000 } });
        Assert.Equal(Enumerable.Range(0, 58).Select(n => 21_600 + 1200 * n),
            plan.Trips.Where(trip => trip.Calls[0].Point == "A").Select(trip => trip.Calls[0].DepartureS).Order());
        Assert.All(plan.Trips, trip => Assert.InRange(trip.Calls[0].DepartureS, 21_600, 90_000));
    }

    /// <summary>
    /// Ten km in 600 s, every half hour: one vehicle can, with 300 s at each end. A round trip takes 20 kWh of its 30. Those 300 s give 10 kWh
    /// at 120 kW, so it needs a charger at both ends. Two vehicles have 2,400 s at the ends, and one charger does.
    /// </summary>
    [Theory]
    [InlineData(0, 1, 1, 0)]
    [InlineData(1, 1, 2, 1)]
    [InlineData(1, 2, 1, 2)]
    public void Charging_costs_a_vehicle_and_a_second_charger_saves_it(double kwhPerKm, int mostChargers, int vehicles, int chargers)
    {
        var plan = Solve(new()
        {
            Line = LineOf(600),
            Parameters = new() { IntervalS = 1800, RoundTrips = 10 },
            Charging = new() { BatteryKwh = 35, ReserveKwh = 5, KwhPerKm = kwhPerKm, PowerKw = 120, MaxChargers = mostChargers },
        });
        Assert.Equal((SolveStatus.Optimal, vehicles, chargers), (plan.Status, plan.Vehicles, plan.Chargers.Count));
    }

    [Theory]
    [MemberData(nameof(Seeds.Twenty), MemberType = typeof(Seeds))]
    public void A_timetable_with_charging_keeps_every_rule_or_is_proven_impossible(int seed)
    {
        var (request, random) = (RandomRequest(seed), new Random(-seed));
        request.Parameters.MergeFrom(seed % 2 == 0 ? new TimetableParameters { LastDepartureS = 40_000 } : new TimetableParameters { RoundTrips = 4 });
        request.Charging = new()
        {
            BatteryKwh = 40,
            KwhPerKm = 0.6,
            KwhPerKmBack = 0.3,
            PowerKw = random.Next(20, 150),
            Plugs = random.Next(1, 3),
            MaxChargers = random.Next(2),
            Chargers = { request.Line.Hubs[1].Id },
        };
        var plan = Solve(new(request) { TimeLimitS = 3 });
        Assert.True(plan.Trips.Count > 0 || plan.Status == SolveStatus.Infeasible, plan.Problems.ToString());
        Assert.All(plan.Trips.SelectMany(trip => trip.Calls), call => Assert.InRange(call.BatteryKwh, -1e-4, 40));
    }

    [Theory]
    [InlineData("reserve", "B", 600, 900, 1)]
    [InlineData("charging", "B", 590, 900, 1)]
    [InlineData("plugs", "B", 600, 1900, 1)]
    [InlineData("max_chargers", "A", 600, 1200, 1)]
    [InlineData(null, "B", 600, 1900, 2)]
    public void Each_charging_rule_is_checked(string? rule, string chargerAt, int from, int until, int plugs)
    {
        var trips = TripsOf("V1 A>0 600>B", "V2 A>600 1200>B", "V1 B>2000 2600>A");
        (trips[0].Calls[1].ChargeFromS, trips[0].Calls[1].ChargeUntilS, trips[1].Calls[1].ChargeFromS,
            trips[1].Calls[1].ChargeUntilS) = (from, until, 1200, 1300);
        var request = new TimetableRequest { Line = LineOf(600), Charging = new() { BatteryKwh = 15, KwhPerKm = 1, Plugs = plugs, Chargers = { chargerAt } } };
        Assert.Equal(rule, TimetableSolver.Verify(request, trips).Conflicts.FirstOrDefault()?.Rule);
    }
}
