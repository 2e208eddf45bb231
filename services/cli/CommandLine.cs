using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using RailDrt.Cli.Commands;
using RailDrt.Cli.Screen;
using RailDrt.Common.Problems;

namespace RailDrt.Cli;

/// <summary>The commands of <c>raildrt</c>, their help, and what happens when one goes wrong.</summary>
internal static class CommandLine
{
    public static async Task<int> RunAsync(string[] arguments, Terminal terminal, CancellationToken cancellation)
    {
        ExampleCommand[] commands =
        [
            new RunCommand(terminal), new CheckCommand(terminal), new NewCommand(terminal), new ExamplesCommand(terminal), new ImportCommand(terminal),
            new VerifyCommand(terminal), new ReplayCommand(terminal), new ServeCommand(terminal), new SchemaCommand(terminal),
        ];
        var root = new RootCommand("Plans rail services run with small automated vehicles.");
        Array.ForEach(commands, root.Subcommands.Add);
        var help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExamples((HelpAction)help.Action!, commands);

        var parsed = root.Parse(arguments.Length > 0 ? arguments : ["--help"], new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Action is ParseErrorAction)
        {
            ReportWrongCall(parsed, terminal);
            return ExitCode.BadInput;
        }

        try
        {
            return await parsed.InvokeAsync(
                new InvocationConfiguration
                {
                    Output = terminal.Out,
                    Error = terminal.Error,
                    EnableDefaultExceptionHandler = false,
                    ProcessTerminationTimeout = null,
                },
                cancellation);
        }
        catch (Exception error)
        {
            terminal.Error.WriteLine(error switch
            {
                OperationCanceledException => "Stopped before there was anything to write.",
                Remote.ServerException or IOException or UnauthorizedAccessException => $"error: {Wording.Printable(error.Message)}",
                _ when Environment.GetEnvironmentVariable("RAILDRT_DEBUG") is not null => error.ToString(),
                _ => $"error: {Wording.Printable(error.Message)} This is a defect in RailDrt; RAILDRT_DEBUG=1 shows where.",
            });
            return (error as Remote.ServerException)?.ExitCode ?? ExitCode.Failed;
        }
    }

    private static void ReportWrongCall(ParseResult parsed, Terminal terminal)
    {
        var command = parsed.CommandResult.Command;
        var known = command.Subcommands.Select(other => other.Name).Concat(command.Options.Select(option => option.Name)).ToList();
        foreach (var error in parsed.Errors)
        {
            terminal.Error.WriteLine($"error: {Wording.Printable(error.Message)}");
        }

        foreach (var word in parsed.UnmatchedTokens)
        {
            if (Spelling.Nearest(word, known) is { } nearest && Spelling.IsClose(word, nearest))
            {
                terminal.Error.WriteLine($"Did you mean {nearest}?");
            }
        }

        terminal.Error.WriteLine($"See: raildrt {(command is RootCommand ? "" : command.Name + " ")}--help");
    }

    private sealed class HelpWithExamples(HelpAction help, ExampleCommand[] commands) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            help.Invoke(parseResult);
            var examples = parseResult.CommandResult.Command is ExampleCommand command ? command.Examples : commands.Select(each => each.Examples[0]);
            parseResult.InvocationConfiguration.Output.WriteLine(
                $"Examples:{string.Concat(examples.Select(example => $"\n  raildrt {example}"))}\n\n" +
                "Exit codes: 0 done; 2 wrong call or bad input; 3 no solution, or a conflict; 1 anything else.");
            return ExitCode.Done;
        }
    }
}
