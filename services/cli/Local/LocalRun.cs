using RailDrt.Capacity;
using RailDrt.Cli.Screen;
using RailDrt.Studies.Outputs;

namespace RailDrt.Cli.Local;

/// <summary>Solves a study's scenarios side by side, one to a core, so that each has the whole of its time limit.</summary>
internal static class LocalRun
{
    public static Task SolveAsync(LocalStudy study, StudyOutputs outputs, ProgressLine progress, CancellationToken cancellation)
    {
        var next = -1;
        return Task.WhenAll(Enumerable.Range(0, Math.Min(Environment.ProcessorCount, study.Scenarios.Count))
            .Select(_ => Task.Factory.StartNew(Work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)));

        void Work()
        {
            while (Interlocked.Increment(ref next) is var index && index < study.Scenarios.Count)
            {
                var scenario = study.Scenarios[index];
                outputs.Add(index, Solve(study.Inputs, scenario, step => progress.Update(scenario.Scenario.Name, step), cancellation));
                progress.Finish(scenario.Scenario.Name);
            }
        }
    }

    private static ScenarioResult Solve(LocalInputs inputs, PreparedScenario prepared, Action<SolveProgress> progress, CancellationToken cancellation)
    {
        var request = inputs.CapacityRequest(prepared);
        return new ScenarioResult { Scenario = prepared.Scenario, Network = request.Network, Capacity = CapacitySolver.Solve(request, progress, cancellation) };
    }
}
