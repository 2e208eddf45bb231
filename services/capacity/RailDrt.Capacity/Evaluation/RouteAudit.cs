namespace RailDrt.Capacity.Evaluation;

/// <summary>Checks that routes follow the links and give every pair exactly its vehicles, and adds them up into a plan.</summary>
internal sealed class RouteAudit(Network network, CapacityParameters parameters, CapacityPlan plan)
{
    private double _passengerSecondsWaiting;

    public void Run(DemandMatrix demand, IReadOnlyList<Route> routes)
    {
        CountFlows(routes);
        var byOrigin = routes.ToLookup(route => route.Stations[0]);
        var wanted = demand.Rows.ToDictionary(row => row.Origin);
        var vehicles = new double[network.Stations.Count];
        for (var origin = 0; origin < vehicles.Length; origin++)
        {
            foreach (var route in byOrigin[origin])
            {
                vehicles[route.Stations[^1]] += route.VehiclesPerHour;
            }

            CheckPairs(wanted.GetValueOrDefault(origin) ?? new DemandRow(), vehicles);
            if (Array.FindIndex(vehicles, left => left != 0) is >= 0 and var destination)
            {
                throw new InvalidPlanException($"Vehicles run from {Id(origin)} to {Id(destination)}, where nobody travels.");
            }
        }

        plan.Totals.MeanWaitS = _passengerSecondsWaiting / plan.Stations.Sum(station => station.ServedPassengers);
    }

    private void CountFlows(IReadOnlyList<Route> routes)
    {
        var byStart = network.Links.Select((link, index) => (link.From, link.To, link.LengthKm, Plan: plan.Links[index])).ToLookup(link => link.From);
        var onward = plan.Stations.Select((_, station) => byStart[station].ToArray()).ToArray();
        var lastVisitor = new Route?[onward.Length];
        var (detours, passed) = (new DetourTally(network, plan), new List<LinkPlan>());
        foreach (var route in routes)
        {
            var (stations, vehicles) = (route.Stations, route.VehiclesPerHour);
            if (stations.Count < 2 || !(vehicles > 0))
            {
                throw new InvalidPlanException("A route has no links or no vehicles.");
            }

            var (at, km) = (stations[0], 0.0);
            passed.Clear();
            lastVisitor[at] = route;
            plan.Stations[at].DepartingVph += vehicles;
            plan.Stations[stations[^1]].ArrivingVph += vehicles;
            for (var step = 1; step < stations.Count; step++)
            {
                var (next, choice) = (stations[step], 0);
                while (choice < onward[at].Length && onward[at][choice].To != next)
                {
                    choice++;
                }

                if (choice == onward[at].Length || ReferenceEquals(lastVisitor[next], route))
                {
                    throw new InvalidPlanException($"A route goes from {Id(at)} to {Id(next)}, with no link or for the second time.");
                }

                onward[at][choice].Plan.FlowVph += vehicles;
                km += onward[at][choice].LengthKm;
                passed.Add(onward[at][choice].Plan);
                plan.Stations[next].ThroughVph += step < stations.Count - 1 ? vehicles : 0;
                lastVisitor[at = next] = route;
            }

            detours.Count(route, km, passed);
        }
    }

    /// <summary>Ticks each pair's vehicles off <paramref name="vehicles"/>.</summary>
    private void CheckPairs(DemandRow row, double[] vehicles)
    {
        var unserved = new DemandRow { Origin = row.Origin };
        for (var i = 0; i < row.Destinations.Count; i++)
        {
            var (destination, passengers) = (row.Destinations[i], row.PassengersPerHour[i]);
            var loads = passengers / (parameters.LoadFactor * parameters.Seats);
            var due = loads + 1e-9 < parameters.MinDeparturesPerHour ? 0
                : parameters.WholeDepartures ? Math.Round(loads + 1e-9, MidpointRounding.AwayFromZero) : loads;
            if (Math.Abs(vehicles[destination] - due) > 1e-9 * due)
            {
                throw new InvalidPlanException($"{Id(row.Origin)} to {Id(destination)} has {vehicles[destination]} vehicles an hour, and should have {due}.");
            }

            vehicles[destination] = 0;
            if (due > 0)
            {
                plan.Totals.ServedPairs++;
                _passengerSecondsWaiting += passengers * 1800 / due;
                plan.Stations[row.Origin].ServedPassengers += passengers;
            }
            else
            {
                plan.Totals.UnservedPairs++;
                plan.Stations[row.Origin].UnservedPassengers += passengers;
                unserved.Destinations.Add(destination);
                unserved.PassengersPerHour.Add(passengers);
            }
        }

        if (unserved.Destinations.Count > 0)
        {
            plan.Unserved.Rows.Add(unserved);
        }
    }

    private string Id(int station) => network.Stations[station].Id;
}
