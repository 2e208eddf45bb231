namespace RailDrt.Cli.Tests;

public class ReplayTests : CliTest
{
    private static readonly string Study = Repository.At("examples/limoux-quillan/on-demand.yaml");

    [Fact]
    public async Task On_demand_confirms_more_than_a_fixed_timetable_on_fewer_km()
    {
        var line = new Line { Hubs = { Table(Repository.At("examples/limoux-quillan/stops.csv")).Select(stop => new Hub { Id = stop["id"] }) } };
        List<Dictionary<string, string>> rows = [];
        foreach (var seed in Enumerable.Range(1, 20))
        {
            Temp.Write("r.csv", "id,requested_at_s,origin,destination,earliest_s,passengers\n" + string.Concat(SampleRequests.Day(new Random(seed), line, 40)
                .Select(each => $"{each.Request.Id},{each.MadeAt},{each.Request.Origin},{each.Request.Destination},{each.Request.EarliestS},1\n")));
            Assert.Equal(0, (await Raildrt("replay", Study, Temp["r.csv"], "--out", Temp["out"])).Code);
            Assert.Equal(0, (await Raildrt("verify", Study, Temp["out/timetable.csv"])).Code);
            rows.AddRange(Table(Temp["out/summary.csv"]));
        }

        double Mean(string service, string column) => rows.Where(row => row["service"] == service).Average(row => double.Parse(row[column]));
        TestContext.Current.TestOutputHelper.WriteLine(
            $"{Mean("study", "confirmed_share")} {Mean("fixed", "confirmed_share")} {Mean("study", "vehicle_km")} {Mean("fixed", "vehicle_km")}");
        Assert.InRange(Mean("fixed", "confirmed_share"), 0.55, 0.67);
        Assert.InRange(Mean("study", "confirmed_share"), 0.8, 1);
        Assert.InRange(Mean("study", "vehicle_km"), 0, Mean("fixed", "vehicle_km"));
    }

    [Fact]
    public async Task Each_request_gets_its_row_and_all_of_them_are_demand_for_a_capacity_study()
    {
        Temp.Write("r.csv",
            "id;requested_at_s;origin;destination;earliest_s;passengers\n=b;7:00;Limoux;QLN;08:00;2\na;0;LMX;Nowhere;30000;1\nc;0;QLN;LMX;09:30;98\n");
        Assert.Contains("line 3, column destination", (await Raildrt("replay", Study, Temp["r.csv"], "--out", Temp["day"])).Error);
        Assert.Equal(["'=b confirmed D1 28800 31485 ", "a rejected    unknown_stop", "c rejected    bad_party"],
            Table(Temp["day/bookings.csv"]).Select(row => string.Join(' ', row.Values.Take(6))));
        Temp.Write("s.csv", "id\nLMX\nQLN");
        Temp.Write("l.csv", "from,to,km\nLMX,QLN,27");
        var summary = await Run(
            Temp.Write("c.yaml", "{kind: capacity, network: {stations: s.csv, links: l.csv}, demand: {matrix: day/demand.csv}, parameters: {seats: 2}}"));
        Assert.Equal(("49", "1"), (summary[0]["served_passengers"], summary[0]["unserved_passengers"]));
    }
}
