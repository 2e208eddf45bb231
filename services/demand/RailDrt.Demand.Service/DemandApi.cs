using RailDrt.Common.Problems;
using static RailDrt.Contracts.Catalog.V1.CatalogService;

namespace RailDrt.Demand.Service;

internal sealed class DemandApi(Stores stores, CatalogServiceClient catalog) : DemandService.DemandServiceBase
{
    public static readonly ServiceModule Module = new(
        "demand",
        (services, settings) => services.AddClient(settings, "catalog", channel => new CatalogServiceClient(channel)),
        app => app.MapGrpcService<DemandApi>());

    private readonly Artifacts _matrices = new(stores[Module.Name], "matrices");

    public static Task<int> Main() => ServiceHost.RunAsync(Module);

    public override async Task<StoreDemandResponse> StoreDemand(StoreDemandRequest request, ServerCallContext context)
    {
        var problems = new ProblemList();
        var network = await catalog.GetNetworkAsync(new GetNetworkRequest { Id = request.NetworkId }, cancellationToken: context.CancellationToken);
        var demand = DemandBuilder.Build(network, request.Source ?? new(), request.Files ?? new(), problems);
        return new StoreDemandResponse
        {
            Demand = demand is null ? null : new StoredDemand { Id = await _matrices.AddAsync(demand), Summary = DemandBuilder.Summarise(demand) },
            Problems = { problems },
        };
    }

    public override Task<DemandMatrix> GetDemand(GetDemandRequest request, ServerCallContext context) => _matrices.GetAsync(request.Id, DemandMatrix.Parser);
}
