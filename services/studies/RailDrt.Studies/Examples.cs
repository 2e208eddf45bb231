using Google.Protobuf;
using RailDrt.Common.Settings;
using RailDrt.Studies.Reading;

namespace RailDrt.Studies;

/// <summary>The folder <c>examples</c>, which is built into the program.</summary>
internal static class Examples
{
    private const string Prefix = "examples/";

    /// <summary>By path, with forward slashes.</summary>
    public static SortedDictionary<string, ByteString> Files { get; } = new(
        typeof(Examples).Assembly.GetManifestResourceNames().Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
            .ToDictionary(name => name[Prefix.Length..].Replace('\\', '/'), Read),
        StringComparer.Ordinal);

    /// <summary>Each study's first line of comment says what it asks.</summary>
    public static IEnumerable<Example> All => Files.Keys.Select(path => (Path: path, Study: Study(path)))
        .Where(file => file.Study is not null).Select(file => new Example
        {
            Path = file.Path,
            Name = file.Study!.Name,
            Kind = SettingKey.Word(file.Study.Scenarios[0].Scenario.SettingsCase),
            About = Files[file.Path].ToStringUtf8().Split('\n')[0].Trim('#', ' ', '\r'),
            ScenarioCount = file.Study.Scenarios.Count,
        });

    /// <summary>Null if no example study has this path.</summary>
    public static WrittenStudy? Study(string path) =>
        path.EndsWith(".yaml", StringComparison.Ordinal) && Files.TryGetValue(path, out var text)
            ? StudyReader.Read(Path.GetFileName(path), text.Span, [])
            : null;

    private static ByteString Read(string name)
    {
        using var stream = typeof(Examples).Assembly.GetManifestResourceStream(name)!;
        return ByteString.FromStream(stream);
    }
}
