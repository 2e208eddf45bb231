using Google.Protobuf.WellKnownTypes;
using RailDrt.Common;

namespace RailDrt.Studies.Service;

/// <summary>The studies service's collections. A scenario's records have its job's id, which starts with its study's.</summary>
internal sealed class StudyStore(Stores stores)
{
    private TaskCompletionSource _changed = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public Artifacts Files { get; } = new(stores[StudiesModule.Name], "files");

    /// <summary>Each with the study's problems and the names of its scenarios as its note.</summary>
    public Artifacts Inputs { get; } = new(stores[StudiesModule.Name], "inputs");

    /// <summary>Study ids, by the content id of their request id.</summary>
    public Records<StringValue> Requests { get; } = new(stores[StudiesModule.Name], "requests");

    /// <summary>Without scenarios and problems.</summary>
    public Records<Study> Studies { get; } = new(stores[StudiesModule.Name], "studies");

    public Records<OpenStudy> OpenStudies { get; } = new(stores[StudiesModule.Name], "open_studies");

    public Records<OpenJob> OpenJobs { get; } = new(stores[StudiesModule.Name], "open_jobs");

    /// <summary>The scenarios that have ended.</summary>
    public Records<ScenarioState> Outcomes { get; } = new(stores[StudiesModule.Name], "outcomes");

    /// <summary>Timetables that a scenario has taken over from another of its family.</summary>
    public Artifacts Adopted { get; } = new(stores[StudiesModule.Name], "adopted");

    public Artifacts Outputs { get; } = new(stores[StudiesModule.Name], "outputs");

    /// <summary>Ends when this process next changes any study. Other replicas' changes have to be polled for.</summary>
    public Task Changed => _changed.Task;

    public static string JobId(string studyId, int index) => $"{studyId}/{index:D5}";

    public static string RequestKey(string requestId) => ContentId.Of(System.Text.Encoding.UTF8.GetBytes(requestId));

    public void NoteChange() => Interlocked.Exchange(ref _changed, new(TaskCreationOptions.RunContinuationsAsynchronously)).SetResult();

    /// <exception cref="RpcException">NOT_FOUND.</exception>
    public async Task<Study> HeadOfAsync(string id) => await Studies.GetAsync(id) ?? throw Refusal(StatusCode.NotFound, "There is no study with that id.");

    public Task<StudyInputs> InputsOfAsync(string id) => Inputs.GetAsync(id, StudyInputs.Parser);

    /// <summary>The study with its problems and the state of each scenario.</summary>
    public async Task<Study> WholeAsync(string id)
    {
        var study = await HeadOfAsync(id);
        study.MergeFrom(Study.Parser.ParseFrom(await Inputs.NoteAsync(id) ?? Google.Protobuf.ByteString.Empty));

        // Open jobs are read first: one that ends between the two reads is then among the outcomes.
        var open = await OpenJobs.ListAsync(new IdRange(id));
        foreach (var state in open.Select(job => job.State).Concat(await Outcomes.ListAsync(new IdRange(id)))
            .Where(state => state.Index < study.Scenarios.Count))
        {
            study.Scenarios[state.Index] = state;
        }

        return study;
    }

    /// <summary>Removes the study itself last, so that a removal that breaks off can be asked for again.</summary>
    public async Task DeleteAsync(Study study)
    {
        await Task.WhenAll(OpenStudies.DeleteAsync(study.Id), OpenJobs.DeleteAsync(study.Id), Requests.DeleteAsync(RequestKey(study.RequestId)));
        await Task.WhenAll(Outputs.DeleteAsync(study.Id), Adopted.DeleteAsync(study.Id), Outcomes.DeleteAsync(study.Id), Inputs.DeleteAsync(study.Id));
        await Studies.DeleteAsync(study.Id);
    }
}
