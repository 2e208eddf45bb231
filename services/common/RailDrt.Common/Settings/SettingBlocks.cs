using Google.Protobuf;
using RailDrt.Common.Problems;

namespace RailDrt.Common.Settings;

/// <summary>Applies the presets and ranges that the contracts declare to a block of settings.</summary>
internal static class SettingBlocks
{
    /// <summary>A copy in which every key that has a preset has a value.</summary>
    public static T WithPresets<T>(this T? block)
        where T : class, IMessage<T>, new()
    {
        var copy = block?.Clone() ?? new T();
        FillPresets(copy);
        return copy;
    }

    /// <summary>Reports each value outside its range. <paramref name="path"/> is the block's own key.</summary>
    public static void CheckRanges(this IMessage block, string path, ProblemList problems)
    {
        foreach (var key in SettingKey.Of(block.Descriptor).Where(key => key.IsSetIn(block)))
        {
            var value = key.Field.Accessor.GetValue(block);
            if (value is IMessage inner)
            {
                inner.CheckRanges($"{path}.{key.Name}", problems);
            }
            else if (!key.Allows(value))
            {
                problems.Error("bad_value", Place.OfKey($"{path}.{key.Name}"), $"{SettingKey.Format(value)} is out of range.", $"Give {key.Expected}.");
            }
        }
    }

    private static void FillPresets(IMessage block)
    {
        foreach (var key in SettingKey.Of(block.Descriptor))
        {
            if (key.IsBlock && key.IsSetIn(block))
            {
                FillPresets((IMessage)key.Field.Accessor.GetValue(block));
            }
            else if (key.Preset is not null && !key.IsSetIn(block))
            {
                key.Field.Accessor.SetValue(block, key.Preset);
            }
        }
    }
}
