using RailDrt.Common.Networks;
using RailDrt.Common.Problems;
using RailDrt.Common.Tables;

namespace RailDrt.Catalog.Networks;

/// <summary>Reads <c>network.aliases</c> into the stations.</summary>
internal static class AliasTable
{
    private static readonly Column Alias = Column.Text("alias", "other_name");

    public static void Read(InputFiles files, string path, IList<Station> stations, ProblemList problems)
    {
        var lookup = new StationLookup(stations);
        var meanings = stations.Index().ToDictionary(station => station.Item.Id, station => station.Index, StringComparer.Ordinal);
        foreach (var row in Table.Read(files, path, "aliases", [Alias, PlaceColumns.Id], [], problems)?.Rows ?? [])
        {
            var alias = row.Text(Alias);
            if (lookup.Find(row, PlaceColumns.Id, problems) is not { } station || !row.Require(Alias))
            {
                continue;
            }

            if (meanings.TryAdd(alias, station))
            {
                stations[station].Aliases.Add(alias);
            }
            else if (meanings[alias] != station)
            {
                problems.Error("duplicate_alias", row.At(Alias),
                    $"{Wording.Quote(alias)} already means the station {Wording.Quote(stations[meanings[alias]].Id)}.", "Let each alias mean one station.");
            }
        }
    }
}
