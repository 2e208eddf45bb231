using RailDrt.Common;
using RailDrt.Common.Networks;
using RailDrt.Common.Problems;
using RailDrt.Common.Tables;

namespace RailDrt.Bookings;

/// <summary>A day of requests from a table, and what the engine makes of them.</summary>
internal static class RequestTable
{
    private const int MostRequests = 100_000;
    private const int MostSeconds = 7 * 86_400;

    private static readonly Column Id = Column.Text("id", "booking_id", "request_id");
    private static readonly Column RequestedAt = Column.Number("requested_at_s", "requested_at");
    private static readonly Column Origin = Column.Text("origin", "from");
    private static readonly Column Destination = Column.Text("destination", "to");
    private static readonly Column Earliest = Column.Number("earliest_s", "earliest");
    private static readonly Column Passengers = Column.Number("passengers", "pax", "party");

    /// <summary>The requests in the table's order, or null after errors. One for an unknown stop is no error: it will be rejected.</summary>
    public static List<(int MadeAt, Booking Request)>? Read(InputFiles files, string path, Line line, ProblemList problems)
    {
        var (errors, lines, stops) = (problems.ErrorCount, new Dictionary<string, int>(),
            new StationLookup(line.Hubs.Select(hub => new Station { Id = hub.Id, Name = hub.Name })));
        var table = Table.Read(files, path, "requests", [Id, RequestedAt, Origin, Destination, Earliest, Passengers], [], problems);
        if (table?.Count > MostRequests)
        {
            problems.Error("too_large", new Place(path),
                $"A day may have {MostRequests:N0} requests; this one has {table.Count:N0}.", "Replay one day at a time.");
            return null;
        }

        List<(int, Booking)> requests = [];
        foreach (var row in table?.Rows.Where(row => row.Require(Id)) ?? [])
        {
            int Whole(Column column, int least) =>
                !row.Require(column) ? 0 : (column == Passengers ? null : ClockTime.Parse(row.Text(column))) ?? row.Whole(column, least, MostSeconds) ?? 0;
            string Stop(Column column) => stops.Find(row.Text(column)) is { } index ? line.Hubs[index].Id : Unknown(column);
            string Unknown(Column column)
            {
                problems.Warning("unknown_stop", row.At(column),
                    $"There is no stop {Wording.Quote(row.Text(column))}, so the request is rejected.", stops.Remedy(row.Text(column)));
                return "";
            }

            requests.Add((Whole(RequestedAt, -MostSeconds), new Booking
            {
                Id = row.Text(Id),
                Origin = Stop(Origin),
                Destination = Stop(Destination),
                EarliestS = Whole(Earliest, 0),
                Passengers = Whole(Passengers, 0),
            }));
            if (!lines.TryAdd(row.Text(Id), row.Line))
            {
                problems.Warning("duplicate_id", row.At(Id),
                    $"The id is on line {lines[row.Text(Id)]} already, and only the first made counts.", "Give each request its own id.");
            }
        }

        return problems.ErrorCount > errors ? null : requests;
    }

    /// <summary>Each request is known only from the moment at which it was made.</summary>
    public static BookingDay Replay(this Railway railway, IEnumerable<(int MadeAt, Booking Request)> requests, CancellationToken cancellation) =>
        requests.OrderBy(each => each.MadeAt).Aggregate(new BookingDay(railway), (day, each) =>
        {
            cancellation.ThrowIfCancellationRequested();
            return day.After(day.Request(each.Request, each.MadeAt));
        });
}
