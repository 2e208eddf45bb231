using Google.Protobuf.WellKnownTypes;
using RailDrt.Common;
using RailDrt.Common.Lines;
using RailDrt.Hosting.Jobs;

namespace RailDrt.Timetable.Service;

/// <summary>Starts each scenario from the plans that any worker has made for the same study with other sidings.</summary>
internal sealed class TimetableJobs(Stores stores) : ISolver
{
    private const int MostRelatives = 32;

    private readonly Artifacts _plans = Worker.PlansOf(stores, TimetableApi.Name);

    /// <summary>Plan ids, by study and family.</summary>
    private readonly Records<StringValue> _families = new(stores[TimetableApi.Name], "families");

    public async Task<Solve> PrepareAsync(SolveScenario command)
    {
        var relatives = await _families.ListAsync(new IdRange(FamilyOf(command), MostRelatives, Descending: true));
        var request = command.Timetable.Clone();
        request.Starts.AddRange(request.Allowed(await Task.WhenAll(relatives.Select(id => _plans.GetAsync(id.Value, TimetablePlan.Parser)))));
        return (progress, cancellation) =>
        {
            var plan = TimetableSolver.Solve(request, progress, cancellation);
            return (plan, plan.Summary());
        };
    }

    public Task RememberAsync(SolveScenario command, string planId) =>
        _families.AddAsync(FamilyOf(command) + command.JobId, new StringValue { Value = planId });

    private static string FamilyOf(SolveScenario command) => $"{command.JobId.Split('/')[0]}/{ContentId.Of(command.Timetable.Family())}/";
}
