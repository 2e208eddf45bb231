using RailDrt.Cli.Screen;
using RailDrt.Common.Problems;
using RailDrt.Studies.Outputs;
using RailDrt.Studies.Preparing;

namespace RailDrt.Cli.Local;

/// <summary>A study whose inputs have been read and checked in this process.</summary>
internal sealed record LocalStudy(string Name, IReadOnlyList<PreparedScenario> Scenarios, LocalInputs Inputs) : IStudyRun
{
    public Task SolveAsync(StudyOutputs outputs, ProgressLine progress, CancellationToken cancellation) => LocalRun.SolveAsync(this, outputs, progress, cancellation);

    /// <summary>The study, or null after errors.</summary>
    public static async Task<LocalStudy?> OpenAsync(string path, ProblemList problems, CancellationToken cancellation)
    {
        var inputs = new LocalInputs();
        return StudyFiles.Load(path, problems) is { } files
            && await new StudyPreparer(files.Study, files.Contents, inputs, problems).PrepareAsync(cancellation) is { } scenarios
            ? new LocalStudy(files.Study.Name, scenarios, inputs)
            : null;
    }
}
