using System.CommandLine;
using RailDrt.Cli.Screen;
using RailDrt.Common.Problems;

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
        var (kind, folder, assembly) = (call.GetRequiredValue(_kind), call.GetRequiredValue(_folder), typeof(NewCommand).Assembly);
        var files = assembly.GetManifestResourceNames().Where(name => name.StartsWith(kind, StringComparison.Ordinal))
            .ToDictionary(name => name, name => Path.Combine(folder, name[(kind.Length + 1)..]));
        var problems = new ProblemList();
        foreach (var path in files.Values.Where(Path.Exists).Concat(File.Exists(folder) ? [folder] : []))
        {
            problems.Error("file_exists", new Place(path), "This file is there already.", "Choose another folder.");
        }

        _terminal.Report(problems);
        if (problems.HasErrors)
        {
            return ExitCode.BadInput;
        }

        Directory.CreateDirectory(Path.Combine(folder, "."));
        foreach (var (name, path) in files)
        {
            await using var template = assembly.GetManifestResourceStream(name)!;
            await using var file = new FileStream(path, FileMode.CreateNew);
            await template.CopyToAsync(file, cancellation);
            _terminal.Out.WriteLine(Wording.Printable($"Wrote {path}"));
        }

        _terminal.Out.WriteLine(Wording.Printable($"Next: raildrt run \"{Path.Combine(folder, "study.yaml")}\" --out \"{Path.Combine(folder, "out")}\""));
        return ExitCode.Done;
    }
}
