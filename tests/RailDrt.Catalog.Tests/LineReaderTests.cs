using RailDrt.Catalog.Lines;
using RailDrt.Common.Problems;

namespace RailDrt.Catalog.Tests;

public class LineReaderTests
{
    private const string Stops = "id,km\nA,30\nB,20\nC,5\n";

    private readonly ProblemList _problems = [];

    private Line Read(string stops, string sidings = "none") => LineReader.Read(
        new LineSource { Stops = "stops.csv", Sidings = sidings.Contains(',') ? "sidings.csv" : sidings },
        Samples.Files(("stops.csv", stops), ("sidings.csv", sidings)), _problems);

    [Fact]
    public void Kilometre_points_may_fall_and_sidings_come_in_line_order()
    {
        Assert.Equal([("A-B", 25), ("B-C", 12.5)], Read(Stops, "midpoints").Sidings.Select(siding => (siding.Id, siding.Km)));
        Assert.Equal([("z", true), ("y", false), ("x", false)],
            Read(Stops, "id,km,existing\nx,6,\ny,7,no\nz,29,yes").Sidings.Select(siding => (siding.Id, siding.Existing)));
    }

    [Theory]
    [InlineData("id,km\nA,0\nB,9\nC,8\nD,12", "none", "out_of_order", 4)]
    [InlineData("id,km\nA,0\nB,0", "none", "out_of_order", 3)]
    [InlineData("id,km,run_to_next_s\nA,0,-5\nB,9,", "none", "out_of_range", 2)]
    [InlineData("id,km,capacity\nA,0,\nB,4,0\nC,9,", "none", "out_of_range", 3)]
    [InlineData("id,km\nA,0", "none", "too_few_stops", 0)]
    [InlineData(Stops, "id,km\nx,31", "off_the_line", 2)]
    [InlineData(Stops, "id,km\nx,20", "same_place", 2)]
    [InlineData(Stops, "id,km\nB,21", "duplicate_id", 2)]
    public void A_bad_line_is_named_by_its_row(string stops, string sidings, string code, int line)
    {
        Assert.Null(Read(stops, sidings));

        var error = Assert.Single(_problems, problem => problem.Severity == Severity.Error);
        Assert.Equal((code, line), (error.Code, error.Line));
    }
}
