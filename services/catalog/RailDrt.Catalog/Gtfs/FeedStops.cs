using System.Text.RegularExpressions;
using RailDrt.Common;
using RailDrt.Common.Networks;
using RailDrt.Common.Problems;
using RailDrt.Common.Tables;

namespace RailDrt.Catalog.Gtfs;

/// <summary>The stops of a feed, and the stations whose platforms they are.</summary>
internal sealed partial class FeedStops
{
    private const double SameNameKm = 0.45;
    private const double SamePlaceKm = 0.015;

    private readonly FeedFiles _feed;
    private readonly List<(Station Place, string Parent)> _stops = [];
    private readonly Dictionary<string, int> _indices = new(StringComparer.Ordinal);

    public FeedStops(FeedFiles feed)
    {
        _feed = feed;
        foreach (var row in feed.Rows("stops.txt", 1, "stop_id", "stop_name", "stop_lat", "stop_lon", "parent_station").Take(Limits.TableRows))
        {
            var geo = (FeedFiles.Number(row[2]), FeedFiles.Number(row[3])) is ( >= -90 and <= 90 and var lat, >= -180 and <= 180 and var lon) and not (0, 0)
                ? new GeoPoint { Lat = lat, Lon = lon }
                : null;
            if (row[0].Length > 0 && _indices.TryAdd(row[0], _stops.Count))
            {
                _stops.Add((new Station { Id = row[0], Name = row[1], Geo = geo }, row[4]));
            }
            else
            {
                feed.Problems.Warning("duplicate_id", feed.At("stops.txt", row.Line, "stop_id"),
                    $"The id {Wording.Quote(row[0])} is empty or taken, so the row is left out.", "Give each stop its own id.");
            }
        }
    }

    /// <summary>-1 if the feed has no such stop.</summary>
    public int IndexOf(string id) => _indices.GetValueOrDefault(id, -1);

    /// <summary>Makes one station of stops that have one parent, or one name and are near, or are at the same place.</summary>
    /// <param name="steps">The pairs of stops at which some trip calls one after the other.</param>
    /// <returns>The stations in the feed's order, and the index of each stop's.</returns>
    public (List<Station> Stations, Dictionary<int, int> OfStop) Merge(HashSet<(int From, int To)> steps)
    {
        var used = steps.SelectMany(step => new[] { step.From, step.To }).Distinct().Order().ToList();
        var heads = used.Select(Top).Distinct().ToDictionary(top => top, top => top);
        var places = used.GroupBy(Top).ToDictionary(
            group => group.Key, group => group.Prepend(group.Key).Select(stop => _stops[stop].Place.Geo).FirstOrDefault(geo => geo is not null));
        var apart = steps.Select(step => (Top(step.From), Top(step.To))).ToHashSet();
        int Head(int top) => heads[top] == top ? top : heads[top] = Head(heads[top]);
        var located = heads.Keys.Where(top => places[top] is not null).OrderBy(top => places[top]!.Lat).ToList();
        for (var i = 0; i < located.Count; i++)
        {
            for (var j = i + 1; j < located.Count && (places[located[j]]!.Lat - places[located[i]]!.Lat) * 111 < SameNameKm; j++)
            {
                var (a, b) = (located[i], located[j]);
                var (one, other, km) = (_stops[a].Place, _stops[b].Place, Geometry.DistanceKm(places[a]!, places[b]!));
                var isNamesake = km < SameNameKm && one.Name.Length > 0 && Stem(one.Name) == Stem(other.Name)
                    && (one.Name == other.Name || !(apart.Contains((a, b)) || apart.Contains((b, a))));
                if (!isNamesake && km < SamePlaceKm)
                {
                    _feed.Problems.Note("same_place", _feed.At("stops.txt"),
                        $"{Wording.Quote(one.Id)} and {Wording.Quote(other.Id)} are at the same place, and are taken for one station.");
                }

                if (isNamesake || km < SamePlaceKm)
                {
                    var (first, second) = (Head(a), Head(b));
                    (first, second) = (_stops[first].Place.Id.Length, first).CompareTo((_stops[second].Place.Id.Length, second)) <= 0
                        ? (first, second)
                        : (second, first);
                    heads[second] = first;
                }
            }
        }

        var groups = used.GroupBy(stop => Head(Top(stop))).OrderBy(group => group.Key).ToList();
        return (
            groups.ConvertAll(group => new Station(_stops[group.Key].Place)
            {
                Id = _stops[group.Key].Place.Id.Replace('|', '/'),
                Geo = places[group.Key],
                Aliases = { group.Concat(group.Select(Top)).Distinct().Select(stop => _stops[stop].Place.Id)
                    .Where(id => id != _stops[group.Key].Place.Id.Replace('|', '/')) },
            }),
            groups.Index().SelectMany(group => group.Item.Select(stop => (stop, group.Index))).ToDictionary());
    }

    /// <summary>A name without what tells one platform of a station from another.</summary>
    private static string Stem(string name) => Column.Key(PlatformWords().Replace(name, "")) is { Length: > 0 } stem ? stem : name;

    [GeneratedRegex(@"\s[-–/(].*|[\s,]+(platform|track|bay|quai|voie|gleis|spoor|perron|peron|binario|and[eé]n)\s*\w{1,3}$|[\s,]+((north|south|east|west|in|out)bound|[nsew]b)$", RegexOptions.IgnoreCase)]
    private static partial Regex PlatformWords();

    /// <summary>A boarding area's parent is a platform, whose parent is a station.</summary>
    private int Top(int stop)
    {
        for (var level = 0; level < 2 && IndexOf(_stops[stop].Parent) is >= 0 and var parent; level++)
        {
            stop = parent;
        }

        return stop;
    }
}
