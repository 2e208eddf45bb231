using RailDrt.Hosting.Jobs;

namespace RailDrt.Timetable.Service;

internal sealed class TimetableApi(Stores stores) : TimetableService.TimetableServiceBase
{
    public const string Name = "timetable";

    public static readonly ServiceModule Module =
        new(Name, (services, settings) => Worker.Add<TimetableJobs>(services, settings, Name), app => app.MapGrpcService<TimetableApi>());

    public static Task<int> Main() => ServiceHost.RunAsync(Module);

    public override Task<TimetablePlan> GetTimetable(GetTimetableRequest request, ServerCallContext context) =>
        Worker.PlansOf(stores, Name).GetAsync(request.Id, TimetablePlan.Parser);
}
