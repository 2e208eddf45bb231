using Google.Protobuf;
using RailDrt.Common.Tables;

namespace RailDrt.Studies.Reading;

/// <summary>Guesses from its first rows which key a file is for. It only fills in a form: the readers decide what a file holds.</summary>
internal static class FileGuess
{
    private const int SampleBytes = 64 << 10;
    private const int LeastSquare = 4;

    /// <summary>The first whose columns are all there wins.</summary>
    private static readonly (string Key, Column[] Columns)[] Kinds =
    [
        ("line.ruled_out", [Column.Text("from_km"), Column.Text("to_km")]),
        ("network.aliases", [Column.Text("alias")]),
        ("demand.matrix", [Column.Text("origin", "from", "o_zone_id", "origin_id"),
            Column.Text("passengers", "trips", "demand", "volume", "riders", "pax", "flow", "count")]),
        ("network.links", [Column.Text("from", "from_id", "from_node_id", "from_stop_id", "from_station", "source", "origin")]),
        ("line.sidings", [Column.Text("km"), Column.Text("existing")]),
        ("line.stops", [Column.Text("km", "pk", "chainage", "kilometre")]),
        ("network.stations", [Column.Text("id", "station_id", "stop_id", "node_id", "code", "station")]),
    ];

    public static FileDescription Of(ByteString content)
    {
        if (!Workbook.Is(content.Span))
        {
            var text = TextDecoding.Decode("", content.Span[..Math.Min(content.Length, SampleBytes)], null, []) ?? "";
            return new FileDescription
            {
                Keys = { KeyOf(
                [.. DelimitedText.Read("", new StringReader(text), DelimitedText.FindDelimiter(text), []).Take(Table.HeadingRows)]) }
            };
        }

        // A zip that is no workbook is taken for a feed.
        var sheets = Workbook.Tops(content).SelectMany(sheet => KeyOf(sheet.Rows).Select(key => (sheet.Name, Key: key))).ToList();
        return new FileDescription
        {
            Keys = { sheets.Select(sheet => sheet.Key).Distinct().DefaultIfEmpty("network.gtfs") },
            DemandSheets = { sheets.Where(sheet => sheet.Key == "demand.matrix").Select(sheet => sheet.Name) },
        };
    }

    private static IEnumerable<string> KeyOf(List<SheetRow> rows) =>
        Kinds.Where(kind => rows.Exists(row => Table.Matches(row, kind.Columns) == kind.Columns.Length)).Select(kind => kind.Key)
            .Concat(rows.Count(row => row.Cells.Count(NumberReader.IsNumber) >= Math.Min(LeastSquare, rows.Count - 2)) > 1 ? ["demand.matrix"] : []).Take(1);
}
