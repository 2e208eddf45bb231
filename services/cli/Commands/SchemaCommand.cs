using System.CommandLine;
using RailDrt.Cli.Screen;
using RailDrt.Studies;

namespace RailDrt.Cli.Commands;

internal sealed class SchemaCommand(Terminal terminal)
    : ExampleCommand("schema", "Print the JSON Schema with which an editor completes and checks study files.", "schema > study.schema.json")
{
    protected override async Task<int> RunAsync(ParseResult call, CancellationToken cancellation)
    {
        await terminal.Out.WriteAsync(StudySchema.Text());
        return ExitCode.Done;
    }
}
