using RailDrt.Common.Problems;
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

    public override Task<VerifyTimetableResponse> VerifyTimetable(VerifyTimetableRequest request, ServerCallContext context)
    {
        var (problems, line) = (new ProblemList(), request.Rules?.Line is { Hubs.Count: > 1 } given
            ? given
            : throw Hosting.Calls.FailureInterceptor.Refusal(StatusCode.InvalidArgument, "The rules have no line."));
        var trips = TimetableReader.Read(request.Files ?? new(), "timetable.csv", line, problems) ?? [];
        return Task.FromResult(
            new VerifyTimetableResponse { Problems = { problems }, Trips = { trips }, Conflicts = { TimetableSolver.Verify(request.Rules, trips).Conflicts } });
    }
}
