using RailDrt.Common.Problems;
using RailDrt.Common.Tables;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace RailDrt.Studies.Outputs;

/// <summary>Tables as the sheets of one workbook. Text is stored as text, so none of it can be a formula.</summary>
internal static class WorkbookExport
{
    /// <summary>Excel's limit, less the headings. A longer table goes on in a further sheet.</summary>
    private const int RowsInSheet = 1_048_575;
    private const int LongestText = 32_000;

    /// <summary>The scenarios' tables of each name as one, with the scenario in front.</summary>
    public static IEnumerable<OutputTable> Stacked(IEnumerable<(string Scenario, OutputTable Table)> tables) =>
        tables.GroupBy(each => each.Table.Name).Select(alike =>
            new OutputTable(alike.Key, ["scenario", .. alike.First().Table.Headings],
                alike.SelectMany(each => each.Table.Rows.Select(row => (object?[])[each.Scenario, .. row]))));

    public static async Task WriteAsync(IEnumerable<OutputTable> tables, Stream stream)
    {
        await using var book = await Spreadsheet.CreateNewAsync(stream,
            new SpreadCheetahOptions { DocumentProperties = null, WriteCellReferenceAttributes = true });
        var bold = book.AddStyle(new Style { Font = { Bold = true } });
        foreach (var table in tables)
        {
            var layout = new WorksheetOptions { FrozenRows = 1 };
            foreach (var (column, heading) in table.Headings.Index())
            {
                layout.Column(column + 1).Width = heading is "scenario" or "name" ? 30 : Math.Max(11, heading.Length + 3);
            }

            foreach (var (index, row) in table.Rows.Index())
            {
                if (index % RowsInSheet == 0)
                {
                    await book.StartWorksheetAsync(index == 0 ? table.Name : $"{table.Name} {index / RowsInSheet + 1}", layout);
                    await book.AddHeaderRowAsync(table.Headings.ToArray(), bold);
                }

                await book.AddRowAsync(Array.ConvertAll(row, CellOf));
            }
        }

        await book.FinishAsync();
    }

    private static DataCell CellOf(object? value) => value switch
    {
        null => default,
        string text => new DataCell(Reports.Figures.Cut(Wording.Printable(text), LongestText)),
        bool flag => new DataCell(flag),
        _ => new DataCell(Convert.ToDouble(value, System.Globalization.CultureInfo.InvariantCulture)),
    };
}
