using RailDrt.Common;
using RailDrt.Common.Problems;
using RailDrt.Common.Tables;

namespace RailDrt.Timetable;

/// <summary>Reads a <c>timetable.csv</c> that someone may have edited.</summary>
internal static class TimetableReader
{
    private static readonly Column TripId = Column.Text("trip", "trip_id");
    private static readonly Column Vehicle = Column.Text("vehicle", "vehicle_id");
    private static readonly Column Point = Column.Text("point", "stop", "stop_id");
    private static readonly Column Km = Column.Number("km");
    private static readonly Column Battery = Column.Number("battery_kwh");
    private static readonly Column ChargeFrom = Column.Number("charge_from_s");
    private static readonly Column ChargeUntil = Column.Number("charge_until_s");
    private static readonly (Column Seconds, Column Clock) Arrival = (Column.Number("arrival_s"), Column.Text("arrival", "arrival_time"));
    private static readonly (Column Seconds, Column Clock) Departure = (Column.Number("departure_s"), Column.Text("departure", "departure_time"));

    /// <summary>The trips, each with its calls in the order of their rows; null after errors.</summary>
    public static List<Trip>? Read(InputFiles files, string path, Line line, ProblemList problems)
    {
        var errors = problems.ErrorCount;
        var points = line.Hubs.Select(hub => hub.Id).Concat(line.Sidings.Select(siding => siding.Id)).ToHashSet();
        var trips = new OrderedDictionary<string, Trip>(StringComparer.Ordinal);
        var table = Table.Read(files, path, "timetable", [TripId, Vehicle, Point],
            [Km, Arrival.Seconds, Arrival.Clock, Departure.Seconds, Departure.Clock, Battery, ChargeFrom, ChargeUntil], problems);
        foreach (var row in table?.Rows.Where(row => row.Require(TripId) & row.Require(Vehicle) & row.Require(Point)) ?? [])
        {
            var (id, vehicle, call) = (row.Text(TripId), row.Text(Vehicle), ReadCall(row, problems));
            trips.TryAdd(id, new Trip { Id = id, Vehicle = vehicle });
            trips[id].Calls.Add(call);
            if (trips[id].Vehicle != vehicle)
            {
                problems.Error("two_vehicles", row.At(Vehicle),
                    $"The trip {Wording.Quote(id)} has the vehicle {Wording.Quote(vehicle)} here, and {Wording.Quote(trips[id].Vehicle)} above.",
                    "Give each trip one vehicle.");
            }

            if (!points.Contains(call.Point))
            {
                problems.Error("unknown_point", row.At(Point), $"The line has no hub or siding {Wording.Quote(call.Point)}.",
                    $"The nearest is {Wording.Quote(Spelling.Nearest(call.Point, points)!)}.");
            }
        }

        if (trips.Count > Limits.Trips)
        {
            problems.Error("too_large", new Place(path), $"A timetable may have {Limits.Trips:N0} trips; this one has {trips.Count:N0}.", "Check it in parts.");
        }

        return problems.ErrorCount > errors ? null : [.. trips.Values];
    }

    private static Call ReadCall(Row row, ProblemList problems)
    {
        var (call, errors) = (new Call { Point = row.Text(Point) }, problems.ErrorCount);
        if (ReadTime(row, Arrival, problems) is { } arrival)
        {
            call.ArrivalS = arrival;
        }

        if (ReadTime(row, Departure, problems) is { } departure)
        {
            call.DepartureS = departure;
        }

        if (!(row.IsBlank(ChargeFrom) && row.IsBlank(ChargeUntil)) && row.Require(ChargeFrom) & row.Require(ChargeUntil))
        {
            (call.ChargeFromS, call.ChargeUntilS) = (row.Whole(ChargeFrom, 0, Limits.TimetableSeconds) ?? 0,
                row.Whole(ChargeUntil, 0, Limits.TimetableSeconds) ?? 0);
        }

        if (!call.HasArrivalS && !call.HasDepartureS && problems.ErrorCount == errors)
        {
            problems.Error("missing_value", row.At(Departure.Seconds), "The row has no time.",
                "Give arrival_s and departure_s, or arrival and departure as clock times.");
        }

        return call;
    }

    private static int? ReadTime(Row row, (Column Seconds, Column Clock) columns, ProblemList problems)
    {
        var clock = ClockTime.Parse(row.Text(columns.Clock));
        if (row.IsBlank(columns.Seconds))
        {
            if (clock is null && !row.IsBlank(columns.Clock))
            {
                problems.Error("not_a_time", row.At(columns.Clock),
                    $"{Wording.Quote(row.Text(columns.Clock))} is not a time of the service day.", "Write it like 06:30:15.");
            }

            return clock;
        }

        var seconds = row.Whole(columns.Seconds, 0, Limits.TimetableSeconds);
        if (seconds is not null && clock is not null && clock != seconds)
        {
            problems.Warning("two_times", row.At(columns.Clock),
                $"{row.Text(columns.Clock)} is not the {seconds} s beside it, which is the time that is checked.",
                $"To check the clock time, empty the cell in {columns.Seconds.Name}.");
        }

        return seconds;
    }
}
