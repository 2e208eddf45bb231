using RailDrt.Common.Problems;

namespace RailDrt.Demand.Tests;

public class DemandTests
{
    private readonly ProblemList _problems = [];
    private readonly Network _network = Samples.NetworkOf((0, 1, 1), (1, 2, 2));

    public DemandTests()
    {
        foreach (var (station, x) in _network.Stations.Zip([0, 1, 3]))
        {
            station.Plane = new PlanePoint { XKm = x };
        }
    }

    private double[] Spread(DemandModel model, double total) =>
        DemandBuilder.Build(_network, new DemandSource { Model = model, PassengersPerHour = total }, new(), _problems)
            ?.Pairs().Select(pair => Math.Round(pair.Passengers, 9)).ToArray();

    private DemandMatrix Read(string text, MatrixAxis origins = MatrixAxis.Rows, double scale = 1) =>
        DemandBuilder.Build(_network, new DemandSource { Matrix = "od.csv", Origins = origins, Scale = scale }, Samples.Files(("od.csv", text)), _problems);

    [Fact]
    public void Gravity_is_weights_over_distance_squared()
    {
        // With C weighing 2: AB 1/1, AC 2/9 and BC 2/4, which are as 18 : 4 : 9.
        _network.Stations[2].Weight = 2;

        Assert.Equal([18, 4, 18, 9, 4, 9], Spread(DemandModel.Gravity, 62));
    }

    [Fact]
    public void Closeness_adds_the_inverse_distances_of_both_ends()
    {
        // The stations are 4, 3 and 5 km from all others, so their closeness is as 15 : 20 : 12.
        Assert.Equal([35, 27, 35, 32, 27, 32], Spread(DemandModel.Closeness, 188));
    }

    [Fact]
    public void Uniform_is_even() => Assert.Equal([10, 10, 10, 10, 10, 10], Spread(DemandModel.Uniform, 60));

    [Fact]
    public void Gravity_refuses_two_stations_at_one_place()
    {
        _network.Stations[1].Plane = _network.Stations[0].Plane;

        Assert.Null(Spread(DemandModel.Gravity, 60));
        Assert.Equal("same_place", Assert.Single(_problems).Code);
    }

    [Theory]
    [InlineData("origin,destination,passengers\nA,B,10\nC,A,4\n", MatrixAxis.Rows)]
    [InlineData("From;To;Trips\nC;A;4\nA;A;99\nA;B;10\nZ;A;0\n", MatrixAxis.Rows)]
    [InlineData(",A,B,C\nA,XXX,10,0\nB,0,,0\nC,4,0,XXX\n", MatrixAxis.Rows)]
    [InlineData("October\n,C,A,B,Total\nB,0,10,,10\nA,4,,0,4\nC,,0,0,0\nTotal,4,10,0,14\n", MatrixAxis.Columns)]
    [InlineData("C,B,A,Station,Remarks\n0,10,0,A,checked\n0,0,0,B,\n0,0,4,C,a guess\n", MatrixAxis.Rows)]
    [InlineData("origin,destination,passengers\n,,-\nA,B,10\nC,A,4\n", MatrixAxis.Rows)]
    public void Long_and_square_matrices_agree(string text, MatrixAxis origins) => Assert.Equal([(0, 1, 5.0), (2, 0, 2.0)], Read(text, origins, 0.5).Pairs());

    [Fact]
    public void An_unknown_station_comes_with_its_trips_and_the_nearest_name()
    {
        _network.Stations[1].Name = "Berkeley";

        Assert.Null(Read("origin,destination,passengers\nA,Berkley,10\nBerkley,C,5\nA,Berkeley,1\n"));
        var problem = Assert.Single(_problems);
        Assert.Contains("15 trips", problem.Message);
        Assert.Contains("'Berkeley'", problem.Remedy);
    }

    [Fact]
    public void Demand_against_a_one_way_link_is_not_connected()
    {
        _network.Links.RemoveAt(3);

        Assert.NotNull(Read("origin,destination,passengers\nA,C,10\n"));
        Assert.Null(Read("origin,destination,passengers\nA,C,10\nC,A,7\n"));
        Assert.Contains("'C' to 'A'", Assert.Single(_problems).Message);
    }

    [Theory]
    [InlineData("origin,destination,passengers\nA,B,-1\n", "out_of_range")]
    [InlineData("origin,destination,passengers\nA,B,0\n", "no_demand")]
    [InlineData("origin,destination\nA,B\n", "missing_column")]
    public void A_matrix_without_usable_trips_is_refused(string text, string code)
    {
        Assert.Null(Read(text));
        Assert.Equal(code, Assert.Single(_problems).Code);
    }
}
