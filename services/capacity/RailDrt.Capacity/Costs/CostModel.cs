using RailDrt.Capacity.Routing;

namespace RailDrt.Capacity.Costs;

/// <summary>What one of each thing costs for an hour.</summary>
internal sealed record UnitCosts(double TrackKm, double Platform, double VehicleKm, double VehicleHour)
{
    public static UnitCosts Of(CapacityParameters parameters)
    {
        var hours = parameters.DepreciationYears * 8760;
        var platformSize = 1 + parameters.PlatformCostSeatShare * (parameters.Seats / 24.0 - 1);
        return new UnitCosts(
            TrackKm: parameters.TrackCostPerKm / hours,
            Platform: parameters.PlatformCost * platformSize / hours,
            VehicleKm: parameters.CostPerSeatKm * parameters.Seats,
            VehicleHour: parameters.ValueOfTime * parameters.LoadFactor * parameters.Seats);
    }
}

/// <summary>The cost of a plan as the search sees it: a constant, and a term for each element.</summary>
internal sealed class CostModel
{
    public CostModel(Network source, FlowNetwork network, CapacityParameters parameters, Sizing sizing)
    {
        double Least(double stated) => sizing == Sizing.Integer ? Math.Max(1, Math.Ceiling(stated)) : stated;
        var units = UnitCosts.Of(parameters);
        var links = network.LinkRows.Select(row => source.Links[row]).Select(link => new LinkElement(link, parameters, units)
        {
            Existing = link.ExistingTracks,
            Floor = Math.Max(link.ExistingTracks, Least(parameters.MinTracks)),
        });
        var stations = network.StationRows.Select((row, v) => new StationElement(network.ArrivingVph[v], network.DepartingVph[v], parameters, units)
        {
            Existing = source.Stations[row].ExistingPlatforms,
            Floor = Math.Max(source.Stations[row].ExistingPlatforms, Least(parameters.MinPlatforms)),
        });
        Elements = [.. links, .. stations];
        DwellCost = network.DepartingVph.Sum() * 2 * parameters.DwellS / 3600 * units.VehicleHour;
    }

    public Element[] Elements { get; }

    /// <summary>Passengers' time at both ends of their trips, which no choice changes.</summary>
    public double DwellCost { get; }

    public double[] Capacities(Sizing sizing, double[] loads) => [.. Elements.Zip(loads, (element, load) => element.CapacityFor(sizing, load))];

    public double Cost(double[] loads, Sizing sizing) => Cost(loads, Capacities(sizing, loads));

    public CostCurve[] FixedCurves(double[] capacities) => [.. Elements.Zip(capacities, (element, capacity) => element.FixedCurve(capacity))];

    public double Cost(double[] loads, double[] capacities) => DwellCost + Elements.Select((element, i) => element.Cost(loads[i], capacities[i])).Sum();
}
