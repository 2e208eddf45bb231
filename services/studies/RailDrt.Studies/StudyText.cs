using System.Collections;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.RegularExpressions;
using Google.Protobuf;
using RailDrt.Common;
using RailDrt.Common.Settings;

namespace RailDrt.Studies;

/// <summary>Writes settings as a study file.</summary>
internal static partial class StudyText
{
    private static readonly JsonSerializerOptions Readable = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static string Of(string name, Scenario scenario) =>
        $"kind: {SettingKey.Word(scenario.SettingsCase)}\nname: {Value(name)}\n{Lines(scenario.Settings(), "")}";

    /// <summary>Text in quotes, unless YAML would take it as it is.</summary>
    public static string Value(object value) => value switch
    {
        string text => Plain().IsMatch(text) ? text : JsonSerializer.Serialize(text, Readable),
        IList list => $"[{string.Join(", ", list.Cast<object>().Select(Value))}]",
        _ => SettingKey.Format(value),
    };

    private static string Lines(IMessage block, string indent) =>
        string.Concat(SettingKey.Of(block.Descriptor).Where(key => key.IsSetIn(block)).Select(key => key.ValueIn(block) switch
        {
            IMessage inner => Lines(inner, indent + "  ") is { Length: > 0 } lines ? $"{indent}{key.Name}:\n{lines}" : "",
            int seconds when key.About.TimeOfDay => $"{indent}{key.Name}: \"{ClockTime.Format(seconds)}\"\n",
            var value => $"{indent}{key.Name}: {Value(value!)}\n",
        }));

    [GeneratedRegex(@"^(?!(?i:null|true|false|yes|no|on|off)$)\p{L}[\w./ -]*(?<! )\z")]
    private static partial Regex Plain();
}
