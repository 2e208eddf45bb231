using RailDrt.Cli.Screen;
using RailDrt.Common.Problems;

namespace RailDrt.Cli.Local;

/// <summary>Writes a study and its tables for the user to edit, and so never over files that are there.</summary>
internal static class FreshFiles
{
    /// <returns>False, with nothing written, if any is in the way.</returns>
    public static async Task<bool> WriteAsync(Terminal terminal, string folder, IReadOnlyList<(string Name, byte[] Content)> files, string study = "study.yaml")
    {
        var problems = new ProblemList();
        foreach (var path in files.Select(file => Path.Combine(folder, file.Name)).Where(Path.Exists).Concat(File.Exists(folder) ? [folder] : []))
        {
            problems.Error("file_exists", new Place(path), "This file is there already.", "Choose another folder.");
        }

        terminal.Report(problems);
        if (problems.HasErrors)
        {
            return false;
        }

        foreach (var (name, content) in files)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(Path.Combine(folder, name)))!);
            await using var file = new FileStream(Path.Combine(folder, name), FileMode.CreateNew);
            await file.WriteAsync(content);
            terminal.Out.WriteLine(Wording.Printable($"Wrote {Path.Combine(folder, name)}"));
        }

        terminal.Out.WriteLine(Wording.Printable($"Next: raildrt run \"{Path.Combine(folder, study)}\" --out \"{Path.Combine(folder, "out")}\""));
        return true;
    }
}
