using RailDrt.Capacity.Evaluation;
using static RailDrt.Capacity.Tests.Requests;

namespace RailDrt.Capacity.Tests;

public class WorkedExampleTests
{
    private static CapacityRequest Shuttle(double vehicles) => new()
    {
        Network = Samples.NetworkOf((0, 1, 10)),
        Demand = Samples.DemandOf((0, 1, vehicles * Riders), (1, 0, vehicles * Riders)),
    };

    private static Route RouteOf(double vehicles, params int[] stations) => new() { Stations = { stations }, VehiclesPerHour = vehicles };

    [Theory]
    [InlineData(0.5, 1, 0.5)]
    [InlineData(1, 2, 1.0 / 3)]
    [InlineData(2, 3, 4.0 / 9)]
    [InlineData(3, 4, 27.0 / 53)]
    public void Erlang_C_at_whole_platforms_is_the_textbook_fraction(double load, double platforms, double expected) =>
        Assert.Equal(expected, StationQueue.ErlangC(load, platforms), 1e-12);

    [Fact]
    public void Erlang_C_nears_the_Halfin_Whitt_limit_at_a_large_load()
    {
        // With the load's square root to spare, the limit is 1 / (1 + Φ(1) / φ(1)).
        Assert.Equal(0.2234, StationQueue.ErlangC(10_000, 10_100.001), 0.002);
    }

    [Fact]
    public void A_two_station_line_costs_what_the_formulas_give()
    {
        // 22.5 vehicles each way offer each station a load of 45 · 80 / 3600 = 1. On 2 platforms Erlang C is 1/3,
        // so each waits (1/3) · 80 / 2 / (1 − 1/2) = 26.67 s. A link is 22.5 / 180 used, and takes 360 s · (1 + e^(11.13 · −0.751)).
        var request = Shuttle(22.5);
        request.Parameters = new CapacityParameters { WholeDepartures = false };

        var plan = PlanEvaluator.Evaluate(request, new PlanDesign([1, 1], [2, 2], [RouteOf(22.5, 0, 1), RouteOf(22.5, 1, 0)]));

        var hours = 45 * (360.0844 + 26.6667 + 40) / 3600;
        Assert.Equal(168 * hours, plan.Costs.Passenger, 0.001);
        Assert.Equal(20 * 50e6 / 262_800, plan.Costs.Track, 0.001);
        Assert.Equal(4 * 123.5e6 / 262_800, plan.Costs.Platform, 0.001);
        Assert.Equal(0.02 * 24 * 450, plan.Costs.Operating, 0.001);
        Assert.Equal(1.32 * hours, plan.Totals.Fleet, 0.001);
    }

    [Fact]
    public void Passing_vehicles_overtake_from_three_platforms()
    {
        // Load (72 · 80 + 288 · 5) / 3600 = 2, mean service 20 s, W₀ = (4/9) · 20 / 3.
        var station = new StationPlan { Platforms = 3, ArrivingVph = 36, DepartingVph = 36, ThroughVph = 288 };

        Assert.True(StationQueue.TryFill(station, new CapacityParameters { StopServiceS = 80, ThroughServiceS = 5 }));
        Assert.Equal(80.0 / 27 / (1 - 1.6 / 3), station.PassingWaitS, 1e-9);
        Assert.Equal(3 * station.PassingWaitS, station.StoppingWaitS, 1e-9);
    }

    [Fact]
    public void A_busy_link_is_sized_to_the_best_utilisation() => Assert.All(Shuttle(100).Solve().Links, link => Assert.Equal(0.686, link.Utilisation, 0.001));

    [Fact]
    public void Rounding_keeps_the_routes_and_rounds_capacities_up()
    {
        var request = Random(3);
        var continuous = request.Solve();
        request.Sizing = Sizing.Rounded;

        var rounded = request.Solve();

        Assert.Equal(continuous.Routes, rounded.Routes);
        Assert.Equal(continuous.Links.Select(link => Math.Ceiling(link.Tracks)), rounded.Links.Select(link => link.Tracks));
        Assert.Equal(continuous.Stations.Select(station => Math.Ceiling(station.Platforms)), rounded.Stations.Select(station => station.Platforms));
    }

    [Fact]
    public void A_detour_over_idle_track_beats_widening_the_shortest_route()
    {
        // A to B is 10 km direct and 12 km by C. Every link has a track anyway, and 200 vehicles are too many for one.
        var request = new CapacityRequest
        {
            Network = Samples.NetworkOf((0, 1, 10), (0, 2, 6), (2, 1, 6)),
            Demand = Samples.DemandOf((0, 1, 200 * Riders)),
            Parameters = new CapacityParameters { MinTracks = 1 },
        };

        var plan = request.Solve();

        var shortest = PlanEvaluator.Evaluate(request, new PlanDesign(
            [200 / (0.686 * 180), 1, 1, 1, 1, 1], [plan.Stations[0].Platforms, plan.Stations[1].Platforms, 1], [RouteOf(200, 0, 1)]));
        Assert.InRange(plan.Routes.Single(route => route.Stations.Count == 3).VehiclesPerHour, 70, 110);
        Assert.True(plan.Costs.Total < shortest.Costs.Total - 500);
    }

    [Theory]
    [InlineData(3, 3)]
    [InlineData(3.49, 3)]
    [InlineData(3.5, 4)]
    public void Departures_round_half_up(double wanted, double run) => Assert.Equal(run, Shuttle(wanted).Solve().Links[0].FlowVph);

    [Fact]
    public void Demand_under_the_minimum_frequency_gives_no_plan_of_zeros()
    {
        var plan = Shuttle(2.9).Solve();

        Assert.Equal((SolveStatus.Infeasible, null, "nobody_served"), (plan.Status, plan.Costs, plan.Problems.Single().Code));
    }

    [Theory]
    [InlineData(9, 1, 2, "should have")]
    [InlineData(10, 0.05, 2, "does not allow")]
    [InlineData(10, 1, 0.4, "cannot carry")]
    public void The_evaluator_refuses_a_wrong_plan(double vehicles, double tracks, double platforms, string said)
    {
        var request = Shuttle(10);
        request.Parameters = new CapacityParameters { MinPlatforms = 0 };
        var design = new PlanDesign([tracks, 1], [platforms, 2], [RouteOf(vehicles, 0, 1), RouteOf(10, 1, 0)]);

        Assert.Contains(said, Assert.Throws<InvalidPlanException>(() => PlanEvaluator.Evaluate(request, design)).Message);
    }

    [Fact]
    public void The_evaluator_refuses_a_route_with_no_link()
    {
        var request = new CapacityRequest { Network = Samples.NetworkOf((0, 1, 1), (1, 2, 1)), Demand = Samples.DemandOf((0, 2, 10 * Riders)) };

        Assert.Throws<InvalidPlanException>(() => PlanEvaluator.Evaluate(request, new PlanDesign([1, 1, 1, 1], [2, 2, 2], [RouteOf(10, 0, 2)])));
    }

    [Fact]
    public void Cancelling_gives_the_best_plan_so_far()
    {
        using var stop = new CancellationTokenSource();

        var plan = CapacitySolver.Solve(Random(5), _ => stop.Cancel(), stop.Token);

        Assert.Equal(SolveStatus.Cancelled, plan.Status);
        Assert.True(plan.Costs.Total > 0);
    }
}
