using Google.Protobuf;

namespace RailDrt.Hosting.Jobs;

/// <summary>Solves, on the thread that calls it.</summary>
internal delegate (IMessage Plan, PlanSummary Summary) Solve(Action<SolveProgress> progress, CancellationToken cancellation);

/// <summary>An engine, as a worker sees it.</summary>
internal interface ISolver
{
    /// <summary>Fetches what the engine needs.</summary>
    Task<Solve> PrepareAsync(SolveScenario command);

    /// <summary>Is told of each plan that a job has ended with, perhaps more than once.</summary>
    Task RememberAsync(SolveScenario command, string planId) => Task.CompletedTask;
}
