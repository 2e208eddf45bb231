using RailDrt.Common.Problems;
using RailDrt.Common.Settings;
using RailDrt.Demand.Matrices;

namespace RailDrt.Demand;

/// <summary>Turns the <c>demand</c> block of a study into passengers an hour between the stations of a network.</summary>
internal static class DemandBuilder
{
    /// <summary>Demand with at least one pair, or null after errors.</summary>
    public static DemandMatrix? Build(Network network, DemandSource source, InputFiles files, ProblemList problems)
    {
        var errors = problems.ErrorCount;
        source.CheckRanges("demand", problems);
        CheckKeys(source, problems);
        if (problems.ErrorCount > errors)
        {
            return null;
        }

        var settings = source.WithPresets();
        var demand = source.HasMatrix ? MatrixReader.Read(network, settings, files, problems) : DemandModels.Spread(network, settings, problems);
        if (demand is not null)
        {
            Connectivity.Check(network, demand, problems);
        }

        return problems.ErrorCount > errors ? null : demand;
    }

    /// <summary>The same from booking requests. Their hubs are found among the stations as those of a matrix are.</summary>
    public static DemandMatrix? FromBookings(Network network, DemandSource source, ObservedDemand observed, ProblemList problems)
    {
        var (errors, place) = (problems.ErrorCount, Place.OfKey("demand.bookings"));
        var tally = new TripTally(network, "demand.bookings", problems);
        foreach (var pair in observed.Pairs)
        {
            tally.Add(pair.Origin, place, pair.Destination, place, pair.Passengers);
        }

        problems.Note("observed_demand", place,
            $"{observed.Pairs.Sum(pair => pair.Passengers):N0} passengers asked to travel in {Wording.Count(observed.Hours, "hour")}.");
        var demand = tally.Finish(source.WithPresets().Scale / Math.Max(1, observed.Hours), expectTrips: true);
        Connectivity.Check(network, demand, problems);
        return problems.ErrorCount > errors ? null : demand;
    }

    public static DemandSummary Summarise(DemandMatrix demand) => new()
    {
        Pairs = demand.Rows.Sum(row => row.Destinations.Count),
        PassengersPerHour = demand.Rows.Sum(row => row.PassengersPerHour.Sum()),
        BusiestPairPassengersPerHour = demand.Rows.Max(row => row.PassengersPerHour.Max()),
    };

    private static void CheckKeys(DemandSource source, ProblemList problems)
    {
        if (source.Bookings.Count > 0)
        {
            problems.Error("needs_platform", Place.OfKey("demand.bookings"), "Bookings are kept by a platform.",
                "Run the study with --server. Or give as demand.matrix the demand.csv that `raildrt replay` writes.");
        }
        else if (!source.HasMatrix && source.Model == DemandModel.Unspecified)
        {
            problems.Error("missing_key", Place.OfKey("demand"), "The demand has neither a model nor a matrix.",
                "Give demand.model with demand.passengers_per_hour, or demand.matrix.");
        }
        else if (!source.HasMatrix && !source.HasPassengersPerHour)
        {
            problems.Error("missing_key", Place.OfKey("demand"), "The model has no passengers to spread.", "Give demand.passengers_per_hour.");
        }
    }
}
