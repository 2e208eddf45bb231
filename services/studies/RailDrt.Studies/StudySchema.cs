using System.Text.Json;
using System.Text.Json.Nodes;
using Google.Protobuf.Reflection;
using RailDrt.Common.Settings;

namespace RailDrt.Studies;

/// <summary>The JSON Schema of study files, made from the keys that the contracts declare. Editors and the workbench's form read it.</summary>
internal static class StudySchema
{
    private static readonly JsonSerializerOptions Indented =
        new() { WriteIndented = true, NewLine = "\n", Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static string Text()
    {
        var kinds = Scenario.Descriptor.Oneofs.Single(oneof => oneof.Name == "settings").Fields;
        return new JsonObject
        {
            ["$schema"] = "http://json-schema.org/draft-07/schema#",
            ["title"] = "RailDrt study",
            ["type"] = "object",
            ["required"] = new JsonArray("kind"),
            ["properties"] = new JsonObject { ["kind"] = new JsonObject { ["enum"] = Array(kinds.Select(kind => (JsonNode)kind.Name)) } },
            ["allOf"] = Array(kinds.Select(kind => new JsonObject
            {
                ["if"] = new JsonObject
                {
                    ["required"] = new JsonArray("kind"),
                    ["properties"] = new JsonObject { ["kind"] = new JsonObject { ["const"] = kind.Name } },
                },
                ["then"] = Study(kind),
            })),
            ["definitions"] = Object(kinds.SelectMany(kind => SettingKey.Of(kind.MessageType).Select(key => ($"{kind.Name}.{key.Name}", Describe(key))))),
        }.ToJsonString(Indented) + "\n";
    }

    private static JsonObject Study(FieldDescriptor kind)
    {
        // Each key at the top, and each dotted one within a block, which a scenario or a sweep may name.
        var keys = SettingKey.Of(kind.MessageType).SelectMany(key => (key.IsBlock ? SettingKey.Of(key.Field.MessageType) : [])
            .Select(inner => (Name: $"{key.Name}.{inner.Name}", At: $"{key.Name}/properties/{inner.Name}")).Prepend((key.Name, At: key.Name))).ToList();
        JsonObject Ref(string at) => new() { ["$ref"] = $"#/definitions/{kind.Name}.{at}" };
        (string, JsonObject) Name() => ("name", new JsonObject { ["type"] = new JsonArray("string", "number"), ["description"] = "A title." });
        var scenario =
            Block([Name(), .. keys.Select(key => (key.Name, new JsonObject { ["anyOf"] = new JsonArray(Ref(key.At), new JsonObject { ["type"] = "null" }) }))]);
        var sweep = Block(keys.Select(key => (key.Name, new JsonObject { ["type"] = new JsonArray("array", "object"), ["items"] = Ref(key.At) })));
        sweep["description"] = "Keys, each with a list of values. Every scenario runs with every combination.";
        return Block(
        [
            ("$schema", new JsonObject { ["type"] = "string" }), ("kind", []), Name(), .. keys.Select(key => (key.Name, Ref(key.At))),
            ("scenarios", new JsonObject { ["type"] = "array", ["description"] = "Named overrides of the study's keys.", ["items"] = scenario }),
            ("sweep", sweep),
        ]);
    }

    private static JsonObject Describe(SettingKey key)
    {
        if (key.IsBlock)
        {
            return Block(SettingKey.Of(key.Field.MessageType).Select(inner => (inner.Name, Describe(inner))));
        }

        string[] types = key.Field.FieldType switch
        {
            FieldType.Int32 => key.About.TimeOfDay ? ["integer", "string"] : ["integer"],
            FieldType.Double => ["number"],
            FieldType.Bool => ["boolean"],
            _ => key.Field.IsRepeated ? ["array", "string", "number"] : key.About.File || key.Choices.Count > 0 ? ["string"] : ["string", "number"],
        };
        (string Name, JsonNode? Value)[] parts =
        [
            ("description", key.About.Help),
            ("type", Array(types.Append("null").Select(type => (JsonNode)type))),
            ("enum", key.Choices.Count > 0 ? Array(key.Choices.Select(choice => (JsonNode?)choice).Append(null)) : null),
            ("examples", key.About.Keywords.Count > 0 ? Array(key.About.Keywords.Select(word => (JsonNode)word)) : null),
            ("default", key.Preset is null ? null : types[0] == "string" ? key.About.Preset : JsonNode.Parse(key.About.Preset)),
            ("minimum", key.About.HasMin ? key.About.Min : null),
            ("maximum", key.About.HasMax ? key.About.Max : null),
            ("pattern", key.About.TimeOfDay ? "^[0-9]+:[0-5][0-9](:[0-5][0-9])?$" : null),
            ("x-file", key.About.File ? true : null),
            ("x-replaces", key.About.Replaces.Count > 0 ? Array(key.About.Replaces.Select(other => (JsonNode)other)) : null),
            ("x-unit", key.About.Unit.Length > 0 ? key.About.Unit : null),
        ];
        return new JsonObject(parts.Where(part => part.Value is not null).Select(part => KeyValuePair.Create(part.Name, part.Value)));
    }

    private static JsonObject Block(IEnumerable<(string Name, JsonObject Schema)> keys) =>
        new() { ["type"] = "object", ["additionalProperties"] = false, ["properties"] = Object(keys) };

    private static JsonObject Object(IEnumerable<(string Name, JsonObject Value)> parts) =>
        new(parts.Select(part => KeyValuePair.Create(part.Name, (JsonNode?)part.Value)));

    private static JsonArray Array(IEnumerable<JsonNode?> items) => [.. items];
}
