using RailDrt.Common.Problems;
using RailDrt.Studies.Preparing;

namespace RailDrt.Studies.Service.Accepting;

/// <summary>Has the catalog and demand services read a study's inputs.</summary>
internal sealed class RemoteInputs(CatalogService.CatalogServiceClient catalog, DemandService.DemandServiceClient demand) : IStudyInputs
{
    public async Task<StoredNetwork?> StoreNetworkAsync(NetworkSource source, InputFiles files, ProblemList problems, CancellationToken cancellation)
    {
        var response = await catalog.StoreNetworkAsync(new StoreNetworkRequest { Source = source, Files = files }, cancellationToken: cancellation);
        problems.AddRange(response.Problems);
        return response.Network;
    }

    public async Task<StoredLine?> StoreLineAsync(LineSource source, InputFiles files, ProblemList problems, CancellationToken cancellation)
    {
        var response = await catalog.StoreLineAsync(new StoreLineRequest { Source = source, Files = files }, cancellationToken: cancellation);
        problems.AddRange(response.Problems);
        return response.Line;
    }

    public async Task<StoredDemand?> StoreDemandAsync(
        string networkId, DemandSource source, InputFiles files, ProblemList problems, CancellationToken cancellation)
    {
        var response = await demand.StoreDemandAsync(new StoreDemandRequest { NetworkId = networkId, Source = source, Files = files },
            cancellationToken: cancellation);
        problems.AddRange(response.Problems);
        return response.Demand;
    }
}
