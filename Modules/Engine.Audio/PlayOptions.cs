namespace Engine.Audio;

/// <summary>How one voice starts. The default plays a sound once, as it is, on the effects bus.</summary>
public readonly record struct PlayOptions
{
    private readonly float? _volume;
    private readonly float? _pitch;

    /// <summary>Multiplies its samples; 1 unless set.</summary>
    public float Volume { get => _volume ?? 1; init => _volume = Require.Volume(value); }

    /// <summary>Its speed, from 1/16 to 16: 2 is an octave up and half as long. 1 unless set.</summary>
    public float Pitch { get => _pitch ?? 1; init => _pitch = Require.Pitch(value); }

    /// <summary>From -1, all on the left, to 1.</summary>
    public float Pan { get; init => field = Require.Pan(value); }

    /// <summary>Whether it repeats, with no gap, until it is stopped.</summary>
    public bool Loops { get; init; }

    /// <summary>The second that a loop goes back to. What comes before is an introduction.</summary>
    public double LoopStart { get; init => field = Require.Seconds(value); }

    /// <summary>The second of the sound to start at.</summary>
    public double StartTime { get; init => field = Require.Seconds(value); }

    /// <summary>The seconds that it takes to reach its volume.</summary>
    public float FadeIn { get; init => field = Require.Seconds(value); }

    /// <summary>Its bus; null for <see cref="AudioMixer.Effects"/>.</summary>
    public AudioBus? Bus { get; init; }

    /// <summary>Its place in the world, which gives it a distance and a side; null for none.</summary>
    public Vector3? Position { get; init => field = value is { } place ? Require.Finite(place) : null; }

    /// <summary>How it fades with distance, if it has a <see cref="Position"/>.</summary>
    public Falloff Falloff { get; init; }
}
