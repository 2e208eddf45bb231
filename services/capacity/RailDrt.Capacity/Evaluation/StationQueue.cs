using MathNet.Numerics;

namespace RailDrt.Capacity.Evaluation;

/// <summary>The waits at a station, formula by formula as docs/capacity.md gives them.</summary>
internal static class StationQueue
{
    /// <summary>The chance that a vehicle must wait, for an offered load below a possibly fractional number of platforms.</summary>
    public static double ErlangC(double load, double platforms)
    {
        // Erlang B for the fraction from the incomplete gamma function, then its recurrence, which is stable at any load.
        // For a large load the gamma function underflows; the recurrence forgets its start, so any start below the load will do.
        var servers = platforms - Math.Floor(platforms);
        var blocking = load > 500 ? 1 : Math.Pow(load, servers) * Math.Exp(-load) / SpecialFunctions.GammaUpperIncomplete(servers + 1, load);
        for (var step = 0; step < Math.Floor(platforms); step++)
        {
            blocking = load * blocking / (++servers + load * blocking);
        }

        return blocking / (1 - load / platforms * (1 - blocking));
    }

    /// <summary>Fills in the utilisation and the waits from the platforms and the flows.</summary>
    /// <returns>False if the platforms cannot carry the load.</returns>
    public static bool TryFill(StationPlan station, CapacityParameters parameters)
    {
        var (stopping, passing, platforms) = (station.ArrivingVph + station.DepartingVph, station.ThroughVph, station.Platforms);
        var load = (stopping * parameters.StopServiceS + passing * parameters.ThroughServiceS) / 3600;
        if (load == 0 || platforms <= load)
        {
            return load == 0;
        }

        var serviceHours = load / (stopping + passing);
        var baseWait = ErlangC(load, platforms) * serviceHours / platforms;
        (station.Utilisation, station.NeedsOvertaking) = (load / platforms, platforms > 2 && passing > 0 && stopping > 0);
        var passingWait = baseWait / (platforms > 2 ? 1 - passing * serviceHours / platforms : 1 - station.Utilisation);
        station.PassingWaitS = 3600 * passingWait;
        station.StoppingWaitS = 3600 * (platforms > 2 ? passingWait / (1 - station.Utilisation) : passingWait);
        return true;
    }
}
