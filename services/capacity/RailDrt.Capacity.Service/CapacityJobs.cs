using RailDrt.Common;
using RailDrt.Hosting.Jobs;

namespace RailDrt.Capacity.Service;

/// <summary>Fetches a scenario's inputs for the engine. It keeps the last ones, as a sweep asks for the same again and again.</summary>
internal sealed class CapacityJobs(CatalogService.CatalogServiceClient catalog, DemandService.DemandServiceClient demand) : ISolver
{
    private Inputs? _last;

    public async Task<Solve> PrepareAsync(SolveScenario command)
    {
        var inputs = _last = _last is { } last && (last.NetworkId, last.DemandId) == (command.NetworkId, command.DemandId) ? last : new Inputs(
            command.NetworkId,
            command.DemandId,
            await catalog.GetNetworkAsync(new GetNetworkRequest { Id = command.NetworkId }),
            await demand.GetDemandAsync(new GetDemandRequest { Id = command.DemandId }));
        return (progress, cancellation) =>
        {
            var plan = CapacitySolver.Solve(new CapacityRequest(command.Capacity) { Network = inputs.Network, Demand = inputs.Demand }, progress, cancellation);
            return (plan, plan.Summary());
        };
    }

    private sealed record Inputs(string NetworkId, string DemandId, Network Network, DemandMatrix Demand);
}
