using Microsoft.Extensions.Hosting;
using RailDrt.Hosting.Messaging;

namespace RailDrt.Bookings.Service;

/// <summary>service.proto says what each call does.</summary>
internal sealed class BookingApi(BookingStore store, Publisher publisher, Counter counter) : BookingService.BookingServiceBase
{
    public const string Name = "bookings";
    public static readonly ServiceModule Module = new(Name, Add, app => app.MapGrpcService<BookingApi>());

    private const int LongestPage = 200;

    public static Task<int> Main() => ServiceHost.RunAsync(Module);

    public override Task<PublishedService> PublishService(PublishServiceRequest request, ServerCallContext context) => publisher.PublishAsync(request);

    public override async Task<ListServicesResponse> ListServices(ListServicesRequest request, ServerCallContext context)
    {
        var size = request.PageSize is > 0 and < LongestPage ? request.PageSize : LongestPage;
        var services =
            await store.Services.ListAsync(new IdRange("", size + 1, After: request.PageToken.Length > 0 ? BookingStore.Key(request.PageToken) : null));
        return new ListServicesResponse { Services = { services.Take(size) }, NextPageToken = services.Count > size ? services[size - 1].Id : "" };
    }

    public override async Task<ServiceDetail> GetService(GetServiceRequest request, ServerCallContext context)
    {
        var desk = await counter.DeskOfAsync(request.Id);
        var detail = (await desk.ReadAsync()).Detail();
        detail.Service = desk.Service;
        return detail;
    }

    public override Task<Booking> RequestBooking(RequestBookingRequest request, ServerCallContext context) => counter.RequestAsync(request, isEvent: false);

    public override Task<Booking> CancelBooking(CancelBookingRequest request, ServerCallContext context) =>
        counter.CancelAsync(request.ServiceId, request.Id, isEvent: false);

    public override async Task<Booking> GetBooking(GetBookingRequest request, ServerCallContext context) =>
        (await DayOfAsync(request.ServiceId)).Bookings.GetValueOrDefault(request.Id)
            ?? throw Refusal(StatusCode.NotFound, "The service has no booking with that id.");

    public override async Task<ObservedDemand> GetObservedDemand(GetObservedDemandRequest request, ServerCallContext context) =>
        BookingDay.Observe(await Task.WhenAll(request.ServiceIds.Distinct().Select(DayOfAsync)));

    private static void Add(IServiceCollection services, PlatformSettings settings) => services
        .AddClient(settings, "studies", channel => new StudyService.StudyServiceClient(channel))
        .AddSingleton<BookingStore>().AddSingleton<Publisher>().AddSingleton<Counter>()
        .AddSingleton<Announcer>().AddSingleton<IHostedService>(provider => provider.GetRequiredService<Announcer>())
        .AddInbox<BookingCommand>(Queues.BookingRequests, atOnce: 64, (provider, command) => provider.GetRequiredService<Counter>().TakeAsync(command));

    private async Task<BookingDay> DayOfAsync(string serviceId) => await (await counter.DeskOfAsync(serviceId)).ReadAsync();
}
