using RailDrt.Common.Problems;
using RailDrt.Common.Settings;

namespace RailDrt.Cli.Screen;

/// <summary>Where the program writes: results to <see cref="Out"/>, progress and problems to <see cref="Error"/>.</summary>
/// <param name="Width">The columns of the screen; null where the output goes to a file or a pipe.</param>
internal sealed record Terminal(TextWriter Out, TextWriter Error, int? Width = null)
{
    public static Terminal OfProcess() =>
        new(Console.Out, Console.Error, Console.IsOutputRedirected || Console.IsErrorRedirected || Console.WindowWidth < 20 ? null : Console.WindowWidth);

    /// <summary>Moves the outputs in, and says what was in their way.</summary>
    public void Commit(Studies.Outputs.OutputFolder folder) =>
        folder.Commit()
            .ForEach(kept => Error.WriteLine($"warning: A file that RailDrt did not write was in the way. It is kept as {Wording.Printable(kept)}."));

    /// <summary>Lists the problems, the gravest last, where the eye rests.</summary>
    public void Report(IEnumerable<Problem> problems, string? scenario = null)
    {
        foreach (var problem in problems.OrderBy(problem => problem.Severity)
            .ThenBy(problem => problem.File, StringComparer.Ordinal).ThenBy(problem => problem.Line))
        {
            Error.WriteLine($"{SettingKey.Word(problem.Severity)}: {(scenario is null ? "" : $"scenario {Wording.Quote(scenario)}: ")}{problem.Describe()}");
        }
    }
}
