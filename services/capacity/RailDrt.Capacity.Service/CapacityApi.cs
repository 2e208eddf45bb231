using Google.Protobuf;
using RailDrt.Hosting.Jobs;

namespace RailDrt.Capacity.Service;

internal sealed class CapacityApi(Stores stores) : CapacityService.CapacityServiceBase
{
    public static readonly ServiceModule Module = new("capacity", Add, app => app.MapGrpcService<CapacityApi>());

    public static Task<int> Main() => ServiceHost.RunAsync(Module);

    public override async Task<CapacityPlan> GetPlan(GetPlanRequest request, ServerCallContext context)
    {
        var stored = await Worker.PlansOf(stores, Module.Name).GetAsync(request.Id);
        return request.OmitPairs ? WithoutPairs(stored) : CapacityPlan.Parser.ParseFrom(stored);
    }

    /// <summary>Steps over them unread, since reading them is what takes the time.</summary>
    private static CapacityPlan WithoutPairs(ByteString stored)
    {
        using var input = stored.CreateCodedInput();
        var plan = new CapacityPlan();
        for (var start = 0; input.ReadTag() is > 0 and var tag; start = (int)input.Position)
        {
            input.SkipLastField();
            if (WireFormat.GetTagFieldNumber(tag) is not (CapacityPlan.RoutesFieldNumber or CapacityPlan.UnservedFieldNumber))
            {
                plan.MergeFrom(stored.Span[start..(int)input.Position]);
            }
        }

        return plan;
    }

    private static void Add(IServiceCollection services, PlatformSettings settings)
    {
        services.AddClient(settings, "catalog", channel => new CatalogService.CatalogServiceClient(channel))
            .AddClient(settings, "demand", channel => new DemandService.DemandServiceClient(channel));
        Worker.Add<CapacityJobs>(services, settings, Module.Name);
    }
}
