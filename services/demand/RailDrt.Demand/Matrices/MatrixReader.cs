using RailDrt.Common.Problems;
using RailDrt.Common.Tables;

namespace RailDrt.Demand.Matrices;

/// <summary>Reads <c>demand.matrix</c>, in whichever of its two layouts it comes.</summary>
internal static class MatrixReader
{
    private static readonly Column Origin = Column.Text("origin", "origin_id", "from", "from_id", "from_station", "from_stop_id", "o_zone_id", "o", "entry");
    private static readonly Column Destination =
        Column.Text("destination", "destination_id", "dest", "to", "to_id", "to_station", "to_stop_id", "d_zone_id", "d", "exit");
    private static readonly Column Passengers =
        Column.Number("passengers", "passengers_per_hour", "trips", "demand", "riders", "ridership", "pax", "volume", "flow", "count", "value");

    public static DemandMatrix? Read(Network network, DemandSource source, InputFiles files, ProblemList problems)
    {
        if (Sheet.Open(files, source.Matrix, new SheetChoice(source.HasSheet ? source.Sheet : null, "demand", [], "demand.sheet"), problems) is not { } sheet)
        {
            return null;
        }

        var errors = problems.ErrorCount;
        var tally = new TripTally(network, sheet.File, problems);
        var isLong = sheet.Rows.Take(Table.HeadingRows).Any(row =>
            Table.Matches(row, [Origin, Destination, Passengers]) >= 2 && row.Cells.Count(tally.Knows) < 2);
        if (isLong || !SquareMatrix.TryRead(sheet, source.Origins, tally, problems))
        {
            ReadLong(sheet, tally, problems);
        }

        return tally.Finish(source.Scale, expectTrips: problems.ErrorCount == errors);
    }

    private static void ReadLong(Sheet sheet, TripTally tally, ProblemList problems)
    {
        foreach (var row in Table.Read(sheet, [Origin, Destination, Passengers], [], problems)?.Rows ?? [])
        {
            if (row.Require(Origin) & row.Require(Destination) && row.Text(Origin) is var origin && row.Text(Destination) is var destination
                && !tally.IsBlankDiagonal(origin, destination, row.Text(Passengers))
                && row.Require(Passengers) && row.Number(Passengers, 0, TripTally.MostTrips) is { } trips)
            {
                tally.Add(origin, row.At(Origin), destination, row.At(Destination), trips);
            }
        }
    }
}
