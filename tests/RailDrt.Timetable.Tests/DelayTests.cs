using RailDrt.Common.Lines;
using RailDrt.Timetable.Delays;

namespace RailDrt.Timetable.Tests;

public class DelayTests
{
    private static List<Trip> Simulated(TimetableRequest request, TimetablePlan plan, DelaySettings delays)
    {
        var trips = plan.Clone().Trips.ToList();
        foreach (var (happened, seconds) in new DelaySimulation(new TimetableRequest(request) { Delays = delays }.WithDefaults(), plan.Trips).Day())
        {
            trips[happened.Trip].Calls[happened.Call].MergeFrom(happened.IsArrival
                ? new Call { ArrivalS = (int)seconds }
                : new Call { DepartureS = (int)seconds });
        }

        return trips;
    }

    [Theory]
    [MemberData(nameof(Seeds.Twenty), MemberType = typeof(Seeds))]
    public void With_no_delay_the_timetable_is_run_exactly_and_with_any_only_runs_take_longer(int seed)
    {
        foreach (var objective in new[] { Objective.ClockFace, Objective.Deviation })
        {
            var request = new TimetableRequest(ClockFaceTests.RandomRequest(seed)) { Objective = objective, TimeLimitS = 0.1 };
            var plan = TimetableSolver.Solve(request, cancellation: Given.Cancellation);
            Assert.Equal(plan.Trips, Simulated(request, plan, new() { DwellS = 0, RunShare = 0 }));
            foreach (var day in Enumerable.Range(0, 10))
            {
                var late = Simulated(request, plan, new() { DwellS = 20 * day * day, RunShare = 0.01 + day / 10.0, Seed = day });
                Assert.NotEqual(plan.Trips, late);
                Assert.All(TimetableSolver.Verify(request, late).Conflicts, conflict => Assert.True(conflict.Rule == "run_time", conflict.Message));
            }
        }
    }

    [Fact]
    public void A_buffer_buys_punctuality_and_the_meet_that_passes_on_delay_is_named()
    {
        Punctuality With(int buffer) =>
            ClockFaceTests.Solve(new()
            {
                Line = SampleLines.LineOf(600, 600),
                Parameters = new() { Vehicles = 2, MaxSidings = 0, RoundTrips = 8, BufferS = buffer },
                Delays = new(),
            }).Punctuality;
        var (tight, slack) = (With(0), With(120));
        Assert.Equal((tight, "B"), (With(0), tight.Meets.First(meet => meet.Point is not ("A" or "C")).Point));
        Assert.True(slack.MeanDelayS < tight.MeanDelayS / 2 && slack.OnTimeShare > tight.OnTimeShare);
    }
}
