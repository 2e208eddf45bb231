using System.Collections.Concurrent;
using RailDrt.Common.Problems;

namespace RailDrt.Studies.Outputs;

/// <summary>
/// A folder whose earlier outputs stay whole until all the new ones are ready. Files are written beside it and moved in at the
/// end. It keeps a list of what it wrote, and removes or replaces nothing that is not on that list.
/// </summary>
internal sealed class OutputFolder : IDisposable
{
    private const string ListName = ".raildrt-outputs";

    private readonly string _path;
    private readonly string _staging;
    private readonly bool _isNew;
    private readonly ConcurrentBag<string> _written = [];

    private OutputFolder(string path)
    {
        _path = Path.GetFullPath(path);
        _isNew = !Directory.Exists(_path);
        _staging = Directory.CreateDirectory(Path.Combine(_path, $".raildrt-{Guid.NewGuid():N}")).FullName;
    }

    /// <summary>The outputs so far, as paths with forward slashes.</summary>
    public IEnumerable<string> Files => _written.Order(StringComparer.Ordinal);

    /// <summary>The folder, made if need be, or null after an error.</summary>
    public static OutputFolder? Open(string path, ProblemList problems)
    {
        try
        {
            return new OutputFolder(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            problems.Error("bad_folder", new Place(path), File.Exists(path)
                ? "This is a file."
                : "Nothing can be written here.", "Give a folder that you may write to.");
            return null;
        }
    }

    public FileStream Create(string name)
    {
        _written.Add(name);
        return File.Create(WithFolder(Staged(name)));
    }

    /// <summary>Where an output is until it is moved in.</summary>
    public string Staged(string name) => Scratch(Path.Combine("new", name));

    /// <summary>A path for work in hand, which is not an output.</summary>
    public string Scratch(string name) => Path.Combine(_staging, name);

    /// <summary>Moves the new outputs in and the old ones out. If a move fails, puts the old ones back.</summary>
    /// <returns>The new names of files that were in the way and were not ours.</returns>
    public List<string> Commit()
    {
        var list = Path.Combine(_path, ListName);
        var ours = File.Exists(list) ? File.ReadAllLines(list).Where(IsInside).ToHashSet() : [];
        var names = Files.ToList();
        File.WriteAllLines(WithFolder(Staged(ListName)), names);
        var foreign = names.Where(name => !ours.Contains(name) && File.Exists(Final(name))).ToDictionary(Final, name => FreeName(Final(name)));
        MoveAll(
        [
            .. foreign.Select(move => (move.Key, move.Value)),
            .. ours.Append(ListName).Where(name => File.Exists(Final(name))).Select(name => (Final(name), Scratch(Path.Combine("old", name)))),
            .. names.Append(ListName).Select(name => (Staged(name), Final(name))),
        ]);

        foreach (var folder in ours.Select(name => Path.GetDirectoryName(Final(name))!).Distinct())
        {
            RemoveIfEmpty(folder);
        }

        return [.. foreign.Values];
    }

    public void Dispose()
    {
        Directory.Delete(_staging, recursive: true);
        if (_isNew)
        {
            RemoveIfEmpty(_path);
        }
    }

    private static void MoveAll(List<(string From, string To)> moves)
    {
        var done = new Stack<(string From, string To)>();
        try
        {
            foreach (var move in moves)
            {
                File.Move(move.From, WithFolder(move.To));
                done.Push(move);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            foreach (var (from, to) in done)
            {
                File.Move(to, from);
            }

            throw;
        }
    }

    private static string FreeName(string path) =>
        Enumerable.Range(1, int.MaxValue).Select(number => Path.ChangeExtension(path, $"kept-{number}{Path.GetExtension(path)}"))
            .First(name => !Path.Exists(name));

    private static string WithFolder(string file) => Path.Combine(Directory.CreateDirectory(Path.GetDirectoryName(file)!).FullName, Path.GetFileName(file));

    private static void RemoveIfEmpty(string folder)
    {
        if (Directory.Exists(folder) && !Directory.EnumerateFileSystemEntries(folder).Any())
        {
            Directory.Delete(folder);
        }
    }

    private bool IsInside(string name) => name.Length > 0 && !Path.IsPathRooted(name) && !Path.GetRelativePath(_path, Final(name)).StartsWith('.');

    private string Final(string name) => Path.GetFullPath(name, _path);
}
