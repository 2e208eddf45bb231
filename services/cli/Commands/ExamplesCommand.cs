using System.CommandLine;
using RailDrt.Cli.Local;
using RailDrt.Cli.Screen;

namespace RailDrt.Cli.Commands;

internal sealed class ExamplesCommand : ExampleCommand
{
    private readonly Terminal _terminal;
    private readonly Argument<string> _folder = new("DIR") { Description = "Where to write them. No file is overwritten." };

    public ExamplesCommand(Terminal terminal)
        : base("examples", "Write the example studies, which include both papers' experiments.", "examples my-examples")
    {
        _terminal = terminal;
        Add(_folder);
    }

    protected override async Task<int> RunAsync(ParseResult call, CancellationToken cancellation) =>
        await FreshFiles.WriteAsync(_terminal, call.GetRequiredValue(_folder),
            [.. Studies.Examples.Files.Select(file => (file.Key, file.Value.ToByteArray()))], "paper-networks/table1.yaml")
            ? ExitCode.Done
            : ExitCode.BadInput;
}
