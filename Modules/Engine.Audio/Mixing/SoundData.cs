using Engine.Audio.Files;

namespace Engine.Audio.Mixing;

/// <summary>The contents of a sound, which never change: its samples, or a way to decode them.</summary>
internal sealed class SoundData(string name, SoundFormat format, long frames)
{
    public string Name => name;

    public SoundFormat Format => format;

    public long Frames => frames;

    public bool IsLive { get; private init; }

    /// <summary>Null if it is streamed.</summary>
    public float[]? Samples { get; private init; }

    /// <summary>The same, in at most two channels.</summary>
    public float[]? Played { get; private init; }

    public Func<SoundDecoder>? Open { get; private init; }

    /// <summary>Its highest sample. That of a stream is not known, and is taken as 1.</summary>
    public float Peak { get; private init; } = 1;

    public static SoundData Whole(string name, SoundFormat format, float[] samples)
    {
        var frames = samples.Length / format.Channels;
        var played = samples;
        if (format.Channels > 2)
        {
            played = new float[2 * frames];
            Downmix.ToStereo(samples, format.Channels, played);
        }

        return new(name, format, frames) { Samples = samples, Played = played, Peak = PeakOf(played) };
    }

    public static SoundData Streamed(string name, SoundFormat format, long frames, Func<SoundDecoder> open) =>
        new(name, format, frames) { Open = open };

    public static SoundData Live(SoundFormat format, Func<SoundDecoder> open) =>
        new("live", format, long.MaxValue) { Open = open, IsLive = true };

    public static bool AreFinite(ReadOnlySpan<float> samples) => float.IsFinite(PeakOf(samples));

    /// <summary>NaN if any is.</summary>
    private static float PeakOf(ReadOnlySpan<float> samples)
    {
        var peak = 0f;
        foreach (var sample in samples)
        {
            peak = MathF.Max(peak, MathF.Abs(sample));
        }

        return peak;
    }
}
