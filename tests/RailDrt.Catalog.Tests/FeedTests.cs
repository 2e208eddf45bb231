using Google.Protobuf;
using RailDrt.Catalog.Lines;
using RailDrt.Catalog.Networks;
using RailDrt.Common.Problems;

namespace RailDrt.Catalog.Tests;

public class FeedTests
{
    /// <summary>Alder, Birch and Cedar, 0.02° apart on a meridian. A local calls at all, and an express skips Birch. There is no calendar.</summary>
    private readonly Dictionary<string, string> _feed = new()
    {
        ["routes.txt"] = "route_id,route_short_name,route_type\n7,Red,2\n8,Coach,3\n",
        ["stops.txt"] = "stop_id,stop_name,stop_lat,stop_lon,parent_station\n121,Alder,50,5,\n122,Birch,50.02,5,\n123,Cedar,50.04,5,\n124,Depot,50.02,5.05,\n",
        ["trips.txt"] = "route_id,trip_id,shape_id\n7,local,\n7,express,x\n8,coach,\n",
        ["stop_times.txt"] = """
            trip_id,arrival_time,departure_time,stop_id,stop_sequence,shape_dist_traveled
            local,06:00:00,06:00:00,121,1,
            local,06:03:00,06:04:00,122,2,
            local,06:07:00,06:07:00,123,10,
            express,07:00:00,07:00:00,121,1,
            express,07:05:00,07:05:00,123,2,
            coach,08:00:00,08:00:00,121,1,
            coach,08:09:00,08:09:00,124,2,

            """.ReplaceLineEndings("\n"),
    };

    private readonly ProblemList _problems = [];

    [Theory]
    [InlineData("routes.txt", "Red,2", "Red,2")]
    [InlineData("routes.txt", "Red,2", "Red,0.00000")]
    [InlineData("routes.txt", "Red,2", "Red,109")]
    [InlineData("stops.txt", "stop_id", "\uFEFFstop_id")]
    [InlineData("stops.txt", "123,", "123.0,")]
    [InlineData("stops.txt", ",", ";")]
    [InlineData("stop_times.txt", ",121,1,", ",121.0,0.00000,")]
    [InlineData("stop_times.txt", ",06:", ",6:")]
    [InlineData("stop_times.txt", ",06:", ",24:")]
    [InlineData("stop_times.txt", ",06:", ",110:")]
    [InlineData("stop_times.txt", "06:03:00,06:04:00,122,2,\nlocal,06:07:00,06:07:00", ",,122,2,\nlocal,06:06:00,")]
    public void Each_way_of_writing_a_feed_gives_the_same_line(string table, string from, string to)
    {
        Edit(table, from, to);
        Assert.Equal([("121", 0, 180), ("122", 2.224, 180), ("123", 4.448, 0)], Line(new()).Hubs.Select(hub => (hub.Id, hub.Km, hub.RunToNextS)));
        Assert.All(_problems, problem => Assert.Equal(Severity.Note, problem.Severity));
    }

    [Fact]
    public void A_feed_in_a_subfolder_with_only_calendar_dates_is_found()
    {
        _feed["calendar_dates.txt"] = "service_id,date,exception_type\n";
        var zip =
            Zips.Of(_feed.SelectMany(file => new KeyValuePair<string, string>[] { new($"__MACOSX/a b/{file.Key}", "\0"), new($"a b/{file.Key}", file.Value) }));
        Assert.Equal("121-122 122-123", Links(Network(zip: zip)));
    }

    [Theory]
    [InlineData("125,Birch,50.0201,5,")]
    [InlineData("125,Birch platform 2,50.021,5,")]
    [InlineData("125,Other side,50.025,5,122")]
    [InlineData("125,At the same place,50.02,5,")]
    public void Platforms_and_stops_at_one_place_make_one_station(string stop)
    {
        _feed["stops.txt"] += stop;
        Edit("stop_times.txt", "express,07:05:00,07:05:00,123", "express,07:03:00,07:03:00,125");
        var network = Network();
        Assert.Equal(("121-122 122-123", "125"), (Links(network), network.Stations[1].Aliases.Single()));
    }

    [Theory]
    [InlineData("50.02,5.04", "", true)]
    [InlineData("50.02,5.01", "", false)]
    [InlineData("50.02,5.01", "x,50,5,1\nx,50.02,4.999,2\nx,50.04,5,3", true)]
    [InlineData("50.02,5.04", "x,50,5,1\nx,50.02,5.04,2\nx,50.04,5,3", false)]
    public void A_real_triangle_is_kept_and_an_express_is_not(string birch, string shape, bool isKept)
    {
        Edit("stops.txt", "50.02,5,", birch + ",");
        _feed["shapes.txt"] = "shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence\n" + shape;
        Assert.Equal(isKept, Links(Network()).Contains("121-123"));
    }

    [Theory]
    [InlineData(2500, "metres")]
    [InlineData(2.5, "kilometres")]
    [InlineData(1.5534, "miles")]
    [InlineData(8202, "feet")]
    public void The_unit_of_shape_dist_traveled_is_worked_out_and_said(double each, string unit)
    {
        Edit("stop_times.txt", "121,1,\nlocal,06:03:00,06:04:00,122,2,\nlocal,06:07:00,06:07:00,123,10,",
            $"121,1,0\nlocal,,,122,2,{each}\nlocal,,,123,3,{2 * each}");
        Assert.All(Network().Links, link => Assert.Equal(2.5, link.LengthKm));
        Assert.Contains(_problems, problem => problem.Message.Contains($"in {unit}"));
    }

    [Theory]
    [InlineData("routes.txt", "Red,2", "Red,700", "no_rail_routes")]
    [InlineData("trips.txt", "\n7,", "\n9,", "empty_feed")]
    [InlineData("stops.txt", "\n12", "\n92", "empty_feed")]
    [InlineData("stops.txt", "50.02,5,", "0,0,", "missing_position")]
    [InlineData("stop_times.txt", "stop_id", "stop", "missing_column")]
    public void Finding_nothing_is_an_error(string table, string from, string to, string code)
    {
        Edit(table, from, to);
        Assert.Null(Network());
        Assert.Contains(_problems, problem => problem.Code == code && problem.Severity == Severity.Error);
    }

    [Fact]
    public void Routes_and_terminals_are_chosen_by_name()
    {
        Assert.Equal("121-124", Links(Network(new() { Routes = { "coach" } })));
        Assert.Equal(4, Network(new() { Routes = { "all" } }).Stations.Count);
        Assert.Equal(["123", "122"], Line(new() { Route = "Red", From = "cedar", To = "122" }).Hubs.Select(hub => hub.Id));
        Assert.Null(Line(new() { From = "Ceder" }));
        Assert.Contains(_problems, problem => problem.Remedy.Contains("'Cedar'"));
    }

    [Fact]
    public void Archives_past_the_limits_are_refused()
    {
        Assert.Null(Network(zip: Zips.Of(_feed.Append(new("padding.txt", new string('0', 40_000_000))))));
        Assert.Null(Network(zip: Zips.Of(_feed.Concat(Enumerable.Range(0, 2000).Select(i => KeyValuePair.Create($"{i}", ""))))));
        Assert.Null(Network(zip: Zips.Of([new("inner.zip", "")])));
        Assert.Equal(["too_large", "too_large", "not_a_feed"], _problems.Select(problem => problem.Code));
    }

    private static string Links(Network network) =>
        string.Join(' ', network.Links.Where(link => link.From < link.To).Select(link => $"{network.Stations[link.From].Id}-{network.Stations[link.To].Id}"));

    private void Edit(string table, string from, string to)
    {
        Assert.Contains(from, _feed[table]);
        _feed[table] = _feed[table].Replace(from, to);
    }

    private Network Network(NetworkSource source = null, ByteString zip = null) =>
        NetworkReader.Read(new(source ?? new()) { Gtfs = "f.zip" }, new() { Contents = { ["f.zip"] = zip ?? Zips.Of(_feed) } }, _problems);

    private Line Line(LineSource source) => LineReader.Read(new(source) { Gtfs = "f.zip" }, new() { Contents = { ["f.zip"] = Zips.Of(_feed) } }, _problems);
}
