using RailDrt.Common.Verification;
using RailDrt.Timetable;

namespace RailDrt.Bookings.Tests;

public class PromiseTests
{
    [Theory]
    [MemberData(nameof(Seeds.Twenty), MemberType = typeof(Seeds))]
    public void After_any_requests_and_cancellations_the_rules_the_seats_the_promises_and_the_past_hold(int seed)
    {
        var random = new Random(seed);
        var request = new TimetableRequest
        {
            Line = SampleLines.RandomLine(random, random.Next(2, 7), random.Next(5), limitedShare: 0.4),
            Objective = Objective.ClockFace,
            Parameters = new()
            {
                Vehicles = seed % 5,
                Seats = random.Next(3, 9),
                LastDepartureS = 70_000,
                TurnaroundS = random.Next(400),
                ClearanceS = random.Next(30),
                BufferS = seed % 3 * 20,
            },
            OnDemand = new() { Vehicles = random.Next(1, 4), MaxWaitS = random.Next(300, 2400) },
        };
        request.Parameters.IntervalS = (int)(TimetableSolver.Solve(request, cancellation: Given.Cancellation).IntervalS * (2.5 + random.NextDouble())) + 1;
        var plan = TimetableSolver.Solve(request, cancellation: Given.Cancellation);
        var day = new BookingDay(new Railway(Railway.RulesOf(request, plan), plan.Clone().Trips));
        foreach (var (madeAt, booking) in SampleRequests.Day(random, request.Line, 120, largestParty: 3))
        {
            booking.EarliestS -= random.Next(3) == 0 ? booking.EarliestS - madeAt : 0;
            var (before, cancelled) = (day, random.Next(5) == 0
                ? day.Bookings.Values.OrderByDescending(other => other.EarliestS).ThenBy(other => other.Id).ElementAtOrDefault(random.Next(12))?.Id
                : null);
            day = day.After(cancelled is null ? day.Request(booking, madeAt) : day.Cancel(cancelled, madeAt));

            Assert.Equal(Past(before, madeAt), Past(day, madeAt));
            Assert.All(before.Bookings.Values.Where(old => old.State == BookingState.Confirmed && old.Id != cancelled),
                old => Assert.True(day.Bookings[old.Id] is { State: BookingState.Confirmed } now
                    && now.Revision == old.Revision + ((old.Vehicle, old.PickupS, old.DropoffS) == (now.Vehicle, now.PickupS, now.DropoffS) ? 0 : 1)));
            if (day.Bookings.GetValueOrDefault(booking.Id) is { HasNearestS: true } rejected)
            {
                Assert.Equal(BookingState.Confirmed,
                    day.Request(new Booking(booking) { Id = "again", EarliestS = rejected.NearestS }, madeAt).Bookings[0].State);
            }
        }

        Assert.NotEmpty(day.Runs);
        Assert.Equal(plan.Trips, day.Railway.Trips);
        Assert.Empty(Verifier.Check(day.Railway.Request, [.. plan.Trips, .. day.Runs]));
        var trips = plan.Trips.Concat(day.Runs).ToDictionary(trip => trip.Id);
        foreach (var riders in day.Bookings.Values.Where(booking => booking.State == BookingState.Confirmed).GroupBy(booking => booking.Vehicle))
        {
            foreach (var booking in riders)
            {
                var calls = trips[booking.Trip].Calls.ToDictionary(call => call.Point);
                Assert.Equal((trips[booking.Trip].Vehicle, calls[booking.Origin].DepartureS, calls[booking.Destination].ArrivalS),
                    (booking.Vehicle, booking.PickupS, booking.DropoffS));
                Assert.InRange(booking.PickupS, booking.EarliestS, Math.Min(booking.DropoffS, booking.EarliestS + request.OnDemand.MaxWaitS));
                Assert.InRange(riders.Where(other => other.PickupS <= booking.PickupS && other.DropoffS > booking.PickupS).Sum(other => other.Passengers),
                    1, request.Parameters.Seats);
            }
        }
    }

    /// <summary>Every departure so far, with the arrival that it leads to.</summary>
    private static List<(string, string, int, string, int)> Past(BookingDay day, int now) => [.. day.Runs.SelectMany(run => run.Calls.Zip(run.Calls.Skip(1))
        .Where(step => step.First.DepartureS <= now)
        .Select(step => (run.Id, step.First.Point, step.First.DepartureS, step.Second.Point, step.Second.ArrivalS)))];
}
