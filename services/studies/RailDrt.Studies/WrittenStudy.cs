using Google.Protobuf;
using RailDrt.Common.Problems;
using RailDrt.Common.Settings;
using RailDrt.Studies.Reading;

namespace RailDrt.Studies;

/// <summary>A scenario, with the keys of the file from which it came.</summary>
internal sealed record WrittenScenario(Scenario Scenario, MapNode Keys);

/// <summary>A study file that has been understood. The files that it names have not been read yet.</summary>
internal sealed record WrittenStudy(string File, string Name, IReadOnlyList<WrittenScenario> Scenarios)
{
    /// <summary>Every file that the study names, once, with the first key that names it.</summary>
    public IEnumerable<(string Path, Place Place)> Files => Scenarios
        .SelectMany(written => FilesOf(written.Scenario.Settings(), "")
            .Select(file => (file.Path, Place: new Place(File, written.Keys.LineOf(file.Key), Key: file.Key))))
        .DistinctBy(file => file.Path);

    /// <summary>The files that a block of settings names.</summary>
    public static IEnumerable<(string Key, string Path)> FilesOf(IMessage block, string prefix) => SettingKey.Of(block.Descriptor)
        .Where(key => key.IsSetIn(block))
        .SelectMany(key => key.ValueIn(block) switch
        {
            IMessage inner => FilesOf(inner, $"{prefix}{key.Name}."),
            string path when key.About.File && !key.About.Keywords.Contains(path) => [(prefix + key.Name, path)],
            _ => [],
        });

    /// <summary>The problem with this study's file and line, if an engine could name only the key.</summary>
    public Problem Locate(Problem problem, WrittenScenario scenario) =>
        problem.File.Length > 0 ? problem : new Problem(problem) { File = File, Line = scenario.Keys.LineOf(problem.Key) };
}
