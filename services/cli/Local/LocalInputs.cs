using Google.Protobuf;
using RailDrt.Catalog.Lines;
using RailDrt.Catalog.Networks;
using RailDrt.Common;
using RailDrt.Common.Problems;
using RailDrt.Demand;
using RailDrt.Studies;
using RailDrt.Studies.Preparing;

namespace RailDrt.Cli.Local;

/// <summary>Calls the catalog and demand engines in this process, and keeps what they make in memory.</summary>
internal sealed class LocalInputs : IStudyInputs
{
    private readonly Dictionary<string, IMessage> _stored = [];

    public Network Network(string id) => (Network)_stored[id];

    public DemandMatrix Demand(string id) => (DemandMatrix)_stored[id];

    public CapacityRequest CapacityRequest(PreparedScenario prepared) =>
        new(prepared.Scenario.Capacity.Request()) { Network = Network(prepared.Network.Id), Demand = Demand(prepared.Demand.Id) };

    public Task<StoredNetwork?> StoreNetworkAsync(NetworkSource source, InputFiles files, ProblemList problems, CancellationToken cancellation) =>
        Task.FromResult(NetworkReader.Read(source, files, problems) is { } network
            ? new StoredNetwork { Id = Store(network), Summary = NetworkReader.Summarise(network) }
            : null);

    public Task<StoredDemand?> StoreDemandAsync(string networkId, DemandSource source,
        InputFiles files, ProblemList problems, CancellationToken cancellation) =>
        Task.FromResult(DemandBuilder.Build(Network(networkId), source, files, problems) is { } demand
            ? new StoredDemand { Id = Store(demand), Summary = DemandBuilder.Summarise(demand) }
            : null);

    public Task<StoredLine?> StoreLineAsync(LineSource source, InputFiles files, ProblemList problems, CancellationToken cancellation) =>
        Task.FromResult(LineReader.Read(source, files, problems) is { } line ? new StoredLine { Id = ContentId.Of(line), Line = line } : null);

    private string Store(IMessage message)
    {
        var id = ContentId.Of(message);
        _stored.TryAdd(id, message);
        return id;
    }
}
