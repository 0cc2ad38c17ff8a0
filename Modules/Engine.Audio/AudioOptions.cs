namespace Engine.Audio;

/// <summary>How an <see cref="AudioMixer"/> starts.</summary>
public sealed record AudioOptions
{
    /// <summary>The frames in a second of the mix; 48,000 unless set. The sound card may have another rate.</summary>
    public int SampleRate { get; init => field = Require.Within(value, 8000, 192_000); } = 48_000;

    /// <summary>The most voices at once, after which the least audible is dropped; 256 unless set.</summary>
    public int MaxVoices { get; init => field = Require.Within(value, 1, 4096); } = 256;

    /// <summary>
    /// The seconds of sound that wait for the sound card; 0.04 unless set. A pause of the whole program that is shorter
    /// than this, as for a garbage collection, is not heard.
    /// </summary>
    public float Latency { get; init => field = Require.Within(value, 0.005f, 1); } = 0.04f;

    /// <summary>Whether the mix goes to the sound card. Unless set, it does in an app that has a window.</summary>
    public bool? UsesDevice { get; init; }

    /// <summary>
    /// Whether each frame mixes its own length of sound even though there is a sound card, as a recording of both
    /// needs. A slow frame is then heard as a gap. Without <see cref="UsesDevice"/> this is always so.
    /// </summary>
    public bool MixesInStep { get; init; }

    /// <summary>How the world's assets load a <see cref="Sound"/>.</summary>
    public SoundOptions Sounds
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(value));
    } = new();
}
