using RailDrt.Cli.Screen;
using RailDrt.Studies.Outputs;

namespace RailDrt.Cli;

/// <summary>A study that has been checked and can be solved: in this process, or on a server.</summary>
internal interface IStudyRun
{
    string Name { get; }

    IReadOnlyList<PreparedScenario> Scenarios { get; }

    /// <summary>Adds every scenario's result to the outputs. When cancelled, those are the best so far.</summary>
    Task SolveAsync(StudyOutputs outputs, ProgressLine progress, CancellationToken cancellation);
}
