using static RailDrt.Tests.SampleLines;

namespace RailDrt.Timetable.Tests;

/// <summary>Each rule at its limit, and one second past it. The defaults: dwell 45, turnaround 300, siding 70, headway 30, clearance 10.</summary>
public class RuleTests
{
    private const string There = "V1 A>0 600>B>645 1245>C";

    private readonly TimetableRequest _request = new() { Line = LineOf(600, 600), Parameters = new() };

    private List<Conflict> Conflicts(params string[] trips) => TimetableSolver.Verify(_request, TripsOf(trips)).Conflicts;

    private string Broken(params string[] trips) => string.Join(' ', Conflicts(trips).Select(conflict => conflict.Rule));

    [Theory]
    [InlineData(There, "")]
    [InlineData("V1 A>0 600>B", "route")]
    [InlineData("V1 A>0 1200>C", "route")]
    [InlineData("V1 A>0 600>B>645 945>a>1015 1245>C", "route")]
    [InlineData("V1 A>0 600>B 1245>C", "route")]
    [InlineData("V1 A>0 600>X>645 1245>C", "route")]
    [InlineData("V1 A>0 600>B>644 1244>C", "dwell")]
    [InlineData("V1 A>0 601>B>646 1246>C", "run_time")]
    [InlineData("V1 A>0 599>B>645 1245>C", "run_time")]
    [InlineData("V1 A>0 300>a>370 670>B>715 1315>C", "")]
    [InlineData("V1 A>0 300>a>369 669>B>714 1314>C", "siding_time")]
    public void A_trip_keeps_its_route_stays_and_run_times(string trip, string broken) => Assert.Equal(broken, Broken(trip));

    [Fact]
    public void The_time_to_a_siding_is_rounded_down_from_the_hub_that_was_left()
    {
        _request.Line = LineOf(601);

        Assert.Equal("", Broken("V1 A>0 300>a>370 671>B", "V1 B>1000 1300>a>1370 1671>A"));
        Assert.Equal("run_time run_time", Broken("V1 B>0 301>a>371 671>A"));
    }

    [Theory]
    [InlineData("V2 C>35 635>B>680 1280>A", "")]
    [InlineData("V2 C>36 636>B>681 1281>A", "clearance")]
    [InlineData("V2 C>1255 1855>B>1900 2500>A", "")]
    [InlineData("V2 C>900 1500>B>1545 2145>A", "clearance")]
    public void Opposing_trips_clear_each_segment(string back, string broken) => Assert.Equal(broken, Broken(There, back));

    [Theory]
    [InlineData(10, "")]
    [InlineData(9, "clearance")]
    [InlineData(60, "")]
    [InlineData(61, "clearance")]
    public void A_trip_passes_one_that_waits_in_a_siding(int departure, string broken)
    {
        _request.Line = LineOf(600);

        Assert.Equal(broken, Broken("V1 A>0 300>a>370 670>B", $"V2 B>{departure} {departure + 600}>A"));
    }

    [Fact]
    public void A_conflict_names_its_trips_place_and_time()
    {
        var conflict = Assert.Single(Conflicts(There, "V2 C>900 1500>B>1545 2145>A"));

        Assert.Equal(("T1 T2", "B C", 900), (string.Join(' ', conflict.Trips), string.Join(' ', conflict.Points), conflict.TimeS));
        Assert.Equal("T1 and T2 meet head-on between B and C.", conflict.Message);
    }

    [Theory]
    [InlineData("V2 A>30 630>B>675 1275>C", "")]
    [InlineData("V2 A>29 629>B>675 1275>C", "headway")]
    public void Trips_in_one_direction_keep_the_headway(string follower, string broken) => Assert.Equal(broken, Broken(There, follower));

    [Theory]
    [InlineData(400, "")]
    [InlineData(399, "capacity")]
    public void A_siding_holds_two(int third, string broken)
    {
        _request.Line = LineOf(600);

        Assert.Equal(broken, Broken("V1 A>0 300>a>400 700>B", "V2 A>30 330>a>430 730>B", $"V3 A>{third - 300} {third}>a>500 800>B"));
    }

    [Fact]
    public void Nothing_crosses_at_a_halt_even_without_a_stay()
    {
        _request.Line.Hubs[1].Capacity = 1;
        Assert.Equal("capacity crossing", Broken(There, "V2 C>0 600>B>645 1245>A"));

        _request.Parameters.DwellS = 0;
        Assert.Equal("crossing", Broken(There, "V2 C>20 620>B>620 1220>A"));
    }

    [Fact]
    public void Crossing_at_a_siding_needs_one_trip_in_it()
    {
        (_request.Line, _request.Parameters.ClearanceS) = (LineOf(600), 0);
        _request.Line.Sidings[0].Existing = true;

        Assert.Equal("crossing", Broken("V1 A>0 600>B", "V2 B>0 600>A"));
    }

    [Theory]
    [InlineData("V1 C>1545 2145>B>2190 2790>A", "")]
    [InlineData("V1 C>1544 2144>B>2190 2790>A", "turnaround")]
    [InlineData("V1 A>1545 2145>B>2190 2790>C", "turnaround")]
    public void A_vehicle_turns_round_where_it_is(string next, string broken) => Assert.Equal(broken, Broken(There, next));

    [Theory]
    [InlineData(60, "")]
    [InlineData(61, "earliest")]
    public void Nothing_leaves_more_than_a_minute_before_the_first_departure(int first, string broken)
    {
        _request.Parameters.FirstDepartureS = first;

        Assert.Equal(broken, Broken(There));
    }

    [Theory]
    [InlineData(2, false, "")]
    [InlineData(1, false, "max_sidings")]
    [InlineData(1, true, "")]
    public void Only_new_sidings_count_against_the_limit(int limit, bool oneExists, string broken)
    {
        (_request.Parameters.MaxSidings, _request.Line.Sidings[0].Existing) = (limit, oneExists);

        Assert.Equal(broken, Broken("V1 A>0 300>a>370 670>B>715 1015>b>1085 1385>C"));
    }
}
