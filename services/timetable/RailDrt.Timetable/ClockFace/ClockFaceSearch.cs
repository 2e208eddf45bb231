using RailDrt.Common;
using RailDrt.Common.Lines;
using RailDrt.Common.Problems;

namespace RailDrt.Timetable.ClockFace;

/// <summary>Answers both forms of the question, and says what is in the way where there is no answer.</summary>
internal static class ClockFaceSearch
{
    /// <param name="request">With its defaults and its buffer.</param>
    public static TimetablePlan Run(TimetableRequest request, SearchClock clock)
    {
        var (loop, rules, problems) = (new Loop(request), request.Parameters, new ProblemList());
        var interval = rules.HasIntervalS ? rules.IntervalS : LeastInterval(loop, rules.Vehicles);
        var (planner, shorter) = (new MeetPlanner(loop, interval), new MeetPlanner(loop, Math.Max(1, interval - 1)));
        if (planner.Least(rules.Vehicles) is not var (vehicles, sidings))
        {
            Explain(loop, problems);
            return new TimetablePlan { Status = SolveStatus.Infeasible, Problems = { problems } };
        }

        var pattern = rules.HasIntervalS ? planner.Shortest(vehicles, sidings) : planner.Shortest(rules.Vehicles, planner.FewestSidings(rules.Vehicles));
        var isProven = rules.HasIntervalS ? planner.IsExact : interval == 1 || (shorter.Least(rules.Vehicles) is null && shorter.IsExact);
        double? bound = !isProven ? null : rules.HasIntervalS ? vehicles : interval;
        if (request.Charging is not null)
        {
            (pattern, bound) = new ChargingModel(loop, interval, rules.HasIntervalS ? vehicles : 1).Solve(clock);
        }

        if (pattern is null)
        {
            return NoCharging(loop, isProven: bound is double.PositiveInfinity, clock);
        }

        var (objective, day) = (rules.HasIntervalS ? pattern.Vehicles : pattern.IntervalSeconds, new ServiceDay(loop, pattern));
        if (day.TripCount > Limits.Trips)
        {
            problems.Error("too_large", Place.OfKey("parameters"),
                $"A timetable may have {Limits.Trips:N0} trips; this one would have {day.TripCount:N0}.", "Shorten the day.");
            return new TimetablePlan { Status = SolveStatus.Failed, Problems = { problems } };
        }

        clock.Report(objective, bound);
        var plan = day.ToPlan();
        (plan.Objective, plan.Status) = (objective, clock.StatusOf(objective, bound));
        if (bound is not null)
        {
            plan.LowerBound = bound.Value;
        }

        return plan;
    }

    /// <summary>What works at one interval works at any longer one with the same meets and no more vehicles, so bisection finds the least.</summary>
    private static int LeastInterval(Loop loop, int vehicles)
    {
        var (fails, works) = (0, loop.LongestInterval);
        while (works - fails > 1)
        {
            var middle = (fails + works) / 2;
            (fails, works) = new MeetPlanner(loop, middle).Least(vehicles) is null ? (middle, works) : (fails, middle);
        }

        return works;
    }

    private static void Explain(Loop loop, ProblemList problems)
    {
        var (rules, hubs) = (loop.Rules, loop.Request.Line.Hubs.ToDictionary(hub => hub.Id, hub => Wording.Printable(hub.Title())));
        var crossings = Enumerable.Range(0, loop.Points.Length).Where(p => loop.Points[p].IsHub && !loop.Points[p].IsHalt).ToList();
        var sections = crossings.Zip(crossings.Skip(1), (from, to) =>
            (Name: $"{hubs[loop.Points[from].Id]} to {hubs[loop.Points[to].Id]}", Seconds: loop.Reach[to] - loop.Leave(from) + 2 * rules.ClearanceS))
                .OrderByDescending(section => section.Seconds).ToList();
        var tooLong = Wording.List(sections.Where((section, rank) => rank == 0 || section.Seconds > rules.IntervalS)
            .Take(5).Select(section => $"{section.Name} ({section.Seconds:N0} s)"));
        var (least, needed) = (LeastInterval(loop, rules.Vehicles), new MeetPlanner(loop, rules.IntervalS).Least(int.MaxValue)?.Vehicles);
        var cause = rules.IntervalS < rules.HeadwayS ? $"It is below the headway of {rules.HeadwayS} s."
            : needed is not null
                ? $"It takes {Wording.Count(needed.Value, "vehicle")}, and {rules.Vehicles} are allowed. "
                    + $"The section that is longest there and back is {tooLong}."
            : $"A trip each way must pass a section within it, and the sidings allowed do not make that so for {tooLong}.";
        problems.Error("interval_too_short", Place.OfKey("parameters.interval_s"), $"An interval of {rules.IntervalS:N0} s cannot be run. {cause}",
            $"The least interval that works is {least:N0} s{(loop.Request.Charging is null ? "" : ", before charging")}. "
                + $"For less, allow more {(needed is null ? "sidings" : "vehicles")}.");
    }

    private static TimetablePlan NoCharging(Loop loop, bool isProven, SearchClock clock)
    {
        var (problems, charging, line) = (new ProblemList(), loop.Request.Charging, loop.Request.Line);
        if (!isProven)
        {
            problems.Error("out_of_time", Place.OfKey("time_limit_s"), "No timetable with charging was found in the time.", "Raise time_limit_s.");
            return clock.IsCancelled ? new TimetablePlan { Status = SolveStatus.Cancelled }
                : new TimetablePlan { Status = SolveStatus.Failed, Problems = { problems } };
        }

        var (from, to) = line.Hubs.Zip(line.Hubs.Skip(1)).MaxBy(section => Math.Abs(section.Second.Km - section.First.Km));
        var least = loop.Rules.HasIntervalS
            ? new ChargingModel(loop, loop.Rules.IntervalS + 1, 1, seeksInterval: true).Solve(clock.Part(clock.SecondsLeft, isNarrower: true)).Pattern
            : null;
        problems.Error("battery_too_small", Place.OfKey("charging"),
            $"No timetable keeps the batteries above their reserve. They have {charging.BatteryKwh - charging.ReserveKwh:0.#} kWh to use. A round trip takes "
            + $"{Math.Abs(line.Hubs[^1].Km - line.Hubs[0].Km) * (charging.KwhPerKm + charging.KwhPerKmBack):0.#}, and the longest section, "
            + $"{Wording.Printable($"{from.Title()} to {to.Title()}")}, "
            + $"up to {Math.Abs(to.Km - from.Km) * Math.Max(charging.KwhPerKm, charging.KwhPerKmBack):0.#}.",
            $"{(least is null ? "" : $"The least interval that works is {least.IntervalSeconds:N0} s. ")}Allow more chargers, plugs, power or vehicles.");
        return new TimetablePlan { Status = SolveStatus.Infeasible, Problems = { problems } };
    }
}
