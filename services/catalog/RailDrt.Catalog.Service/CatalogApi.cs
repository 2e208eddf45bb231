using RailDrt.Catalog.Lines;
using RailDrt.Catalog.Networks;
using RailDrt.Common.Problems;

namespace RailDrt.Catalog.Service;

internal sealed class CatalogApi(Stores stores) : CatalogService.CatalogServiceBase
{
    public static readonly ServiceModule Module = new("catalog", (_, _) => { }, app => app.MapGrpcService<CatalogApi>());

    private readonly Artifacts _networks = new(stores[Module.Name], "networks");
    private readonly Artifacts _lines = new(stores[Module.Name], "lines");

    public static Task<int> Main() => ServiceHost.RunAsync(Module);

    public override async Task<StoreNetworkResponse> StoreNetwork(StoreNetworkRequest request, ServerCallContext context)
    {
        var problems = new ProblemList();
        var network = NetworkReader.Read(request.Source ?? new(), request.Files ?? new(), problems);
        return new StoreNetworkResponse
        {
            Network = network is null ? null : new StoredNetwork { Id = await _networks.AddAsync(network), Summary = NetworkReader.Summarise(network) },
            Problems = { problems },
        };
    }

    public override Task<Network> GetNetwork(GetNetworkRequest request, ServerCallContext context) => _networks.GetAsync(request.Id, Network.Parser);

    public override async Task<StoreLineResponse> StoreLine(StoreLineRequest request, ServerCallContext context)
    {
        var problems = new ProblemList();
        var line = LineReader.Read(request.Source ?? new(), request.Files ?? new(), problems);
        return new StoreLineResponse { Line = line is null ? null : new StoredLine { Id = await _lines.AddAsync(line), Line = line }, Problems = { problems } };
    }

    public override Task<Line> GetLine(GetLineRequest request, ServerCallContext context) => _lines.GetAsync(request.Id, Line.Parser);
}
