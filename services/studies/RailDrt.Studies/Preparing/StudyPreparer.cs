using Google.Protobuf;
using RailDrt.Common.Lines;
using RailDrt.Common.Networks;
using RailDrt.Common.Problems;
using RailDrt.Common.Settings;
using RailDrt.Studies.Outputs;

namespace RailDrt.Studies.Preparing;

/// <summary>Has the inputs of every scenario read and checked before any is solved. What scenarios share is read once.</summary>
/// <param name="files">The content of the study's files, by path.</param>
internal sealed class StudyPreparer(WrittenStudy study, IReadOnlyDictionary<string, ByteString> files, IStudyInputs inputs, ProblemList problems)
{
    private readonly Dictionary<(string Parent, IMessage Source, TableSettings? Tables), object?> _stored = [];

    /// <summary>The first scenario as far as it could be prepared.</summary>
    public PreparedScenario? First { get; private set; }

    /// <summary>The scenarios in the study's order, or null after errors.</summary>
    public async Task<List<PreparedScenario>?> PrepareAsync(CancellationToken cancellation)
    {
        var errors = problems.ErrorCount;
        List<PreparedScenario> prepared = [];
        foreach (var written in study.Scenarios)
        {
            cancellation.ThrowIfCancellationRequested();
            prepared.Add(written.Scenario.Capacity is null
                ? await PrepareTimetableAsync(written, cancellation)
                : await PrepareCapacityAsync(written, cancellation));
        }

        First = prepared[0];
        if (problems.ErrorCount == errors && prepared[0].Demand is not null)
        {
            CheckAnyoneIsServed(prepared);
        }

        return problems.ErrorCount > errors ? null : prepared;
    }

    private async Task<PreparedScenario> PrepareCapacityAsync(WrittenScenario written, CancellationToken cancellation)
    {
        var settings = written.Scenario.Capacity;
        var network = await StoreAsync(written, "", settings.Network ?? new(), settings.Tables,
            (source, named, found) => inputs.StoreNetworkAsync(source, named, found, cancellation));
        var demand = network is null ? null : await StoreAsync(written, network.Id, settings.Demand ?? new(), settings.Tables,
            (source, named, found) => inputs.StoreDemandAsync(network.Id, source, named, found, cancellation));
        return new PreparedScenario { Scenario = written.Scenario, Network = network, Demand = demand };
    }

    private async Task<PreparedScenario> PrepareTimetableAsync(WrittenScenario written, CancellationToken cancellation)
    {
        var settings = written.Scenario.Timetable;
        var line = await StoreAsync(written, "", settings.Line ?? new(), settings.Tables,
            (source, named, found) => inputs.StoreLineAsync(source, named, found, cancellation));
        if (line is not null)
        {
            var found = new ProblemList();
            settings.Request(line.Line).Check(found);
            settings.Feed?.Check(found);
            problems.AddRange(found.Select(problem => study.Locate(problem, written)));
        }

        return new PreparedScenario { Scenario = written.Scenario, Line = line };
    }

    private async Task<TStored?> StoreAsync<TSource, TStored>(
        WrittenScenario written, string parent, TSource source, TableSettings? tables, Func<TSource, InputFiles, ProblemList, Task<TStored?>> store)
        where TSource : IMessage
        where TStored : class
    {
        if (!_stored.TryGetValue((parent, source, tables), out var stored))
        {
            var named = new InputFiles { Tables = tables };
            foreach (var (_, path) in WrittenStudy.FilesOf(source, "").Where(file => files.ContainsKey(file.Path)))
            {
                named.Contents[path] = files[path];
            }

            var found = new ProblemList();
            _stored[(parent, source, tables)] = stored = await store(source, named, found);
            problems.AddRange(found.Select(problem => study.Locate(problem, written)));
        }

        return (TStored?)stored;
    }

    /// <summary>A sweep may run into scenarios that serve nobody. A study that has no others is a mistake.</summary>
    private void CheckAnyoneIsServed(List<PreparedScenario> prepared)
    {
        var found = new ProblemList();
        foreach (var scenario in prepared)
        {
            new ServiceRule(scenario.Scenario.Capacity.Parameters.WithPresets()).CheckAnyServed(scenario.Demand.Summary.BusiestPairPassengersPerHour, found);
        }

        if (found.ErrorCount == prepared.Count)
        {
            problems.Add(study.Locate(found.First(), study.Scenarios[0]));
        }
    }
}
