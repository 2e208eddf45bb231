namespace RailDrt.Bookings.Service;

/// <summary>The booking service's collections. Every key starts with a service's id and a slash.</summary>
internal sealed class BookingStore(Stores stores)
{
    /// <summary>Each a <see cref="ServiceDetail"/> without runs and bookings.</summary>
    public Artifacts Timetables { get; } = new(stores[BookingApi.Name], "timetables");

    public Records<PublishedService> Services { get; } = new(stores[BookingApi.Name], "services");

    public Records<OpenService> OpenServices { get; } = new(stores[BookingApi.Name], "open_services");

    public Records<LogEntry> Log { get; } = new(stores[BookingApi.Name], "log");

    public static string Key(string serviceId) => $"{serviceId}/";

    public static string Key(string serviceId, int entry) => $"{serviceId}/{entry:D9}";

    public Task<List<LogEntry>> EntriesAfterAsync(string serviceId, int entry) => Log.ListAsync(new IdRange(Key(serviceId), After: Key(serviceId, entry)));
}
