using RailDrt.Capacity.Routing;
using RailDrt.Common.Settings;

namespace RailDrt.Capacity.Tests;

public class PlanPropertyTests
{
    [Theory]
    [MemberData(nameof(Seeds.Twenty), MemberType = typeof(Seeds))]
    public void Flow_is_conserved_and_demand_is_served_or_reported(int seed)
    {
        var request = Requests.Random(seed);

        var plan = request.Solve();

        var flows = request.Network.Links.Zip(plan.Links).ToList();
        foreach (var (index, station) in plan.Stations.Index())
        {
            Assert.Equal(station.ThroughVph + station.ArrivingVph, flows.Where(link => link.First.To == index).Sum(link => link.Second.FlowVph), 1e-6);
            Assert.Equal(station.ThroughVph + station.DepartingVph, flows.Where(link => link.First.From == index).Sum(link => link.Second.FlowVph), 1e-6);
        }

        var served = plan.Routes.Select(route => (route.Stations[0], route.Stations[^1])).Distinct();
        Assert.Equal(request.Demand.Pairs().Select(pair => (pair.From, pair.To)).Order(),
            served.Concat(plan.Unserved.Pairs().Select(pair => (pair.From, pair.To))).Order());
        Assert.Equal(request.Demand.Pairs().Sum(pair => pair.Passengers), plan.Totals.ServedPassengers + plan.Totals.UnservedPassengers, 1e-6);
    }

    [Theory]
    [MemberData(nameof(Seeds.Twenty), MemberType = typeof(Seeds))]
    public void Renaming_and_reordering_change_no_cost(int seed)
    {
        var (request, random) = (Requests.Random(seed), new Random(seed));
        if (seed % 3 == 0)
        {
            request.Network.Stations.ToList().ForEach(station => station.ClearPosition());
        }

        var place = Enumerable.Range(0, request.Network.Stations.Count).OrderBy(_ => random.Next()).ToArray();
        var shuffled = new CapacityRequest(request)
        {
            Network = new Network
            {
                Stations = { request.Network.Stations.Index().OrderBy(station => place[station.Index])
                    .Select(station => new Station(station.Item) { Id = $"N{random.Next()}" }) },
                Links = { request.Network.Links.OrderBy(_ => random.Next()).Select(link => new Link(link) { From = place[link.From], To = place[link.To] }) },
            },
            Demand = Samples.DemandOf(
                request.Demand.Pairs().OrderBy(_ => random.Next()).Select(pair => (place[pair.From], place[pair.To], pair.Passengers)).ToList()),
        };

        Assert.Equal(1, shuffled.Solve().Costs.Total / request.Solve().Costs.Total, 1e-9);
    }

    [Theory]
    [MemberData(nameof(Seeds.Twenty), MemberType = typeof(Seeds))]
    public void The_plan_costs_no_more_than_shortest_routes(int seed)
    {
        var request = Requests.Random(seed);
        var problem = new CapacityProblem(request);
        double[] km = [.. problem.Network.LinkRows.Select(row => request.Network.Links[row].LengthKm), .. new double[problem.Network.StationCount]];

        var shortest = problem.Realise(new Flows(problem.Network, km), loads => problem.Model.Capacities(request.Sizing, loads));

        Assert.InRange(request.Solve().Costs.Total, 0, shortest.Costs.Total * (1 + 1e-9));
    }

    [Theory]
    [MemberData(nameof(Seeds.Twenty), MemberType = typeof(Seeds))]
    public void Parameters_at_the_ends_of_their_ranges_give_a_checked_plan(int seed)
    {
        var random = new Random(seed);
        for (var trial = 0; trial < 16; trial++)
        {
            var request = Requests.Random(random.Next(), mostStations: 5);
            (request.Parameters.MinDeparturesPerHour, request.Parameters.WholeDepartures) = (0, false);
            var keys = SettingKey.Of(CapacityParameters.Descriptor).Where(key => key.About.HasMax && key.Name != "min_departures_per_hour").ToArray();
            foreach (var key in random.GetItems(keys, 3))
            {
                key.Field.Accessor.SetValue(request.Parameters, key.Parse(SettingKey.Format(random.Next(2) == 0 ? key.About.Min : key.About.Max)));
            }

            (request.Sizing, request.TimeLimitS) = ((Sizing)(1 + trial % 4), 0.05);
            request.Routing = trial % 5 == 0 ? Contracts.Capacity.V1.Routing.UserEquilibrium : default;
            request.Network.Links.ToList().ForEach(link => link.ExistingTracks = random.Next(trial % 4 * 3));
            request.Network.Stations.ToList().ForEach(station => station.ExistingPlatforms = random.Next(trial % 4 * 12));
            var plan = request.Solve();

            Assert.True(plan.Costs?.Total > 0 || (plan.Status == SolveStatus.Infeasible && (request.Sizing == Sizing.Fixed || trial % 5 == 0)),
                $"{request.Parameters}: {plan.Problems}");
        }
    }
}
