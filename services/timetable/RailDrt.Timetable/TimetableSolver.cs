using RailDrt.Common;
using RailDrt.Common.Lines;
using RailDrt.Common.Problems;
using RailDrt.Common.Verification;
using RailDrt.Timetable.ClockFace;
using RailDrt.Timetable.Delays;
using RailDrt.Timetable.Deviation;

namespace RailDrt.Timetable;

/// <summary>The timetable engine: a request in, a verified timetable out. It uses one core.</summary>
internal static class TimetableSolver
{
    /// <summary>Timetables a line from the catalog. When cancelled, gives the best timetable so far.</summary>
    public static TimetablePlan Solve(TimetableRequest request, Action<SolveProgress>? progress = null, CancellationToken cancellation = default)
    {
        var clock = new SearchClock(request.HasTimeLimitS ? request.TimeLimitS : SearchClock.DefaultLimitSeconds, progress, cancellation);
        var plan = cancellation.IsCancellationRequested ? new TimetablePlan { Status = SolveStatus.Cancelled } : Checked(request.WithDefaults(), clock);
        plan.SolveS = clock.ElapsedSeconds;
        return plan;
    }

    /// <summary>The conflicts of a timetable from elsewhere, and its deviation if it has the planned trips.</summary>
    public static (List<Conflict> Conflicts, long? DeviationSeconds) Verify(TimetableRequest request, IReadOnlyCollection<Trip> trips)
    {
        var full = request.WithDefaults();
        return (Verifier.Check(full, trips), full.Objective == Objective.ClockFace || full.Parameters.Vehicles == 0
            ? null
            : Verifier.DeviationSeconds(trips, Planned(full.Buffered())));
    }

    /// <summary>What the request's random delays make of a valid timetable; null if it asks for none.</summary>
    public static Punctuality? Simulate(TimetableRequest request, IReadOnlyList<Trip> trips) =>
        request.Delays is null ? null : DelaySimulation.Run(request.WithDefaults(), trips);

    private static TimetablePlan OnDemandAlone()
    {
        var problems = new ProblemList();
        problems.Note("on_demand_alone", Place.OfKey("parameters.vehicles"),
            "No trip is planned: the service is on demand alone. Publish it, or try it with `raildrt replay`.");
        return new TimetablePlan { Status = SolveStatus.Optimal, LowerBound = 0, Problems = { problems } };
    }

    private static Trip[] Planned(TimetableRequest request) => Schedule.Planned(new Roster(request), request).ToTrips();

    private static TimetablePlan Checked(TimetableRequest request, SearchClock clock)
    {
        var (buffered, isClockFace) = (request.Buffered(), request.Objective == Objective.ClockFace);
        var plan = request.Parameters.Vehicles == 0 ? OnDemandAlone()
            : isClockFace ? ClockFaceSearch.Run(buffered, clock)
            : request.Line.SidingsAnywhere ? SitePicker.Run(buffered, clock, LeastDeviation)
            : LeastDeviation(buffered, clock);
        if (plan.Trips.Count == 0)
        {
            return plan;
        }

        var isAsClaimed = isClockFace ? Verifier.IsClockFace(plan.Trips, (int)plan.IntervalS, plan.Vehicles)
            : Verifier.DeviationSeconds(plan.Trips, plan.PlannedTrips) == plan.DeviationS;
        if ((Verifier.Check(request, plan.Trips).FirstOrDefault()?.Message ?? (isAsClaimed ? null : "The verifier finds another objective.")) is not { } fault)
        {
            plan.Punctuality = Simulate(request, plan.Trips);
            return plan;
        }

        var problems = new ProblemList();
        problems.Defect($"The timetable did not pass its check. {fault}");
        return new TimetablePlan { Status = SolveStatus.Failed, Problems = { problems } };
    }

    private static TimetablePlan LeastDeviation(TimetableRequest request, SearchClock clock)
    {
        var roster = new Roster(request);
        var planned = Planned(request);
        var starts = request.Starts
            .Where(start => start.Trips.Select(Outline).SequenceEqual(planned.Select(Outline)) && Verifier.Check(request, start.Trips).Count == 0)
            .Select(start => Schedule.Of(start.Trips, roster, request));
        var (best, bound) = DeviationSearch.Run(request, roster, starts, clock);
        var plan = new TimetablePlan
        {
            Status = clock.StatusOf(best.Cost, bound),
            Objective = best.Cost,
            Vehicles = roster.Vehicles,
            DeviationS = best.Deviation,
            IntervalS = roster.IntervalSeconds,
            Sidings = { best.Sidings.Select(index => request.Line.Sidings[index]) },
            Trips = { best.ToTrips() },
            PlannedTrips = { planned },
        };
        if (bound is not null)
        {
            plan.LowerBound = bound.Value;
        }

        return plan;
    }

    private static (string Id, string Vehicle, string? Origin) Outline(Trip trip) => (trip.Id, trip.Vehicle, trip.Calls.FirstOrDefault()?.Point);
}
