using System.Runtime.CompilerServices;
using Engine.Core.Maths;

namespace Engine.Particles;

/// <summary>A factor that changes over a particle's life, in straight lines between keys.</summary>
public sealed class SizeCurve
{
    private readonly float[] _times;
    private readonly float[] _values;

    /// <summary>Values spread evenly from birth to death.</summary>
    public SizeCurve(params ReadOnlySpan<float> values)
        : this(CurveKeys.Spread(values))
    {
    }

    /// <summary>Values at rising fractions of life, from 0 to 1.</summary>
    public SizeCurve(params ReadOnlySpan<(float Time, float Value)> keys)
    {
        CurveKeys.Split(keys, out _times, out _values);
        Array.ForEach(_values, value => Check.Finite(value, "size curve's value"));
    }

    /// <summary>Its value at a fraction of life.</summary>
    public float At(float time)
    {
        var (before, after, amount) = CurveKeys.Around(_times, time);
        return float.Lerp(_values[before], _values[after], amount);
    }

    internal static SizeCurve Restore(SavedSizeKey[] keys) => new(Array.ConvertAll(keys, key => (key.Time, key.Size)));

    internal SavedSizeKey[] Store() => [.. _times.Zip(_values, (time, size) => new SavedSizeKey(time, size))];
}

/// <summary>A colour that changes over a particle's life, in straight lines between keys.</summary>
public sealed class ColorCurve
{
    private readonly float[] _times;
    private readonly Color[] _values;

    /// <summary>Colours spread evenly from birth to death.</summary>
    [OverloadResolutionPriority(1)]
    public ColorCurve(params ReadOnlySpan<Color> colors)
        : this(CurveKeys.Spread(colors))
    {
    }

    /// <summary>Colours at rising fractions of life, from 0 to 1.</summary>
    public ColorCurve(params ReadOnlySpan<(float Time, Color Color)> keys)
    {
        CurveKeys.Split(keys, out _times, out _values);
        Array.ForEach(_values, value => Check.Finite(value.ToVector4().Length(), "colour curve's value"));
    }

    /// <summary>From opaque white to clear white.</summary>
    public static ColorCurve FadeOut { get; } = new(Color.White, Color.White with { A = 0 });

    /// <summary>Its colour at a fraction of life.</summary>
    public Color At(float time)
    {
        var (before, after, amount) = CurveKeys.Around(_times, time);
        return Color.Lerp(_values[before], _values[after], amount);
    }

    internal static ColorCurve Restore(SavedColorKey[] keys) =>
        new(Array.ConvertAll(keys, key => (key.Time, key.Color)));

    internal SavedColorKey[] Store() => [.. _times.Zip(_values, (time, color) => new SavedColorKey(time, color))];
}

internal static class CurveKeys
{
    public static (float, T)[] Spread<T>(ReadOnlySpan<T> values)
    {
        var last = Math.Max(1f, values.Length - 1);
        return [.. values.ToArray().Select((value, i) => (i / last, value))];
    }

    public static void Split<T>(ReadOnlySpan<(float Time, T Value)> keys, out float[] times, out T[] values)
    {
        times = [.. keys.ToArray().Select(key => key.Time)];
        values = [.. keys.ToArray().Select(key => key.Value)];
        if (times.Length == 0 || !times.All(time => time is >= 0 and <= 1) || !times.SequenceEqual(times.Order()))
        {
            throw new ArgumentException(
                $"A curve cannot have keys at [{string.Join(", ", times)}]: it needs one or more, rising from 0 to 1.",
                nameof(keys));
        }
    }

    /// <summary>The keys on either side of a time, and how far it is from the first to the second.</summary>
    public static (int Before, int After, float Amount) Around(float[] times, float time)
    {
        var after = 0;
        while (after < times.Length - 1 && times[after] <= time)
        {
            after++;
        }

        var before = Math.Max(after - 1, 0);
        var span = times[after] - times[before];
        return (before, after, span > 0 ? Math.Clamp((time - times[before]) / span, 0, 1) : 1);
    }
}
