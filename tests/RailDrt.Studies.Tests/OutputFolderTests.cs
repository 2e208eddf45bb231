using RailDrt.Studies.Outputs;

namespace RailDrt.Studies.Tests;

public sealed class OutputFolderTests : IDisposable
{
    private readonly TempFolder _temp = new();

    private IEnumerable<string> Files => Directory.EnumerateFiles(_temp.Path, "*.csv", SearchOption.AllDirectories)
        .Select(path => $"{Path.GetRelativePath(_temp.Path, path).Replace('\\', '/')}={File.ReadAllText(path)}").Order(StringComparer.Ordinal);

    public void Dispose() => _temp.Dispose();

    private void Write(string text, bool commit, params string[] names)
    {
        using var folder = OutputFolder.Open(_temp.Path, []);
        foreach (var name in names)
        {
            using var writer = new StreamWriter(folder.Create(name));
            writer.Write(text);
        }

        if (commit)
        {
            folder.Commit();
        }
    }

    [Fact]
    public void A_new_run_removes_its_own_stale_files_and_keeps_the_users()
    {
        Write("old", true, "a.csv", "01/b.csv", "02/b.csv");
        _temp.Write("01/notes.csv", "mine");
        _temp.Write("c.csv", "mine");

        Write("new", true, "a.csv", "c.csv");

        Assert.Equal(["01/notes.csv=mine", "a.csv=new", "c.csv=new", "c.kept-1.csv=mine"], Files);
        Assert.False(Directory.Exists(_temp["02"]));
    }

    [Fact]
    public void A_run_that_ends_early_or_cannot_move_in_changes_nothing()
    {
        Write("old", true, "a.csv");
        Directory.CreateDirectory(_temp["z.csv"]);

        Write("new", false, "a.csv");
        Assert.ThrowsAny<IOException>(() => Write("new", true, "a.csv", "z.csv"));

        Assert.Equal(["a.csv=old"], Files);
    }
}
