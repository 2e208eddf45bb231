using RailDrt.Catalog.Networks;
using RailDrt.Common.Problems;

namespace RailDrt.Catalog.Tests;

public class NetworkReaderTests
{
    private const string Stations = "id,x_km,y_km\nA,0,0\nB,3,4\nC,3,0\n";

    internal static (Network Network, ProblemList Problems) Read(InputFiles files)
    {
        var problems = new ProblemList();
        return (NetworkReader.Read(new NetworkSource { Stations = "stations.csv", Links = "links.csv" }, files, problems), problems);
    }

    private static (Network Network, ProblemList Problems) Read(string stations, string links) =>
        Read(Samples.Files(("stations.csv", stations), ("links.csv", links)));

    [Fact]
    public void A_row_is_both_directions_unless_one_way_or_listed_both_ways()
    {
        var (network, _) = Read(Stations, "from,to,length_km,one_way\nA,B,,\nB,C,4,yes\nA,C,3,\nC,A,7,\n");

        Assert.Equal([(0, 1, 5.0), (1, 0, 5.0), (1, 2, 4.0), (0, 2, 3.0), (2, 0, 7.0)], network.Links.Select(link => (link.From, link.To, link.LengthKm)));
    }

    [Fact]
    public void A_degree_of_latitude_is_111_km()
    {
        var (network, _) = Read("id,lat,lon\nA,50,4\nB,51,4\n", "from,to\nA,B\n");

        Assert.Equal(111.195, network.Links[0].LengthKm, 0.001);
    }

    [Fact]
    public void Ids_stay_text()
    {
        var (network, _) = Read("id\nNA\n007\n7\n", "from,to,length_km\nNA,007,1\n007,7.0,1\n");

        Assert.Equal(["NA", "007", "7"], network.Stations.Select(station => station.Id));
        Assert.Equal((1, 2), (network.Links[2].From, network.Links[2].To));
    }

    [Theory]
    [InlineData("A,X,1", "unknown_station", "to", "'X'")]
    [InlineData("A,B,0", "out_of_range", "length_km", "'0'")]
    [InlineData("A,B,-2", "out_of_range", "length_km", "'-2'")]
    [InlineData("A,B,NaN", "not_a_number", "length_km", "'NaN'")]
    [InlineData("A,B,1e999", "not_a_number", "length_km", "'1e999'")]
    [InlineData("A,A,1", "self_link", "to", "'A'")]
    [InlineData("B,C,2", "duplicate_link", "from", "line 2")]
    [InlineData(",B,2", "missing_value", "from", "empty")]
    public void A_bad_link_is_named_by_line_column_and_value(string row, string code, string column, string said)
    {
        var (network, problems) = Read(Stations, $"from,to,length_km\nB,C,1\n{row}\n");

        Assert.Null(network);
        var problem = Assert.Single(problems);
        Assert.Equal((code, "links.csv", 3, column), (problem.Code, problem.File, problem.Line, problem.Column));
        Assert.Contains(said, problem.Message);
        Assert.NotEmpty(problem.Remedy);
    }

    [Fact]
    public void All_errors_come_at_once()
    {
        var (_, problems) = Read("id,lat,lon\nA,1,1\nA,2,2\nB,95,1\n", "from,to,length_km\nA,Z,1\nA,B,0\n");

        Assert.Equal(["duplicate_id", "out_of_range", "unknown_station", "out_of_range"], problems.Select(problem => problem.Code));
    }

    [Fact]
    public void A_link_needs_a_length_or_coordinates() => Assert.True(Read("id\nA\nB\n", "from,to\nA,B\n").Problems.HasErrors);

    [Fact]
    public void Too_many_stations_are_refused_with_the_limit()
    {
        var (_, problems) = Read("id\n" + string.Join('\n', Enumerable.Range(0, 5001)), "from,to\n0,1\n");

        Assert.Contains("5,000", Assert.Single(problems).Message);
    }
}
