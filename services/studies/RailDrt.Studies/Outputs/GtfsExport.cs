using System.Globalization;
using System.IO.Compression;
using RailDrt.Common;
using RailDrt.Common.Lines;
using RailDrt.Common.Problems;
using RailDrt.Common.Settings;
using RailDrt.Common.Tables;

namespace RailDrt.Studies.Outputs;

/// <summary>A timetable as a GTFS feed that runs every day. Sidings are not stops, and a vehicle's day is a block.</summary>
internal static class GtfsExport
{
    private const int Rail = 2;

    /// <summary>GTFS wants coordinates for every stop.</summary>
    public static bool CanExport(this Line line) => line.Hubs.All(hub => hub.Geo is not null);

    public static void Check(this FeedSettings settings, ProblemList problems)
    {
        var feed = settings.WithPresets();
        (string Key, string Value, bool IsValid, string Wanted)[] checks =
        [
            ("url", feed.Url, Uri.TryCreate(feed.Url, UriKind.Absolute, out var url) && url.Scheme is "http" or "https",
                "an address that starts with https://"),
            ("timezone", feed.Timezone, !settings.HasTimezone || (TimeZoneInfo.TryFindSystemTimeZoneById(feed.Timezone, out var zone) && zone.HasIanaId),
                "a name such as Europe/Paris"),
            ("start_date", feed.StartDate, Date(feed.StartDate) is not null, "a date such as 2030-01-31"),
            ("end_date", feed.EndDate, Date(feed.EndDate) >= (Date(feed.StartDate) ?? default), "a date such as 2030-12-31, not before the start"),
        ];
        foreach (var (key, value, _, wanted) in checks.Where(check => !check.IsValid))
        {
            problems.Error("bad_value", Place.OfKey($"feed.{key}"), $"This key cannot be {Wording.Quote(value)}.", $"Give {wanted}.");
        }
    }

    public static void Write(ScenarioResult result, Stream stream)
    {
        using var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        foreach (var table in Tables(result.Line, result.Timetable.Trips, result.Scenario.Timetable.Feed.WithPresets()))
        {
            var entry = zip.CreateEntry($"{table.Name}.txt");
            entry.LastWriteTime = new DateTime(2000, 1, 1);
            using var file = entry.Open();
            table.WriteCsv(file);
        }
    }

    private static DateOnly? Date(string text) =>
        DateOnly.TryParseExact(text, ["yyyy-MM-dd", "yyyyMMdd"], CultureInfo.InvariantCulture, default, out var date) ? date : null;

    private static IEnumerable<OutputTable> Tables(Line line, IEnumerable<Trip> trips, FeedSettings feed)
    {
        static string Text(string text) => Wording.Printable(text);
        static string Fixed(double number) => number.ToString("0.0######", CultureInfo.InvariantCulture);
        var hubs = line.Hubs.ToDictionary(hub => hub.Id);
        int Direction(Trip trip) => trip.Calls[0].Point == line.Hubs[0].Id ? 0 : 1;
        string Along(Hub hub, int direction) => Fixed(Math.Abs(hub.Km - line.Hubs[direction == 0 ? 0 : ^1].Km));
        yield return new("agency", ["agency_id", "agency_name", "agency_url", "agency_timezone"], [["A", Text(feed.Agency), feed.Url, feed.Timezone]]);
        yield return new("routes", ["route_id", "agency_id", "route_short_name", "route_long_name", "route_type"],
            [["R", "A", "", Text($"{line.Hubs[0].Title()} - {line.Hubs[^1].Title()}"), Rail]]);
        yield return new("calendar", ["service_id", "monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday", "start_date", "end_date"],
            [["daily", 1, 1, 1, 1, 1, 1, 1, $"{Date(feed.StartDate):yyyyMMdd}", $"{Date(feed.EndDate):yyyyMMdd}"]]);
        yield return OutputTable.Of("stops", line.Hubs,
            ("stop_id", hub => Text(hub.Id)), ("stop_name", hub => Text(hub.Title())),
            ("stop_lat", hub => Fixed(hub.Geo.Lat)), ("stop_lon", hub => Fixed(hub.Geo.Lon)));
        yield return new("shapes", ["shape_id", "shape_pt_lat", "shape_pt_lon", "shape_pt_sequence", "shape_dist_traveled"],
            new[] { line.Hubs, line.Hubs.Reverse() }.SelectMany((order, direction) =>
                order.Select((hub, i) => new object?[] { $"S{direction}", Fixed(hub.Geo.Lat), Fixed(hub.Geo.Lon), i + 1, Along(hub, direction) })));
        yield return OutputTable.Of("trips", trips,
            ("route_id", _ => "R"), ("service_id", _ => "daily"), ("trip_id", trip => trip.Id),
            ("trip_headsign", trip => Text(hubs[trip.Calls[^1].Point].Title())),
            ("direction_id", trip => Direction(trip)), ("block_id", trip => trip.Vehicle), ("shape_id", trip => $"S{Direction(trip)}"));
        yield return new("stop_times", ["trip_id", "arrival_time", "departure_time", "stop_id", "stop_sequence", "shape_dist_traveled"],
            trips.SelectMany(trip => trip.Calls.Where(call => hubs.ContainsKey(call.Point)).Select((call, i) => new object?[]
            {
                trip.Id, ClockTime.Format(call.HasArrivalS ? call.ArrivalS : call.DepartureS),
                ClockTime.Format(call.HasDepartureS ? call.DepartureS : call.ArrivalS),
                Text(call.Point), i + 1, Along(hubs[call.Point], Direction(trip)),
            })));
    }
}
