using RailDrt.Cli.Local;
using RailDrt.Cli.Screen;
using RailDrt.Common.Problems;
using RailDrt.Common.Tables;
using RailDrt.Studies.Outputs;

namespace RailDrt.Cli.Remote;

/// <summary>A study whose files a server has, and has checked.</summary>
internal sealed class RemoteStudy(RestClient server, StudyDefinition definition, StudyCheck check) : IStudyRun
{
    private static readonly TimeSpan PollEvery = TimeSpan.FromMilliseconds(250);

    public string Name => check.Name;

    public IReadOnlyList<PreparedScenario> Scenarios => check.Scenarios;

    /// <summary>The study, or null after errors.</summary>
    public static async Task<RemoteStudy?> OpenAsync(RestClient server, string path, ProblemList problems, CancellationToken cancellation)
    {
        var local = new ProblemList();
        if (StudyFiles.Load(path, local) is not { } files)
        {
            problems.AddRange(local);
            return null;
        }

        var definition = new StudyDefinition { Text = TextDecoding.Decode(files.Study.File, files.Text.Span, null, problems), FileName = files.Study.File };
        foreach (var (name, content) in files.Contents)
        {
            definition.Files[name] = (await server.UploadAsync(content, cancellation)).Id;
        }

        var check = await server.PostAsync<StudyCheck>("studies:check", definition, cancellation);
        problems.AddRange(check.Problems);
        return problems.HasErrors ? null : new RemoteStudy(server, definition, check);
    }

    public async Task SolveAsync(StudyOutputs outputs, ProgressLine progress, CancellationToken cancellation)
    {
        // From here on the first Ctrl-C cancels the study on the server, and only a second one gives up.
        var study = await server.PostAsync<Study>($"studies?request_id={Guid.NewGuid()}", definition, CancellationToken.None);
        for (var hasCancelled = false; study.State == StudyState.Running;)
        {
            await Task.Delay(PollEvery, CancellationToken.None);
            (study, hasCancelled) = cancellation.IsCancellationRequested && !hasCancelled
                ? (await server.PostAsync<Study>($"studies/{study.Id}:cancel", null, CancellationToken.None), true)
                : (await server.GetAsync<Study>($"studies/{study.Id}", CancellationToken.None), hasCancelled);
            progress.Show(study.Scenarios);
        }

        for (var index = 0; index < study.ScenarioCount; index++)
        {
            outputs.Add(index, await server.GetAsync<ScenarioResult>($"studies/{study.Id}/results/{index}", CancellationToken.None));
        }
    }
}
