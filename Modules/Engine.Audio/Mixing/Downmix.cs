namespace Engine.Audio.Mixing;

/// <summary>Folds surround channels into two. The low-frequency channel is left out, as is usual.</summary>
internal static class Downmix
{
    private const float HalfPower = 0.70710678f;

    // For 3 to 8 channels in WAV's order: front Left and Right, Centre, left and right surrounds, and bass.
    private static readonly string[] _layouts = ["LRC", "LRlr", "LRClr", "LRC-lr", "LRC-Clr", "LRC-lrlr"];

    /// <summary>The two spans may start at the same place.</summary>
    public static void ToStereo(ReadOnlySpan<float> samples, int channels, Span<float> stereo)
    {
        var layout = _layouts[channels - 3];
        for (var frame = 0; frame < samples.Length / channels; frame++)
        {
            var sum = Vector2.Zero;
            for (var channel = 0; channel < channels; channel++)
            {
                sum += samples[(frame * channels) + channel] * WeightsOf(layout[channel]);
            }

            sum.CopyTo(stereo[(2 * frame)..]);
        }
    }

    private static Vector2 WeightsOf(char speaker) => speaker switch
    {
        'L' => new(1, 0),
        'R' => new(0, 1),
        'C' => new(HalfPower, HalfPower),
        'l' => new(HalfPower, 0),
        'r' => new(0, HalfPower),
        _ => Vector2.Zero,
    };
}
