using RailDrt.Common.Problems;

namespace RailDrt.Studies.Preparing;

/// <summary>The catalog and the demand engine as a study sees them: in this process, or as services. Each call gives null after errors.</summary>
internal interface IStudyInputs
{
    Task<StoredNetwork?> StoreNetworkAsync(NetworkSource source, InputFiles files, ProblemList problems, CancellationToken cancellation);

    Task<StoredLine?> StoreLineAsync(LineSource source, InputFiles files, ProblemList problems, CancellationToken cancellation);

    Task<StoredDemand?> StoreDemandAsync(string networkId, DemandSource source, InputFiles files, ProblemList problems, CancellationToken cancellation);
}
