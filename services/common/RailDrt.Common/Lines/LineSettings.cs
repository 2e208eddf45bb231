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
        parameters.Vehicles = request.Parameters is { HasIntervalS: true, HasVehicles: false } ? Limits.Vehicles : parameters.Vehicles;
        (full.Delays, full.Charging) = (full.Delays?.WithPresets(), full.Charging?.WithPresets());
        if (full.Charging is { } charging)
        {
            charging.KwhPerKmBack = charging.HasKwhPerKmBack ? charging.KwhPerKmBack : charging.KwhPerKm;
        }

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

    /// <summary>For a request that has its defaults, a copy whose clearance and turnaround include the buffer.</summary>
    public static TimetableRequest Buffered(this TimetableRequest full) => new(full)
    {
        Parameters = new(full.Parameters)
        {
            ClearanceS = full.Parameters.ClearanceS + full.Parameters.BufferS,
            TurnaroundS = full.Parameters.TurnaroundS + full.Parameters.BufferS,
            BufferS = 0,
        },
    };

    /// <summary>The charger that a hub has, or would have if one were placed there.</summary>
    /// <param name="charging">With its defaults.</param>
    public static Charger ChargerAt(this ChargingSettings charging, Hub hub) => new()
    {
        Hub = hub.Id,
        PowerKw = hub.HasChargerKw ? hub.ChargerKw : charging.PowerKw,
        Plugs = hub.HasPlugs ? hub.Plugs : charging.Plugs,
        Existing = hub.HasChargerKw || charging.Chargers.Contains(hub.Id),
    };

    /// <summary>The least seconds from terminal to terminal, in line order and back, for a request that has its defaults.</summary>
    public static (int There, int Back) LeastTripSeconds(this TimetableRequest full)
    {
        var dwelling = (full.Line.Hubs.Count - 2) * full.Parameters.DwellS;
        return (dwelling + full.Line.Hubs.SkipLast(1).Sum(hub => hub.RunToNextS), dwelling + full.Line.Hubs.SkipLast(1).Sum(hub => hub.RunFromNextS));
    }

    /// <summary>Equal for requests that differ only in the sidings that they allow.</summary>
    public static TimetableRequest Family(this TimetableRequest request)
    {
        var family = new TimetableRequest
        {
            Line = new Line { Hubs = { request.Line.Hubs } },
            Parameters = request.Parameters,
            Objective = request.Objective,
            Charging = request.Charging,
            Delays = request.Delays,
        }.WithDefaults();
        family.Parameters.ClearMaxSidings();
        return family;
    }

    /// <summary>The few best of a family's plans that a request allows.</summary>
    public static IEnumerable<TimetablePlan> Allowed(this TimetableRequest request, IEnumerable<TimetablePlan> family)
    {
        var full = request.WithDefaults();
        return family
            .Where(plan => plan.Trips.Count > 0 && plan.Sidings.All(full.Line.Sidings.Contains)
                && plan.Sidings.Count(siding => !siding.Existing) <= full.Parameters.MaxSidings)
            .OrderBy(plan => (plan.Objective, plan.Sidings.Count)).Take(4);
    }
}
