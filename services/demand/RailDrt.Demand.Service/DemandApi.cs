using RailDrt.Common.Problems;
using static RailDrt.Contracts.Catalog.V1.CatalogService;

namespace RailDrt.Demand.Service;

internal sealed class DemandApi(Stores stores, CatalogServiceClient catalog, BookingService.BookingServiceClient bookings) : DemandService.DemandServiceBase
{
    public static readonly ServiceModule Module = new(
        "demand",
        (services, settings) => services.AddClient(settings, "catalog", channel => new CatalogServiceClient(channel))
            .AddClient(settings, "bookings", channel => new BookingService.BookingServiceClient(channel)),
        app => app.MapGrpcService<DemandApi>());

    private readonly Artifacts _matrices = new(stores[Module.Name], "matrices");

    public static Task<int> Main() => ServiceHost.RunAsync(Module);

    public override async Task<StoreDemandResponse> StoreDemand(StoreDemandRequest request, ServerCallContext context)
    {
        var problems = new ProblemList();
        var network = await catalog.GetNetworkAsync(new GetNetworkRequest { Id = request.NetworkId }, cancellationToken: context.CancellationToken);
        var demand = request.Source is { Bookings.Count: > 0 } source
            ? await ObservedAsync(network, source, problems)
            : DemandBuilder.Build(network, request.Source ?? new(), request.Files ?? new(), problems);
        return new StoreDemandResponse
        {
            Demand = demand is null ? null : new StoredDemand { Id = await _matrices.AddAsync(demand), Summary = DemandBuilder.Summarise(demand) },
            Problems = { problems },
        };
    }

    public override Task<DemandMatrix> GetDemand(GetDemandRequest request, ServerCallContext context) => _matrices.GetAsync(request.Id, DemandMatrix.Parser);

    private async Task<DemandMatrix?> ObservedAsync(Network network, DemandSource source, ProblemList problems)
    {
        try
        {
            return DemandBuilder.FromBookings(network, source,
                await bookings.GetObservedDemandAsync(new GetObservedDemandRequest { ServiceIds = { source.Bookings } }), problems);
        }
        catch (RpcException unknown) when (unknown.StatusCode == StatusCode.NotFound)
        {
            problems.Error("unknown_service", Place.OfKey("demand.bookings"), unknown.Status.Detail, "Give the ids under which timetables were published.");
            return null;
        }
    }
}
