using RailDrt.Common;
using RailDrt.Common.Lines;
using RailDrt.Timetable.Deviation;
using static RailDrt.Tests.SampleLines;

namespace RailDrt.Timetable.Tests;

public class DeviationTests
{
    private static TimetablePlan Solve(TimetableRequest request) => TimetableSolver.Solve(request, cancellation: Given.Cancellation);

    private static TimetableRequest Crowded(int seed)
    {
        var random = new Random(seed);
        int OftenZero(int most) => random.Next(3) == 0 ? 0 : random.Next(most);
        var request = new TimetableRequest
        {
            Line = RandomLine(random, random.Next(2, 8), random.Next(9), limitedShare: 0.6),
            Parameters = new TimetableParameters
            {
                Vehicles = random.Next(3, 10),
                RoundTrips = random.Next(1, 4),
                FirstDepartureS = seed % 2 == 0 ? 84_000 : 60,
                MaxSidings = random.Next(5),
                SidingCapacity = random.Next(1, 3),
                DwellS = OftenZero(60),
                TurnaroundS = OftenZero(400),
                HeadwayS = OftenZero(400),
                ClearanceS = OftenZero(100),
                SidingTimeS = OftenZero(100),
            },
            TimeLimitS = 0.05,
        };
        request.Line.Sidings.ToList().ForEach(siding => siding.Existing = random.Next(4) == 0);
        request.Line.Hubs[0].RunFromNextS = random.Next(1, 2000);
        return request;
    }

    [Theory]
    [MemberData(nameof(Seeds.Twenty), MemberType = typeof(Seeds))]
    public void On_crowded_random_lines_every_answer_passes_the_verifier(int seed)
    {
        foreach (var request in Enumerable.Range(3 * seed, 3).Select(Crowded))
        {
            var plan = Solve(request);

            Assert.Empty(plan.Problems);
            Assert.Equal(2 * request.Parameters.Vehicles * request.Parameters.RoundTrips, plan.Trips.Count);
            Assert.Empty(TimetableSolver.Verify(request, plan.Trips).Conflicts);
            Assert.InRange(plan.LowerBound, 0, plan.Objective);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds.Twenty), MemberType = typeof(Seeds))]
    public void On_tiny_lines_the_optimum_is_that_of_exhaustive_search(int seed)
    {
        var random = new Random(seed);
        var request = new TimetableRequest
        {
            Line = seed % 2 == 0 ? LineOf(random.Next(2, 6)) : LineOf(random.Next(2, 4), random.Next(2, 5)),
            Parameters = new TimetableParameters
            {
                Vehicles = seed % 2 == 0 ? 3 : 2,
                RoundTrips = 1,
                FirstDepartureS = random.Next(3),
                DwellS = random.Next(2),
                TurnaroundS = random.Next(1, 4),
                HeadwayS = random.Next(3),
                ClearanceS = random.Next(2),
                SidingTimeS = random.Next(1, 3),
                SidingWeight = random.Next(2),
                SidingCapacity = 1,
                MaxSidings = random.Next(3),
            },
        };
        request.Line.Hubs[1].Capacity = random.Next(1, 3);

        var plan = Solve(request);

        Assert.Equal(SolveStatus.Optimal, plan.Status);
        Assert.Equal(new Exhaustive(request, plan.PlannedTrips).Optimum((long)plan.Objective), plan.Objective);
    }

    [Theory]
    [MemberData(nameof(Seeds.Twenty), MemberType = typeof(Seeds))]
    public void No_bound_exceeds_a_real_timetable(int seed)
    {
        var request = Crowded(seed);
        (request.Parameters.Vehicles, request.Parameters.RoundTrips) = (2 + seed % 3, 1);
        var (full, real) = (request.WithDefaults(), Solve(request));

        var (better, bound) = new ExactModel(full, new Roster(full), new SidingChoice(full).All, 2 * (long)real.Objective + 1)
            .Solve(0.3, new SearchClock(1, null, default));

        Assert.InRange(bound, 0, real.Objective);
        Assert.Empty(TimetableSolver.Verify(request, better?.ToTrips() ?? []).Conflicts);
    }

    [Fact]
    public void Two_vehicles_on_one_section_cross_in_the_siding()
    {
        // Both may leave 60 s early. One loses 70 s in the siding each way, so it ends up 10 s late unless they take turns.
        var plan = Solve(new TimetableRequest { Line = LineOf(600), Parameters = new() { RoundTrips = 1 } });

        Assert.Equal((SolveStatus.Optimal, "a"), (plan.Status, plan.Sidings.Single().Id));
        Assert.Equal(plan.DeviationS + 10, plan.Objective);
        Assert.InRange(plan.DeviationS, 10, 140);
    }

    [Fact]
    public void A_siding_that_several_want_at_once_takes_only_as_many_as_it_holds()
    {
        long Objective(int capacity) =>
            (long)Solve(new TimetableRequest { Line = LineOf(1200), Parameters = new() { Vehicles = 4, RoundTrips = 1, SidingCapacity = capacity } }).Objective;

        Assert.True(Objective(1) > Objective(2));
    }

    [Theory]
    [InlineData(4, "60 60 510 510")]
    [InlineData(3, "60 360 660")]
    public void The_plan_spaces_any_fleet_evenly(int vehicles, string firstDepartures)
    {
        // The cycle is 2 · 600 + 2 · 300 = 1,800 s.
        var plan = Solve(new TimetableRequest { Line = LineOf(600), Parameters = new() { Vehicles = vehicles }, TimeLimitS = 0.05 });

        Assert.Equal(firstDepartures,
            string.Join(' ', plan.PlannedTrips.Where(trip => trip.Id.EndsWith("-1", StringComparison.Ordinal)).Select(trip => trip.Calls[0].DepartureS)));
        var fromA = plan.PlannedTrips.Where(trip => trip.Calls[0].Point == "A").Select(trip => trip.Calls[0].DepartureS).Order().ToList();
        Assert.All(fromA.Zip(fromA.Skip(1)), pair => Assert.Equal(1800 / vehicles, pair.Second - pair.First));
    }

    [Fact]
    public void A_start_is_never_lost_and_one_that_breaks_a_rule_is_ignored()
    {
        var request = new TimetableRequest { Line = LineOf(700, 500, 900), Parameters = new() { Vehicles = 6 }, TimeLimitS = 0.5 };
        var good = Solve(request);
        request.Starts.Add(good);
        request.TimeLimitS = 0.01;

        Assert.InRange(Solve(request).Objective, 0, good.Objective);
        request.Parameters.MaxSidings = 0;
        Assert.NotEmpty(good.Sidings);
        Assert.Equal((SolveStatus.Feasible, 0), Solve(request) is var bare ? (bare.Status, bare.Sidings.Count) : default);
    }

    [Fact]
    public void Cancelling_gives_the_best_timetable_so_far()
    {
        using var stop = new CancellationTokenSource();
        var request = new TimetableRequest { Line = LineOf(700, 500, 900), Parameters = new() { Vehicles = 8 }, TimeLimitS = 3600 };

        var plan = TimetableSolver.Solve(request, _ => stop.Cancel(), stop.Token);

        Assert.Equal((SolveStatus.Cancelled, 32), (plan.Status, plan.Trips.Count));
    }
}
