namespace Engine.Audio;

/// <summary>How a sound file is loaded.</summary>
public sealed record SoundOptions
{
    /// <summary>
    /// A sound that is longer than this is decoded as it plays, and not at once: 30 seconds unless set.
    /// </summary>
    public double StreamsAboveSeconds { get; init => field = Require.Within(value, 0, double.PositiveInfinity); } = 30;

    /// <summary>
    /// The most that a sound may take when it is decoded at once, at 4 bytes a sample: 512 MiB unless set.
    /// </summary>
    public long MaxDecodedBytes { get; init => field = Require.Within(value, 1, 4L * Array.MaxLength); } = 512L << 20;

    /// <summary>Decodes a sound at once, however long it is.</summary>
    public static SoundOptions Whole { get; } = new() { StreamsAboveSeconds = double.PositiveInfinity };

    /// <summary>Decodes a sound as it plays, however short it is.</summary>
    public static SoundOptions Streamed { get; } = new() { StreamsAboveSeconds = 0 };
}
