using static RailDrt.Capacity.Tests.Requests;

namespace RailDrt.Capacity.Tests;

public class ExistingNetworkTests
{
    /// <summary>From A to D by B (10 km) or by C (20 km), on one track each. Passing takes a platform for 36 s, so one takes 100 an hour.</summary>
    private static CapacityRequest TwoWays(double vehicles, int platformsAtEnds = 9)
    {
        var network = Samples.NetworkOf((0, 1, 5), (1, 3, 5), (0, 2, 10), (2, 3, 10));
        network.Links.ToList().ForEach(link => link.ExistingTracks = 1);
        network.Stations.ToList().ForEach(station => station.ExistingPlatforms = station.Id is "A" or "D" ? platformsAtEnds : 1);
        return new()
        {
            Network = network,
            Demand = Samples.DemandOf((0, 3, vehicles * Riders)),
            Parameters = new() { ThroughServiceS = 36 },
            Sizing = Sizing.Fixed,
        };
    }

    [Fact]
    public void Demand_that_fits_only_when_it_is_split_is_carried_with_nothing_added()
    {
        var plan = TwoWays(160).Solve();
        Assert.Equal((0, 2), (plan.Additions.BuildCost, plan.Routes.Count));
        Assert.Equal(200.0 / 160, plan.Bottleneck.DemandFactor, 0.005);
        Assert.Equal((10, plan.Totals.DetouredDepartures), (plan.Detours.Single().ExtraKm, plan.Stations[2].ThroughVph));
        Assert.Equal(1800.0 / 160, plan.Totals.MeanWaitS, 1e-9);
    }

    [Theory]
    [InlineData(201, 9, "'[BC]' fails first.* 99.[45]%")]
    [InlineData(100, 2, "'[AD]' has 2 platforms.* 2.22 busy")]
    [InlineData(100, 0, "'[AD]' has 0 platforms")]
    public void A_station_that_cannot_carry_its_load_is_named(double vehicles, int platformsAtEnds, string said)
    {
        var plan = TwoWays(vehicles, platformsAtEnds).Solve();
        Assert.Equal((SolveStatus.Infeasible, null), (plan.Status, plan.Costs));
        Assert.Matches(said, plan.Problems[0].Message);
    }

    [Fact]
    public void A_link_with_no_track_is_not_used()
    {
        var request = TwoWays(50);
        request.Network.Links[0].ExistingTracks = 0;
        Assert.Equal([0, 2, 3], request.Solve().Routes.Single().Stations);
        request.Network.Links[4].ExistingTracks = 0;
        Assert.Equal("not_connected", request.Solve().Problems.Single().Code);
    }

    [Fact]
    public void Selfish_routing_costs_more_in_Pigous_example()
    {
        // The long way is wide and the short one narrow. Selfish vehicles fill the short one until it is as slow: e^(k (u − u₀)) = 1.
        var request = TwoWays(200, platformsAtEnds: 30);
        request.Parameters = new() { ThroughServiceS = 0, CostPerSeatKm = 0 };
        request.Network.Links.Skip(4).ToList().ForEach(link => link.ExistingTracks = 1000);
        var optimum = request.Solve();
        var selfish = new CapacityRequest(request) { Routing = Contracts.Capacity.V1.Routing.UserEquilibrium }.Solve();
        Assert.Equal(0.876, selfish.Links[0].Utilisation, 1e-4);
        Assert.Equal(168 * 200 * (0.2 + 40 / 3600.0), selfish.Costs.Total, 1.0);
        Assert.Equal((SolveStatus.Optimal, optimum.Costs.Total), (optimum.Status, selfish.Equilibrium.SystemOptimumCost));
        Assert.InRange(selfish.Costs.Total / optimum.Costs.Total, 1.3, 1.4);
    }

    [Theory]
    [MemberData(nameof(Seeds.Twenty), MemberType = typeof(Seeds))]
    public void At_equilibrium_the_routes_of_a_pair_cost_their_vehicles_the_same(int seed)
    {
        var request = new CapacityRequest(Random(seed)) { Routing = Contracts.Capacity.V1.Routing.UserEquilibrium };
        request.Parameters.ThroughServiceS = 5;
        var plan = request.Solve();
        var links = request.Network.Links.Zip(plan.Links).ToDictionary(link => (link.First.From, link.First.To));
        double Own(Route route) =>
            route.Stations.Zip(route.Stations.Skip(1)).Sum(step => links[step].Second.RunS * 7 / 3600 + 0.02 * links[step].First.LengthKm)
                + route.Stations.Skip(1).SkipLast(1).Sum(station => plan.Stations[station].PassingWaitS * 7 / 3600);
        var excess = plan.Routes.GroupBy(route => (route.Stations[0], route.Stations[^1]))
            .Sum(pair => pair.Sum(route => route.VehiclesPerHour * (Own(route) - pair.Min(Own))));
        Assert.InRange(plan.Equilibrium.RelativeGap, 0, 1e-6);
        Assert.InRange(excess / plan.Routes.Sum(route => route.VehiclesPerHour * Own(route)), 0, 2e-6);
    }
}
