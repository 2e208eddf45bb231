using RailDrt.Catalog.Lines;
using RailDrt.Catalog.Networks;
using RailDrt.Common.Problems;

namespace RailDrt.Catalog.Tests;

public class UnitTests
{
    private static (Network Network, ProblemList Problems) Gmns(string nodes, double length, NetworkSource source = null)
    {
        var problems = new ProblemList();
        var files = Samples.Files(
            ("node.csv", $"node_id,name,x_coord,y_coord\n{nodes}"),
            ("link.csv", $"link_id,from_node_id,to_node_id,directed,length,free_speed\n1,1.0,2,1,{length},50"));
        return (NetworkReader.Read(new(source ?? new()) { Stations = "node.csv", Links = "link.csv" }, files, problems), problems);
    }

    [Theory]
    [InlineData(2500, 50)]
    [InlineData(2.5, 50)]
    [InlineData(1.55343, 80.47)]
    public void GMNS_lengths_get_the_unit_that_the_coordinates_show(double length, double speedKmh)
    {
        var (network, problems) = Gmns("1,,5.001,50\n2,,5.001,50.02", length);
        Assert.Equal((2.5, speedKmh), (Math.Round(network.Links.Single().LengthKm, 3), Math.Round(network.Links[0].SpeedKmh, 2)));
        Assert.Contains(problems, problem => problem.Message.Contains("network.length_unit"));
    }

    [Fact]
    public void Coordinates_and_lengths_that_show_no_unit_need_the_settings()
    {
        const string Nodes = "1,,155000,463000\n2,,158000,467000";
        Assert.Equal(["coordinate_unit", "length_unit"],
            Gmns(Nodes, 6).Problems.Where(problem => problem.Code == "ambiguous_unit").Select(problem => problem.Remedy.Split('.', ' ')[2]));
        Assert.Equal(158, Gmns(Nodes, 6, new() { CoordinateUnit = LengthUnit.M }).Network.Stations[1].Plane.XKm);
    }

    [Theory]
    [InlineData("A,373+345", 373.345)]
    [InlineData("A,373.5 km", 373.5)]
    [InlineData(",[km]\nA,373", 373.0)]
    [InlineData("A,373+3", null)]
    [InlineData("A,373 mi", null)]
    public void A_kilometre_point_may_be_written_as_railways_do(string row, double? km) =>
        Assert.Equal(km, LineReader.Read(new() { Stops = "s" }, Samples.Files(("s", $"id,km\n{row}\nB,380")), [])?.Hubs[0].Km);
}
