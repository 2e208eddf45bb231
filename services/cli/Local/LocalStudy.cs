using RailDrt.Cli.Screen;
using RailDrt.Common.Problems;
using RailDrt.Studies.Outputs;
using RailDrt.Studies.Preparing;

namespace RailDrt.Cli.Local;

/// <summary>A study whose inputs have been read and checked in this process.</summary>
internal sealed record LocalStudy(string Name, IReadOnlyList<PreparedScenario> Scenarios, LocalInputs Inputs) : IStudyRun
{
    public Task SolveAsync(StudyOutputs outputs, ProgressLine progress, CancellationToken cancellation) =>
        LocalRun.SolveAsync(this, outputs, progress, cancellation);

    /// <summary>The timetable scenario of a name or folder, or all without one; none after an error.</summary>
    public List<PreparedScenario> Timetables(string? named, ProblemList problems)
    {
        var found = Scenarios.Where(prepared => prepared.Line is not null
            && (named is null || prepared.Scenario.Folder == named || prepared.Scenario.Name == named)).ToList();
        if (Scenarios[0].Line is null)
        {
            problems.Error("wrong_kind", Place.OfKey("kind"), "This is a capacity study, which has no timetable.", "Give a timetable study.");
        }
        else if (named is not null && found.Count == 0)
        {
            problems.Error("unknown_scenario", default, $"The study has no scenario {Wording.Quote(named)}.",
                $"The nearest is {Wording.Quote(Spelling.Nearest(named, Scenarios.Select(prepared => prepared.Scenario.Name))!)}.");
        }

        return found;
    }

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
