using RailDrt.Hosting.Jobs;

namespace RailDrt.Capacity.Service;

internal sealed class CapacityApi(Stores stores) : CapacityService.CapacityServiceBase
{
    public static readonly ServiceModule Module = new("capacity", Add, app => app.MapGrpcService<CapacityApi>());

    public static Task<int> Main() => ServiceHost.RunAsync(Module);

    public override Task<CapacityPlan> GetPlan(GetPlanRequest request, ServerCallContext context) =>
        Worker.PlansOf(stores, Module.Name).GetAsync(request.Id, CapacityPlan.Parser);

    private static void Add(IServiceCollection services, PlatformSettings settings)
    {
        services.AddClient(settings, "catalog", channel => new CatalogService.CatalogServiceClient(channel))
            .AddClient(settings, "demand", channel => new DemandService.DemandServiceClient(channel));
        Worker.Add<CapacityJobs>(services, settings, Module.Name);
    }
}
