using RailDrt.Capacity.Costs;
using RailDrt.Capacity.Routing;
using RailDrt.Capacity.Search;
using RailDrt.Common;
using RailDrt.Common.Problems;

namespace RailDrt.Capacity;

/// <summary>Says whether today's tracks and platforms can carry the demand, and where they fail first.</summary>
internal sealed class FixedSizing(CapacityRequest request, CapacityProblem problem, ProblemList problems)
{
    private const string Build = "With sizing: integer, the plan says what to add.";
    private const int MostNamed = 10;

    private readonly FlowNetwork _network = problem.Network;

    public Bottleneck? Bottleneck { get; private set; }

    /// <summary>Flows that overload no station, or null after errors.</summary>
    public Flows? Start(SearchClock clock)
    {
        var stations = problem.Model.Elements.OfType<StationElement>().Select((element, v) => (Element: element, Number: v)).ToList();
        var overloaded = stations.Where(station => station.Element.OfferedLoad(0) is > 0 and var load && load >= station.Element.Existing)
            .OrderBy(station => station.Element.Existing / station.Element.OfferedLoad(0)).ToList();
        foreach (var (element, number) in overloaded.Take(MostNamed))
        {
            problems.Error("station_overloaded", Place.OfKey("sizing"),
                $"{Name(number)} has {Wording.Count(element.Existing, "platform")}, and the vehicles that stop there keep {element.OfferedLoad(0):0.##} busy."
                + (overloaded.Count > MostNamed && number == overloaded[MostNamed - 1].Number
                    ? $" So it is at {overloaded.Count - MostNamed} more stations."
                    : ""),
                element.Existing == 0 ? $"Give today's in the column 'platforms'. {Build}" : Build);
        }

        double[] open = [.. problem.Model.Elements.Select(element =>
            element.Existing > 0 || (element is StationElement station && station.Room(0) == double.MaxValue) ? 1 : double.PositiveInfinity)];
        if (overloaded.Exists(station => station.Element.Existing == 0) || !IsConnected(open))
        {
            return null;
        }

        var room = Headroom.Find(_network, problem.Model, open, clock);
        Bottleneck = new Bottleneck { Station = _network.StationRows[room.Station], DemandFactor = 1 / room.Utilisation };
        if (room.Utilisation >= 1 && !overloaded.Exists(station => station.Number == room.Station))
        {
            problems.Error(room.LeastUtilisation >= 1 ? "station_overloaded" : "undecided", Place.OfKey("sizing"),
                $"{Name(room.Station)} fails first: with the vehicles that must pass it, it is full at {Bottleneck.DemandFactor:0.#%} of the demand.",
                room.LeastUtilisation >= 1 ? Build : "Other routes might just carry it all: raise time_limit_s.");
        }

        return problems.HasErrors ? null : room.Flows;
    }

    /// <summary>A link has no hard limit, only ever more congestion.</summary>
    /// <returns>False if that is beyond all sense.</returns>
    public bool CheckLinks(Flows flows, CapacityParameters parameters)
    {
        var uses = problem.Model.Elements.Take(_network.LinkCount)
            .Select((link, i) => (Use: flows.Loads[i] / Math.Max(1, link.Existing) / parameters.TrackCapacityVph, Link: i)).ToList();
        if (uses.Max() is ( > 1, var worst) fullest)
        {
            var isHopeless = parameters.CongestionSteepness * (fullest.Use - parameters.CongestionMidpoint) >= LinkElement.MostCongestion;
            Action<string, Place, string, string> report = isHopeless ? problems.Error : problems.Warning;
            report("link_overloaded", Place.OfKey("sizing"), $"Over capacity: {Wording.Count(uses.Count(link => link.Use > 1), "link")}. "
                + $"The worst is from {Name(_network.From[worst])} to {Name(_network.To[worst])}, at {fullest.Use:0%}.", Build);
        }

        return !problems.HasErrors;
    }

    private bool IsConnected(double[] open)
    {
        var tree = new RouteTree(_network);
        foreach (var trips in _network.Origins)
        {
            tree.Grow(trips.Origin, open);
            if (Array.FindIndex(trips.Destinations, destination => double.IsInfinity(tree.Price[destination])) is >= 0 and var cut)
            {
                problems.Error("not_connected", Place.OfKey("sizing"),
                    $"No existing tracks and platforms lead from {Name(trips.Origin)} to {Name(trips.Destinations[cut])}.",
                    $"Give today's in the columns 'tracks' and 'platforms'. {Build}");
                return false;
            }
        }

        return true;
    }

    private string Name(int station) => request.Network.Stations[_network.StationRows[station]] is var named && named.Name.Length > 0
        ? $"{Wording.Quote(named.Id)} ({Wording.Printable(named.Name)})"
        : Wording.Quote(named.Id);
}
