using System.CommandLine;
using System.Text;
using RailDrt.Cli.Local;
using RailDrt.Cli.Screen;
using RailDrt.Studies;

namespace RailDrt.Cli.Commands;

internal sealed class NewCommand : ExampleCommand
{
    private readonly Terminal _terminal;
    private readonly Argument<string> _kind = new Argument<string>("KIND") { Description = "The kind of study." }.AcceptOnlyFromAmong("capacity", "timetable");
    private readonly Argument<string> _folder = new("DIR") { Description = "Where to write it. No file is overwritten." };

    public NewCommand(Terminal terminal)
        : base("new", "Write a small commented study to start from.", "new capacity my-study", "new timetable my-line")
    {
        _terminal = terminal;
        Add(_kind);
        Add(_folder);
    }

    protected override async Task<int> RunAsync(ParseResult call, CancellationToken cancellation)
    {
        var (kind, assembly) = (call.GetRequiredValue(_kind), typeof(NewCommand).Assembly);
        var files = assembly.GetManifestResourceNames().Where(name => name.StartsWith(kind, StringComparison.Ordinal)).Select(name =>
        {
            using var template = assembly.GetManifestResourceStream(name)!;
            return (name[(kind.Length + 1)..], Google.Protobuf.ByteString.FromStream(template).ToByteArray());
        });
        return await FreshFiles.WriteAsync(_terminal, call.GetRequiredValue(_folder),
            [.. files, ("study.schema.json", Encoding.UTF8.GetBytes(StudySchema.Text()))])
            ? ExitCode.Done
            : ExitCode.BadInput;
    }
}
