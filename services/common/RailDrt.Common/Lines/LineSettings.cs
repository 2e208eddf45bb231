using RailDrt.Common.Problems;
using RailDrt.Common.Settings;

namespace RailDrt.Common.Lines;

/// <summary>What a line and its parameters mean together.</summary>
internal static class LineSettings
{
    private const int EarliestLeadSeconds = 60;

    public static string Title(this Hub hub) => hub.Name.Length > 0 ? hub.Name : hub.Id;

    /// <summary>A copy in which every parameter, run time and siding capacity has its value.</summary>
    public static TimetableRequest WithDefaults(this TimetableRequest request)
    {
        var full = new TimetableRequest(request) { Parameters = request.Parameters.WithPresets() };
        var (line, parameters) = (full.Line, full.Parameters);
        parameters.EarliestS = parameters.HasEarliestS ? parameters.EarliestS : Math.Max(0, parameters.FirstDepartureS - EarliestLeadSeconds);
        parameters.MaxSidings = parameters.HasMaxSidings ? parameters.MaxSidings : line.Sidings.Count(siding => !siding.Existing);
        foreach (var (hub, next) in line.Hubs.Zip(line.Hubs.Skip(1)))
        {
            var running = Math.Round(Math.Abs(next.Km - hub.Km) / parameters.SpeedKmh * 3600, MidpointRounding.AwayFromZero);
            var seconds = Math.Max(1, (int)running + parameters.SectionOverheadS);
            (hub.RunToNextS, hub.RunFromNextS) = (hub.HasRunToNextS ? hub.RunToNextS : seconds, hub.HasRunFromNextS ? hub.RunFromNextS : seconds);
        }

        foreach (var siding in line.Sidings.Where(siding => !siding.HasCapacity))
        {
            siding.Capacity = parameters.SidingCapacity;
        }

        return full;
    }

    /// <summary>The least seconds from terminal to terminal, in line order and back, for a request that has its defaults.</summary>
    public static (int There, int Back) LeastTripSeconds(this TimetableRequest full)
    {
        var dwelling = (full.Line.Hubs.Count - 2) * full.Parameters.DwellS;
        return (dwelling + full.Line.Hubs.SkipLast(1).Sum(hub => hub.RunToNextS), dwelling + full.Line.Hubs.SkipLast(1).Sum(hub => hub.RunFromNextS));
    }

    /// <summary>Equal for requests that differ only in the sidings that they allow.</summary>
    public static TimetableRequest Family(this TimetableRequest request)
    {
        var family = new TimetableRequest { Line = new Line { Hubs = { request.Line.Hubs } }, Parameters = request.Parameters, Objective = request.Objective }.WithDefaults();
        family.Parameters.ClearMaxSidings();
        return family;
    }

    /// <summary>The few best of a family's plans that a request allows.</summary>
    public static IEnumerable<TimetablePlan> Allowed(this TimetableRequest request, IEnumerable<TimetablePlan> family)
    {
        var full = request.WithDefaults();
        return family
            .Where(plan => plan.Trips.Count > 0 && plan.Sidings.All(full.Line.Sidings.Contains) && plan.Sidings.Count(siding => !siding.Existing) <= full.Parameters.MaxSidings)
            .OrderBy(plan => (plan.Objective, plan.Sidings.Count)).Take(4);
    }

    /// <summary>Reports what can be said against a request without solving it.</summary>
    public static void Check(this TimetableRequest request, ProblemList problems)
    {
        var full = request.WithDefaults();
        var parameters = full.Parameters;
        var trips = 2 * parameters.Vehicles * parameters.RoundTrips;
        if (full.Line.Hubs.FirstOrDefault(hub => hub.RunToNextS > Limits.RunSeconds || hub.RunFromNextS > Limits.RunSeconds) is { } slow)
        {
            problems.Error("too_large", Place.OfKey("line.stops"),
                $"A section may take {Limits.RunSeconds:N0} s; the one after {Wording.Quote(slow.Id)} takes {Math.Max(slow.RunToNextS, slow.RunFromNextS):N0}.",
                "Check that km is in kilometres, and parameters.speed_kmh.");
        }
        else if (trips > Limits.Trips || trips * full.SecondsAlone() > Limits.TimetableSeconds)
        {
            problems.Error("too_large", Place.OfKey("parameters.round_trips"),
                $"A timetable may have {Math.Min(Limits.Trips, Limits.TimetableSeconds / full.SecondsAlone()):N0} trips on this line; this one has {trips:N0}.",
                "Use fewer round trips or vehicles.");
        }

        if (parameters.EarliestS > parameters.FirstDepartureS)
        {
            problems.Warning("late_start", Place.OfKey("parameters.earliest_s"),
                $"Nothing may leave before {ClockTime.Format(parameters.EarliestS)}, but the plan starts at {ClockTime.Format(parameters.FirstDepartureS)}.",
                "Set parameters.first_departure_s too, unless every trip is meant to be late.");
        }
    }

    /// <summary>More than a trip can need when it has the line to itself.</summary>
    private static long SecondsAlone(this TimetableRequest full)
    {
        var ((there, back), parameters) = (full.LeastTripSeconds(), full.Parameters);
        return Math.Max(there, back) + parameters.TurnaroundS
            + (long)(full.Line.Hubs.Count + full.Line.Sidings.Count) * (parameters.HeadwayS + parameters.ClearanceS + parameters.SidingTimeS);
    }
}
