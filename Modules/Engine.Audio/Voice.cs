using Engine.Audio.Mixing;

namespace Engine.Audio;

/// <summary>
/// A handle to one playing of a sound, for any thread. Once that has ended, as in the default value, changes do nothing
/// and its numbers read as 0. No change clicks.
/// </summary>
public readonly record struct Voice
{
    // Stands in for the lock of a pool when there is no voice.
    private static readonly Lock _noPool = new();

    private readonly VoiceSlot? _slot;
    private readonly int _generation;

    internal Voice(VoiceSlot? slot)
    {
        _slot = slot;
        _generation = slot?.Generation ?? 0;
    }

    /// <summary>
    /// Whether it has yet to end, be stopped, or be dropped for a louder one. A paused voice is playing.
    /// </summary>
    public bool IsPlaying => Read(static slot => true);

    /// <summary>Its place in its sound, in seconds.</summary>
    public double Time => Read(static slot => slot.Seconds);

    /// <summary>Multiplies its samples. During a fade, this is where the fade ends.</summary>
    public float Volume
    {
        get => Read(static slot => slot.Volume);
        set => FadeTo(value, 0);
    }

    /// <summary>Its speed, from 1/16 to 16: 2 is an octave up.</summary>
    public float Pitch
    {
        get => Read(static slot => slot.Pitch);
        set => Change(Require.Pitch(value), static (slot, pitch) => slot.Pitch = pitch);
    }

    /// <summary>From -1, all on the left, to 1.</summary>
    public float Pan
    {
        get => Read(static slot => slot.Pan);
        set => Change(Require.Pan(value), static (slot, pan) =>
        {
            slot.Pan = pan;
            slot.Place();
        });
    }

    /// <summary>Whether it waits where it is.</summary>
    public bool IsPaused
    {
        get => Read(static slot => slot.IsPaused);
        set => Change(value, static (slot, isPaused) => slot.IsPaused = isPaused);
    }

    /// <summary>Null once the voice has ended. Use it under the pool's lock.</summary>
    internal VoiceSlot? Slot => _slot is { IsDropped: false } && _slot.Generation == _generation ? _slot : null;

    /// <summary>Moves its volume in a straight line.</summary>
    public void FadeTo(float volume, float seconds) => Change(
        (Volume: Require.Volume(volume, nameof(volume)), Seconds: Require.Seconds(seconds, nameof(seconds))),
        static (slot, fade) => slot.FadeTo(fade.Volume, fade.Seconds));

    /// <summary>Ends it, now or after a fade.</summary>
    public void Stop(float fadeSeconds = 0) =>
        Change(
            Require.Seconds(fadeSeconds, nameof(fadeSeconds)), static (slot, seconds) => slot.Pool.Stop(slot, seconds));

    private T? Read<T>(Func<VoiceSlot, T> read)
    {
        lock (_slot?.Pool.Lock ?? _noPool)
        {
            return Slot is { } slot ? read(slot) : default;
        }
    }

    private void Change<T>(T value, Action<VoiceSlot, T> change)
    {
        lock (_slot?.Pool.Lock ?? _noPool)
        {
            if (Slot is { } slot)
            {
                change(slot, value);
            }
        }
    }
}
