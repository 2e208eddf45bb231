using System.Collections.Concurrent;
using System.Globalization;
using System.Text.Json;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using RailDrt.Common.Problems;

namespace RailDrt.Common.Settings;

/// <summary>A key of a study file: a field of a contract, together with its <see cref="Setting"/> option.</summary>
internal sealed class SettingKey
{
    private static readonly ConcurrentDictionary<MessageDescriptor, SettingKey[]> Known = new();

    private SettingKey(FieldDescriptor field)
    {
        Field = field;
        About = field.GetOptions()?.GetExtension(SettingExtensions.Setting) ?? new Setting();
        Choices = field.FieldType == FieldType.Enum ? [.. field.EnumType.Values.Skip(1).Select(Word)] : [];
        Preset = About.Preset.Length > 0 ? Parse(About.Preset) : null;
    }

    public FieldDescriptor Field { get; }

    public Setting About { get; }

    public string Name => Field.Name;

    /// <summary>Whether this key holds further keys.</summary>
    public bool IsBlock => Field.FieldType == FieldType.Message;

    /// <summary>The words that an enumeration takes; none for other keys.</summary>
    public IReadOnlyList<string> Choices { get; }

    public object? Preset { get; }

    /// <summary>What the key takes, to follow "Give".</summary>
    public string Expected => Field.FieldType switch
    {
        FieldType.Enum => Wording.List(Choices, "or"),
        FieldType.Bool => "true or false",
        FieldType.Int32 when About.TimeOfDay => $"a time such as 06:30, or whole seconds{Range}",
        FieldType.Int32 => $"a whole number{Range}",
        FieldType.Double => $"a number{Range}",
        _ => About.File ? Wording.List(About.Keywords.Append("the path of a file"), "or") : "text",
    };

    private string Range => About.HasMin && About.HasMax ? $" from {Format(About.Min)} to {Format(About.Max)}" : "";

    public static IReadOnlyList<SettingKey> Of(MessageDescriptor block) =>
        Known.GetOrAdd(block, descriptor => [.. descriptor.Fields.InDeclarationOrder().Select(field => new SettingKey(field))]);

    /// <summary>A value of a contract's enumeration as users write it: SIZING_ROUNDED is "rounded".</summary>
    public static string Word(Enum value) => JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString());

    /// <summary>A value as it would be written in a study file.</summary>
    public static string Format(object value) => value switch
    {
        Enum choice => Word(choice),
        bool flag => flag ? "true" : "false",
        double number => number.ToString("0.###############", CultureInfo.InvariantCulture),
        System.Collections.IList list => string.Join(", ", list.Cast<object>().Select(Format)),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    public bool IsSetIn(IMessage block) =>
        Field.IsRepeated ? ((System.Collections.IList)Field.Accessor.GetValue(block)).Count > 0 : Field.Accessor.HasValue(block);

    /// <summary>The value in <paramref name="block"/>, or else the preset.</summary>
    public object? ValueIn(IMessage block) => IsSetIn(block) ? Field.Accessor.GetValue(block) : Preset;

    /// <summary>The value that the text stands for, or null if it is not of this key's type.</summary>
    public object? Parse(string text) => Field.FieldType switch
    {
        FieldType.Enum => Field.EnumType.Values.Skip(1).FirstOrDefault(value => Word(value).Equals(text, StringComparison.OrdinalIgnoreCase))
            is { } choice ? Enum.ToObject(Field.EnumType.ClrType, choice.Number) : null,
        FieldType.Bool => text.ToUpperInvariant() switch { "TRUE" or "YES" or "ON" => true, "FALSE" or "NO" or "OFF" => false, _ => null },
        FieldType.Int32 when About.TimeOfDay && ClockTime.Parse(text) is { } seconds => seconds,
        FieldType.Int32 => ParseNumber(text) is { } whole && double.IsInteger(whole) && Math.Abs(whole) <= int.MaxValue ? (int)whole : null,
        FieldType.Double => ParseNumber(text),
        _ => text.Length > 0 ? About.Keywords.FirstOrDefault(word => word.Equals(text, StringComparison.OrdinalIgnoreCase)) ?? text : null,
    };

    public bool Allows(object value) => value switch
    {
        int whole => Allows((double)whole),
        double number => double.IsFinite(number) && (!About.HasMin || number >= About.Min) && (!About.HasMax || number <= About.Max),
        Enum choice => Enum.IsDefined(choice.GetType(), choice),
        _ => true,
    };

    private static double? ParseNumber(string text) =>
        double.TryParse(text.Replace("_", "", StringComparison.Ordinal), NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;

    private static string Word(EnumValueDescriptor value) =>
        value.Name[(JsonNamingPolicy.SnakeCaseUpper.ConvertName(value.EnumDescriptor.Name).Length + 1)..].ToLowerInvariant();
}
