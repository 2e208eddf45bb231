using RailDrt.Common.Settings;

namespace RailDrt.Capacity.Evaluation;

/// <summary>
/// Checks a plan and prices it from its routes and capacities alone. Nothing in this folder uses the search, and the search uses
/// nothing here; an architecture test holds that.
/// </summary>
internal static class PlanEvaluator
{
    /// <exception cref="InvalidPlanException">The design breaks a rule of the model.</exception>
    public static CapacityPlan Evaluate(CapacityRequest request, PlanDesign design)
    {
        var (network, parameters) = (request.Network, request.Parameters.WithPresets());
        var plan = new CapacityPlan
        {
            Links = { design.Tracks.Select(tracks => new LinkPlan { Tracks = tracks }) },
            Stations = { design.Platforms.Select(platforms => new StationPlan { Platforms = platforms }) },
            Routes = { design.Routes },
            Totals = new ServiceTotals(),
            Unserved = new DemandMatrix(),
        };
        new RouteAudit(network, parameters, plan).Run(request.Demand, design.Routes);

        foreach (var (link, planned) in network.Links.Zip(plan.Links))
        {
            var name = $"The link from {network.Stations[link.From].Id} to {network.Stations[link.To].Id}";
            CheckCapacity(name, planned.Tracks, link.ExistingTracks, parameters.MinTracks, request.Sizing);
            AddLink(link, planned, parameters, plan.Totals);
        }

        foreach (var (station, planned) in network.Stations.Zip(plan.Stations))
        {
            CheckCapacity($"The station {station.Id}", planned.Platforms, station.ExistingPlatforms, parameters.MinPlatforms, request.Sizing);
            AddStation(station, planned, parameters, plan.Totals);
        }

        plan.Totals.Fleet = parameters.FleetFactor * plan.Totals.VehicleHours;
        plan.Totals.SeatKm = parameters.Seats * plan.Totals.VehicleKm;
        plan.Totals.SpeedKmh = plan.Totals.VehicleKm / plan.Totals.VehicleHours;
        plan.Totals.MeanRideS = 3600 * plan.Totals.VehicleHours / plan.Totals.Departures;
        plan.Costs = Price(network, plan, parameters);
        return double.IsFinite(plan.Costs.Total) ? plan : throw new InvalidPlanException("A link with flow has too few tracks for a finite cost.");
    }

    private static void CheckCapacity(string name, double capacity, int existing, double least, Sizing sizing)
    {
        var isAllowed = sizing == Sizing.Fixed ? capacity == existing
            : capacity >= Math.Max(existing, least) && (sizing is not (Sizing.Rounded or Sizing.Integer) || double.IsInteger(capacity))
                && (sizing != Sizing.Integer || capacity >= 1);
        if (!isAllowed)
        {
            throw new InvalidPlanException($"{name} has a capacity of {capacity}, which its sizing does not allow.");
        }
    }

    private static void AddLink(Link link, LinkPlan planned, CapacityParameters parameters, ServiceTotals totals)
    {
        planned.Utilisation = planned.FlowVph > 0 ? planned.FlowVph / (planned.Tracks * parameters.TrackCapacityVph) : 0;
        var congestion = Math.Exp(parameters.CongestionSteepness * (planned.Utilisation - parameters.CongestionMidpoint));
        var hours = link.LengthKm / (link.HasSpeedKmh ? link.SpeedKmh : parameters.SpeedKmh) * (1 + congestion);
        planned.RunS = 3600 * hours;
        totals.VehicleHours += planned.FlowVph * hours;
        totals.VehicleKm += planned.FlowVph * link.LengthKm;
        totals.TrackKm += planned.Tracks * link.LengthKm;
    }

    private static void AddStation(Station station, StationPlan planned, CapacityParameters parameters, ServiceTotals totals)
    {
        if (!StationQueue.TryFill(planned, parameters))
        {
            throw new InvalidPlanException($"The station {station.Id} cannot carry its load on {planned.Platforms} platforms.");
        }

        var seconds = planned.ThroughVph * planned.PassingWaitS + planned.ArrivingVph * planned.StoppingWaitS + planned.DepartingVph * 2 * parameters.DwellS;
        totals.VehicleHours += seconds / 3600;
        totals.Platforms += planned.Platforms;
        totals.Departures += planned.DepartingVph;
        totals.ServedPassengers += planned.ServedPassengers;
        totals.UnservedPassengers += planned.UnservedPassengers;
    }

    private static HourlyCosts Price(Network network, CapacityPlan plan, CapacityParameters parameters)
    {
        var addedTrackKm = network.Links.Zip(plan.Links, (link, planned) => link.LengthKm * (planned.Tracks - link.ExistingTracks)).Sum();
        var addedPlatforms = network.Stations.Zip(plan.Stations, (station, planned) => planned.Platforms - station.ExistingPlatforms).Sum();
        var (share, lifeHours) = (parameters.PlatformCostSeatShare, parameters.DepreciationYears * 8760);
        var perPlatform = parameters.PlatformCost * (1 - share + share * parameters.Seats / 24);
        foreach (var (link, planned) in network.Links.Zip(plan.Links))
        {
            planned.BuildCost = link.LengthKm * (planned.Tracks - link.ExistingTracks) * parameters.TrackCostPerKm;
        }

        foreach (var (station, planned) in network.Stations.Zip(plan.Stations))
        {
            planned.BuildCost = (planned.Platforms - station.ExistingPlatforms) * perPlatform;
        }

        plan.Additions = new Additions
        {
            TrackKm = addedTrackKm,
            Platforms = addedPlatforms,
            BuildCost = addedTrackKm * parameters.TrackCostPerKm + addedPlatforms * perPlatform,
        };
        var costs = new HourlyCosts
        {
            Passenger = parameters.ValueOfTime * parameters.LoadFactor * parameters.Seats * plan.Totals.VehicleHours,
            Track = addedTrackKm * parameters.TrackCostPerKm / lifeHours,
            Platform = addedPlatforms * perPlatform / lifeHours,
            Operating = parameters.CostPerSeatKm * plan.Totals.SeatKm,
        };
        costs.Total = costs.Passenger + costs.Track + costs.Platform + costs.Operating;
        return costs;
    }
}
