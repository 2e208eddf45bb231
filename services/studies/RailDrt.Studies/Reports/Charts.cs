using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Components;
using RailDrt.Studies.Reports.Capacity;
using RailDrt.Studies.Reports.Timetable;

namespace RailDrt.Studies.Reports;

/// <summary>The report's drawings, each as an SVG file of its own.</summary>
internal static partial class Charts
{
    private const int MostRows = 100;

    public static IEnumerable<(string Path, Func<Task<string>> Draw)> Of(IReadOnlyList<ScenarioResult> results)
    {
        var solved = results.Where(Scenarios.HasPlan).Take(MostRows).ToList();
        foreach (var result in Report.Detailed(results).Where(Scenarios.HasPlan))
        {
            yield return result.Capacity is not null
                ? ($"{result.Scenario.Folder}/map.svg", Svg<NetworkMap>(("Network", result.Network), ("Plan", result.Capacity)))
                : ($"{result.Scenario.Folder}/diagram.svg",
                    Svg<SpaceTime>(("Line", result.Line), ("Sidings", result.Timetable.Sidings), ("Trips", result.Timetable.Trips)));
        }

        if (solved is [{ Capacity: not null }, ..])
        {
            yield return ("charts/costs.svg", Svg<CostChart>(("Results", solved)));
        }
        else if (solved.Count > 0)
        {
            foreach (var (index, tradeOff) in TradeOff.Of(results).Where(tradeOff => tradeOff.Choices.Count > 1).Index())
            {
                yield return ($"charts/trade-off-{index + 1}.svg", Svg<TradeOffChart>(("Choices", tradeOff.Choices)));
            }

            foreach (var result in Report.Detailed(results).Where(result => result.HasPlan() && result.Scenario.Timetable.Charging is not null))
            {
                yield return ($"{result.Scenario.Folder}/charge.svg", Svg<ChargeChart>(("Result", result)));
            }

            yield return ("charts/headways.svg", Svg<SpreadChart>(("Results", solved), ("OfHeadways", true)));
            yield return ("charts/travel-times.svg", Svg<SpreadChart>(("Results", solved)));
            foreach (var (index, family) in SidingFamilies.Of(solved.Where(result => !result.IsClockFace())).Where(family => family.Count > 1).Index())
            {
                yield return ($"charts/sidings-{index + 1}.svg", Svg<SidingChart>(("Family", family)));
            }
        }
    }

    private static Func<Task<string>> Svg<TComponent>(params (string Name, object? Value)[] parameters)
        where TComponent : IComponent => async () => NotXml().Replace(await Report.RenderAsync<TComponent>(parameters), " ");

    /// <summary>Characters that HTML tolerates and XML does not.</summary>
    [GeneratedRegex("&#x([0-8BCEF]|1[0-9A-F]|FFF[EF]);")]
    private static partial Regex NotXml();
}
