using System.CommandLine;

namespace RailDrt.Cli.Commands;

/// <summary>A command whose help ends with examples.</summary>
internal abstract class ExampleCommand : Command
{
    protected ExampleCommand(string name, string description, params string[] examples)
        : base(name, description)
    {
        Examples = examples;
        SetAction(RunAsync);
    }

    public IReadOnlyList<string> Examples { get; }

    protected static Argument<string> StudyArgument() => new("STUDY") { Description = "A study file, in YAML or JSON." };

    protected static Option<string> OutOption() =>
        new("--out", "-o") { Description = "The folder for the report and the tables.", HelpName = "DIR", DefaultValueFactory = _ => "out" };

    /// <returns>An <see cref="ExitCode"/>.</returns>
    protected abstract Task<int> RunAsync(ParseResult call, CancellationToken cancellation);
}
