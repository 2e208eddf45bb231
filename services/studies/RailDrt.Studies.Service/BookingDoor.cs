namespace RailDrt.Studies.Service;

/// <summary>Passes the booking calls on, so that a deployed platform has one address for everything, as <c>raildrt serve</c> has.</summary>
internal sealed class BookingDoor(BookingService.BookingServiceClient bookings) : BookingService.BookingServiceBase
{
    public override Task<PublishedService> PublishService(PublishServiceRequest request, ServerCallContext context) =>
        bookings.PublishServiceAsync(request).ResponseAsync;

    public override Task<ListServicesResponse> ListServices(ListServicesRequest request, ServerCallContext context) =>
        bookings.ListServicesAsync(request).ResponseAsync;

    public override Task<ServiceDetail> GetService(GetServiceRequest request, ServerCallContext context) => bookings.GetServiceAsync(request).ResponseAsync;

    public override Task<Booking> RequestBooking(RequestBookingRequest request, ServerCallContext context) =>
        bookings.RequestBookingAsync(request).ResponseAsync;

    public override Task<Booking> CancelBooking(CancelBookingRequest request, ServerCallContext context) => bookings.CancelBookingAsync(request).ResponseAsync;

    public override Task<Booking> GetBooking(GetBookingRequest request, ServerCallContext context) => bookings.GetBookingAsync(request).ResponseAsync;

    public override Task<ObservedDemand> GetObservedDemand(GetObservedDemandRequest request, ServerCallContext context) =>
        bookings.GetObservedDemandAsync(request).ResponseAsync;
}
