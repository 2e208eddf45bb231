using RailDrt.Common.Networks;
using RailDrt.Common.Problems;
using RailDrt.Common.Tables;

namespace RailDrt.Demand.Matrices;

/// <summary>Adds up the trips of a matrix by pair of stations, and accounts for every trip that has no pair.</summary>
internal sealed class TripTally(Network network, string file, ProblemList problems)
{
    public const double MostTrips = 1e12;

    private readonly StationLookup _stations = new(network.Stations);
    private readonly double[]?[] _trips = new double[network.Stations.Count][];
    private readonly OrderedDictionary<string, (Place Place, double Trips)> _unknown = new(StringComparer.Ordinal);
    private double _toItself;
    private int _repeats;
    private (Place Place, string Pair) _firstRepeat;

    public bool Knows(string label) => _stations.Find(label) is not null;

    /// <summary>Whether the cell is from a station to itself and holds no number, as in "XXX".</summary>
    public bool IsBlankDiagonal(string origin, string destination, string cell) =>
        (origin == destination || (_stations.Find(origin) is { } station && station == _stations.Find(destination))) && !NumberReader.IsNumber(cell);

    public void Add(string origin, Place originPlace, string destination, Place destinationPlace, double trips)
    {
        if ((Resolve(origin, originPlace, trips), Resolve(destination, destinationPlace, origin == destination ? 0 : trips)) is not ({ } from, { } to))
        {
            return;
        }

        if (from == to)
        {
            _toItself += trips;
            return;
        }

        var row = _trips[from] ??= new double[_trips.Length];
        if (row[to] > 0 && trips > 0 && _repeats++ == 0)
        {
            _firstRepeat = (originPlace, $"{Wording.Quote(origin)} to {Wording.Quote(destination)}");
        }

        row[to] += trips;
    }

    /// <param name="expectTrips">False where earlier errors explain an empty matrix.</param>
    public DemandMatrix Finish(double scale, bool expectTrips)
    {
        ReportLeftovers();
        var demand = new DemandMatrix();
        foreach (var (origin, trips) in _trips.Index())
        {
            if (trips?.Index().Where(pair => pair.Item > 0).ToList() is { Count: > 0 } pairs)
            {
                demand.Rows.Add(new DemandRow
                {
                    Origin = origin,
                    Destinations = { pairs.Select(pair => pair.Index) },
                    PassengersPerHour = { pairs.Select(pair => pair.Item * scale) },
                });
            }
        }

        if (demand.Rows.Count == 0 && expectTrips)
        {
            problems.Error("no_demand", new Place(file),
                "The matrix has no trips between two stations of the network.", "Check that it is the file you meant.");
        }

        return demand;
    }

    private int? Resolve(string label, Place place, double trips)
    {
        var station = _stations.Find(label);
        if (station is null)
        {
            var (first, sum) = _unknown.TryGetValue(label, out var seen) ? seen : (place, 0);
            _unknown[label] = (first, sum + trips);
        }

        return station;
    }

    private void ReportLeftovers()
    {
        foreach (var (label, (place, trips)) in _unknown)
        {
            if (trips > 0)
            {
                problems.Error("unknown_station", place, $"There is no station {Wording.Quote(label)}; {trips:#,0.##} trips are at stake.",
                    _stations.Remedy(label) + " The table network.aliases can give a station other names.");
            }
            else
            {
                problems.Note("unknown_station_no_trips", place, $"There is no station {Wording.Quote(label)}, and it has no trips.");
            }
        }

        if (_toItself > 0)
        {
            problems.Note("trips_to_itself", new Place(file), $"{_toItself:#,0.##} trips from a station to itself are dropped.");
        }

        if (_repeats > 0)
        {
            problems.Warning("repeated_pair", _firstRepeat.Place,
                $"{_firstRepeat.Pair} is given again ({Wording.Count(_repeats, "repeat")} in all). The trips are added up.",
                "If that is not meant, keep one row for each pair.");
        }
    }
}
