using RailDrt.Common.Tables;

namespace RailDrt.Studies.Outputs;

/// <summary>Inputs as the tidy tables that give them again. A column with nothing in it is left out.</summary>
internal static class InputTables
{
    public static IEnumerable<OutputTable> Of(Network network)
    {
        yield return Filled(OutputTable.Of("stations", network.Stations,
            ("id", station => station.Id), ("name", station => station.Name), ("lat", station => station.Geo?.Lat), ("lon", station => station.Geo?.Lon),
            ("x_km", station => station.Plane?.XKm), ("y_km", station => station.Plane?.YKm), ("weight", station => station.HasWeight ? station.Weight : null),
            ("platforms", station => station.ExistingPlatforms > 0 ? station.ExistingPlatforms : null)));
        var links = network.Links.ToDictionary(link => (link.From, link.To));
        Link? Back(Link link) => links.GetValueOrDefault((link.To, link.From));
        yield return Filled(
            OutputTable.Of("links", network.Links.Where(link => link.From < link.To || !new Link(link) { From = link.To, To = link.From }.Equals(Back(link))),
                ("from", link => network.Stations[link.From].Id), ("to", link => network.Stations[link.To].Id), ("length_km", link => link.LengthKm),
                ("speed_kmh", link => link.HasSpeedKmh ? link.SpeedKmh : null), ("tracks", link => link.ExistingTracks > 0 ? link.ExistingTracks : null),
                ("one_way", link => Back(link) is null ? true : null)));
        yield return new("aliases", ["alias", "id"],
            network.Stations.SelectMany(station => station.Aliases.Select(alias => new object?[] { alias, station.Id })));
    }

    public static OutputTable Of(string name, Network network, DemandMatrix demand) =>
        new(name, ["origin", "destination", "passengers"], demand.Rows.SelectMany(row =>
            row.Destinations.Zip(row.PassengersPerHour,
                (to, passengers) => new object?[] { network.Stations[row.Origin].Id, network.Stations[to].Id, passengers })));

    public static IEnumerable<OutputTable> Of(Line line)
    {
        yield return Filled(OutputTable.Of("stops", line.Hubs,
            ("id", hub => hub.Id), ("name", hub => hub.Name), ("km", hub => hub.Km), ("lat", hub => hub.Geo?.Lat), ("lon", hub => hub.Geo?.Lon),
            ("run_to_next_s", hub => hub.HasRunToNextS ? hub.RunToNextS : null), ("run_from_next_s", hub => hub.HasRunFromNextS ? hub.RunFromNextS : null),
            ("capacity", hub => hub.HasCapacity ? hub.Capacity : null),
            ("charger_kw", hub => hub.HasChargerKw ? hub.ChargerKw : null), ("plugs", hub => hub.HasPlugs ? hub.Plugs : null)));
        yield return Of(line.SidingsAnywhere ? [] : line.Sidings);
    }

    public static OutputTable Of(IEnumerable<Siding> sidings) => OutputTable.Of("sidings", sidings,
        ("id", siding => siding.Id), ("km", siding => siding.Km),
        ("capacity", siding => siding.HasCapacity ? siding.Capacity : null), ("existing", siding => siding.Existing));

    private static OutputTable Filled(OutputTable table)
    {
        var rows = table.Rows.ToList();
        var used = Enumerable.Range(0, table.Headings.Count).Where(column => rows.Exists(row => row[column] is not (null or ""))).ToList();
        return new OutputTable(table.Name, used.ConvertAll(column => table.Headings[column]), rows.Select(row => used.Select(column => row[column]).ToArray()));
    }
}
