using Google.Protobuf;
using RailDrt.Common;

namespace RailDrt.Studies.Service.Results;

/// <summary>Puts a scenario's result together from the services that keep its parts.</summary>
internal sealed class ResultReader(
    StudyStore store, CatalogService.CatalogServiceClient catalog,
    CapacityService.CapacityServiceClient capacity, TimetableService.TimetableServiceClient timetables)
{
    /// <summary>Results are mostly read one after another from the same study.</summary>
    private Tuple<string, StudyCheck>? _last;

    public async Task<StudyCheck> CheckOfAsync(string id) =>
        (_last = _last is { } last && last.Item1 == id ? last : Tuple.Create(id, (await store.InputsOfAsync(id)).Check)).Item2;

    public async Task<ScenarioResult> ReadAsync(string id, int index, bool omitPairs = false)
    {
        var jobId = StudyStore.JobId(id, index);
        var summary = (await store.Outcomes.GetAsync(jobId))?.Result ?? throw Refusal(StatusCode.FailedPrecondition, "The scenario has not ended yet.");
        var (prepared, isStored) = ((await CheckOfAsync(id)).Scenarios[index], summary.PlanId.Length > 0);
        return prepared.Line is null
            ? new ScenarioResult
            {
                Scenario = prepared.Scenario,
                Network = await catalog.GetNetworkAsync(new GetNetworkRequest { Id = prepared.Network.Id }),
                Capacity = isStored ? await capacity.GetPlanAsync(new GetPlanRequest { Id = summary.PlanId, OmitPairs = omitPairs })
                    : new() { Status = summary.Status, Problems = { summary.Problems } },
            }
            : new ScenarioResult
            {
                Scenario = prepared.Scenario,
                Line = prepared.Line.Line,
                Timetable = await store.Adopted.FindAsync(jobId) is { } adopted ? TimetablePlan.Parser.ParseFrom(adopted)
                    : isStored ? await timetables.GetTimetableAsync(new GetTimetableRequest { Id = summary.PlanId })
                    : new() { Status = summary.Status, Problems = { summary.Problems } },
            };
    }

    /// <summary>Gives each scenario the best timetable of its family that it allows, whichever worker found it.</summary>
    public async Task ShareTimetablesAsync(string id)
    {
        var families = (await CheckOfAsync(id)).Scenarios.Index()
            .GroupBy(scenario => Common.Lines.LineSettings.Family(scenario.Item.Scenario.Timetable.Request(scenario.Item.Line.Line)),
                scenario => scenario.Index);
        foreach (var family in families.Where(family => family.Count() > 1))
        {
            var members = await Task.WhenAll(family.Select(index => ReadAsync(id, index)));
            var own = Array.ConvertAll(members, member => member.Timetable);
            SidingFamilies.Share(members);
            foreach (var (index, plan, before) in family.Zip(members.Select(member => member.Timetable), own))
            {
                var jobId = StudyStore.JobId(id, index);
                if (!ReferenceEquals(plan, before))
                {
                    await store.Adopted.AddAsync(jobId, plan.ToByteArray());
                }

                await store.Outcomes.ChangeAsync(jobId, outcome => outcome is null || outcome.Result.Objective == plan.Objective
                    ? null
                    : new ScenarioState(outcome) { Result = new PlanSummary(plan.Summary()) { PlanId = outcome.Result.PlanId } });
            }
        }
    }
}
