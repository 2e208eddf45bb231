using Google.Protobuf.Reflection;
using Microsoft.Extensions.Hosting;
using RailDrt.Hosting.Messaging;
using RailDrt.Studies.Preparing;
using RailDrt.Studies.Service.Accepting;
using RailDrt.Studies.Service.Results;
using RailDrt.Studies.Service.Tracking;
using RailDrt.Studies.Service.Workbench;

namespace RailDrt.Studies.Service;

internal static class StudiesModule
{
    public const string Name = "studies";

    public static readonly ServiceModule Module = new(Name, Add, Map);

    public static Task<int> Main() => ServiceHost.RunAsync(Module);

    private static void Add(IServiceCollection services, PlatformSettings settings)
    {
        services.AddClient(settings, "catalog", channel => new CatalogService.CatalogServiceClient(channel))
            .AddClient(settings, "demand", channel => new DemandService.DemandServiceClient(channel))
            .AddClient(settings, "capacity", channel => new CapacityService.CapacityServiceClient(channel))
            .AddClient(settings, "timetable", channel => new TimetableService.TimetableServiceClient(channel));
        services.AddClient(settings, "bookings", channel => new BookingService.BookingServiceClient(channel));
        services.AddSingleton<StudyStore>().AddSingleton<IStudyInputs, RemoteInputs>().AddSingleton<Reception>()
            .AddSingleton<ResultReader>().AddSingleton<OutputShelf>()
            .AddSingleton<QueueWatch>().AddSingleton<Gatherer>().AddSingleton<JobSender>().AddSingleton<Shepherd>()
            .AddSingleton<IHostedService>(provider => provider.GetRequiredService<Shepherd>())
            .AddInbox<JobReported>(Queues.JobReports, atOnce: 8, (provider, report) => provider.GetRequiredService<Gatherer>().TakeAsync(report));
        services.AddGrpc()
            .AddServiceOptions<StudyApi>(grpc => grpc.MaxReceiveMessageSize = settings.MostRequestBytes)
            .AddJsonTranscoding(rest => rest.TypeRegistry = TypeRegistry.FromMessages(StudyCheck.Descriptor));
        services.AddGrpcSwagger().AddSwaggerGen(OpenApiDescription.Configure);
    }

    private static void Map(WebApplication app)
    {
        app.MapGrpcService<StudyApi>();
        app.MapGrpcService<ViewApi>();
        app.MapWorkbench();
        if (!app.Services.GetRequiredService<PlatformSettings>().IsWhole)
        {
            app.MapGrpcService<BookingDoor>();
        }

        app.MapSwagger("/v1/{documentName}.json");
    }
}
