using RailDrt.Common.Problems;
using RailDrt.Common.Tables;

namespace RailDrt.Demand.Matrices;

/// <summary>Reads a matrix with stations along its heading and down its side, in any order, with or without titles and totals.</summary>
internal static class SquareMatrix
{
    /// <summary>What published matrices call the sums at their edges, beside the usual words for a total.</summary>
    private static readonly HashSet<string> SumWords = ["ENTRIES", "EXITS", "BOARDINGS", "ALIGHTINGS", "ALL"];

    /// <summary>Reads the sheet, unless it has no row of stations and so is not square.</summary>
    public static bool TryRead(Sheet sheet, MatrixAxis origins, TripTally tally, ProblemList problems)
    {
        // Where ids are numbers, a row of trips can pass for stations too; the heading comes first.
        var known = sheet.Rows.Take(Table.HeadingRows).Select(row => row.Cells.Skip(1).Distinct().Count(tally.Knows)).ToList();
        var headingRow = known.FindIndex(count => count >= Math.Max(2, known.Max() / 2));
        if (headingRow < 0 || headingRow == sheet.Rows.Count - 1)
        {
            return false;
        }

        var rows = sheet.Rows.Skip(headingRow + 1).ToList();
        var (first, width) = (rows.Min(row => Array.FindIndex(row.Cells, cell => cell.Length > 0)), rows.Max(row => row.Cells.Length));
        var heading = sheet.Rows[headingRow];
        if (rows[0].Cells.Length == heading.Cells.Length + 1 && rows[0].Cells[^1].Length > 0 && tally.Knows(heading[0]))
        {
            // R leaves out the corner cell.
            heading = heading with { Cells = ["", .. heading.Cells] };
        }

        bool IsSum(string label) => !tally.Knows(label) && (Table.IsTotal(label) || SumWords.Contains(Column.Key(label)));
        var above = headingRow > 0 ? sheet.Rows[headingRow - 1] : new SheetRow(0, []);
        var columns = Enumerable.Range(first, width - first).ToList();

        // The stations stand in the first column, unless that has none and another that is no station's has.
        var side = columns.Where(column => column == first || !tally.Knows(heading[column]))
            .FirstOrDefault(column => rows.Exists(row => tally.Knows(row[column])), first);
        columns.RemoveAll(column => column == side || IsSum(heading[column].Length > 0 ? heading[column] : above[column]));
        foreach (var remarks in columns.FindAll(column =>
            heading[column].Length > 0 && !tally.Knows(heading[column]) && !rows.Exists(row => row[column].Any(char.IsAsciiDigit))))
        {
            problems.Note("unused_column", new Place(sheet.File, heading.Line, heading[remarks]), "This column has no numbers, and is not read.");
            columns.Remove(remarks);
        }

        rows.RemoveAll(row => IsSum(row[side]) || columns.TrueForAll(column => row[column].Length == 0));
        var numbers = new NumberReader(sheet, rows.SelectMany(row => columns.Select(column => row[column])), problems);
        foreach (var row in rows)
        {
            foreach (var column in columns.Where(column => row[column] is not ("" or "-") && !tally.IsBlankDiagonal(row[side], heading[column], row[column])))
            {
                var cell = new Place(sheet.File, row.Line, heading[column]);
                if (row[side].Length == 0 || heading[column].Length == 0)
                {
                    problems.Error("missing_label", cell,
                        $"{Wording.Quote(row[column])} stands in a {(row[side].Length == 0 ? "row" : "column")} with no station.",
                        "Name the station, or call it Total if it holds sums.");
                }
                else if (ReadTrips(numbers, row[column], cell, problems) is { } trips)
                {
                    var (down, across) = ((row[side], cell with { Column = "" }), (heading[column], cell with { Line = heading.Line }));
                    var (from, to) = origins == MatrixAxis.Columns ? (across, down) : (down, across);
                    tally.Add(from.Item1, from.Item2, to.Item1, to.Item2, trips);
                }
            }
        }

        problems.Note("square_matrix", new Place(sheet.File),
            $"Read as a square matrix whose {(origins == MatrixAxis.Columns ? "columns" : "rows")} are the origins; demand.origins decides.");
        return true;
    }

    private static double? ReadTrips(NumberReader numbers, string text, Place cell, ProblemList problems)
    {
        var trips = numbers.Read(text, cell);
        if (trips is < 0 or > TripTally.MostTrips)
        {
            problems.Error("out_of_range", cell, $"{Wording.Quote(text)} is out of range.", $"Give a number from 0 to {TripTally.MostTrips:N0}.");
            return null;
        }

        return trips;
    }
}
