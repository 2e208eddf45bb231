using RailDrt.Common.Networks;

namespace RailDrt.Capacity.Evaluation;

/// <summary>Notes in a plan the routes that are longer than they need be. It is quickest when they come origin by origin.</summary>
internal sealed class DetourTally(Network network, CapacityPlan plan)
{
    private const int Listed = 10;

    /// <summary>Less than a metre is rounding in the lengths.</summary>
    private const double LeastExtraKm = 0.001;

    private readonly NetworkDistances _distances = new(network);
    private (int Origin, double[] Km) _shortest = (-1, []);

    public void Count(Route route, double km, List<LinkPlan> links)
    {
        _shortest = _shortest.Origin == route.Stations[0] ? _shortest : (route.Stations[0], _distances.From(route.Stations[0]));
        var extraKm = km - _shortest.Km[route.Stations[^1]];
        if (extraKm < LeastExtraKm)
        {
            return;
        }

        plan.Totals.DetouredDepartures += route.VehiclesPerHour;
        foreach (var link in links)
        {
            link.DetouredVph += route.VehiclesPerHour;
        }

        var rank = plan.Detours.Count;
        while (rank > 0 && plan.Detours[rank - 1].ExtraKm * plan.Detours[rank - 1].Route.VehiclesPerHour < extraKm * route.VehiclesPerHour)
        {
            rank--;
        }

        plan.Detours.Insert(rank, new Detour { Route = route, ExtraKm = extraKm });
        if (plan.Detours.Count > Listed)
        {
            plan.Detours.RemoveAt(Listed);
        }
    }
}
