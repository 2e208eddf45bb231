using System.Collections.Concurrent;
using RailDrt.Capacity;
using RailDrt.Cli.Screen;
using RailDrt.Common.Lines;
using RailDrt.Studies;
using RailDrt.Studies.Outputs;
using RailDrt.Timetable;

namespace RailDrt.Cli.Local;

/// <summary>Solves a study's scenarios side by side, one to a core, so that each has the whole of its time limit.</summary>
internal static class LocalRun
{
    public static Task SolveAsync(LocalStudy study, StudyOutputs outputs, ProgressLine progress, CancellationToken cancellation)
    {
        var (next, families) = (-1, new Families());
        return Task.WhenAll(Enumerable.Range(0, Math.Min(Environment.ProcessorCount, study.Scenarios.Count))
            .Select(_ => Task.Factory.StartNew(Work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)));

        void Work()
        {
            while (Interlocked.Increment(ref next) is var index && index < study.Scenarios.Count)
            {
                var scenario = study.Scenarios[index];
                void Report(SolveProgress step) => progress.Update(scenario.Scenario.Name, step);
                outputs.Add(index, scenario.Line is null
                    ? Plan(study.Inputs, scenario, Report, cancellation)
                    : Schedule(families, scenario, Report, cancellation));
                progress.Finish(scenario.Scenario.Name);
            }
        }
    }

    private static ScenarioResult Schedule(Families families, PreparedScenario prepared, Action<SolveProgress> progress, CancellationToken cancellation)
    {
        var request = prepared.Scenario.Timetable.Request(prepared.Line.Line);
        var family = families.GetOrAdd(request.Family(), _ => []);
        request.Starts.AddRange(request.Allowed(family));
        var plan = TimetableSolver.Solve(request, progress, cancellation);
        family.Enqueue(plan);
        return new ScenarioResult { Scenario = prepared.Scenario, Line = request.Line, Timetable = plan };
    }

    private static ScenarioResult Plan(LocalInputs inputs, PreparedScenario prepared, Action<SolveProgress> progress, CancellationToken cancellation)
    {
        var request = inputs.CapacityRequest(prepared);
        return new ScenarioResult { Scenario = prepared.Scenario, Network = request.Network, Capacity = CapacitySolver.Solve(request, progress, cancellation) };
    }

    /// <summary>The timetables so far, by family.</summary>
    private sealed class Families : ConcurrentDictionary<TimetableRequest, ConcurrentQueue<TimetablePlan>>;
}
