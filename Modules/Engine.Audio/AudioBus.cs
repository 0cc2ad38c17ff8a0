using Engine.Audio.Mixing;

namespace Engine.Audio;

/// <summary>
/// A group of voices with one volume, such as the music. What is done to a bus reaches the buses under it.
/// </summary>
public sealed class AudioBus
{
    private Ramp _gain = new(1);
    private float _volume = 1;

    internal AudioBus(VoicePool pool, string name, AudioBus? parent)
    {
        Pool = pool;
        Name = name;
        Parent = parent;
        PausesWithWorld = parent?.PausesWithWorld ?? false;
    }

    /// <summary>Its name, which is unique in its mixer.</summary>
    public string Name { get; }

    /// <summary>The bus that it feeds; null for the master.</summary>
    public AudioBus? Parent { get; }

    /// <summary>Multiplies all that it plays; 1 unless set. During a fade, this is where the fade ends.</summary>
    public float Volume
    {
        get => _volume;
        set => FadeTo(value, 0);
    }

    /// <summary>Whether it is silent. Its voices go on, and it keeps its volume.</summary>
    public bool IsMuted
    {
        get;
        set
        {
            field = value;
            FadeTo(_volume, 0);
        }
    }

    /// <summary>Whether its voices wait where they are.</summary>
    public bool IsPaused { get; set; }

    /// <summary>
    /// Whether the voices that it is playing when the world's time pauses wait until that goes on. It starts true for
    /// the effects, and for a new bus as its parent has it.
    /// </summary>
    public bool PausesWithWorld { get; set; }

    internal VoicePool Pool { get; }

    /// <summary>The gain, its parents' included, before the block that is being mixed.</summary>
    internal float GainBefore { get; private set; }

    internal float GainAfter { get; private set; }

    internal float TargetGain => MathF.Max(_gain.Value, _gain.Target) * (Parent?.TargetGain ?? 1);

    internal bool IsHeld => IsPaused || Parent is { IsHeld: true };

    /// <summary>Moves its volume in a straight line.</summary>
    public void FadeTo(float volume, float seconds)
    {
        Require.Volume(volume, nameof(volume));
        Require.Seconds(seconds, nameof(seconds));
        lock (Pool.Lock)
        {
            _volume = volume;
            var target = IsMuted ? 0 : volume;

            // With nothing sounding there is nothing to click, and the first sound should have the volume that was set.
            if (seconds == 0 && !Pool.Active.Exists(static slot => slot.IsSounding))
            {
                _gain = new(target);
            }

            _gain.MoveTo(target, Pool.FramesIn(seconds));
        }
    }

    /// <summary>Ends all its voices, now or after a fade.</summary>
    public void Stop(float fadeSeconds = 0)
    {
        Require.Seconds(fadeSeconds, nameof(fadeSeconds));
        lock (Pool.Lock)
        {
            for (var i = Pool.Active.Count - 1; i >= 0; i--)
            {
                if (Pool.Active[i].Bus.Feeds(this))
                {
                    Pool.Stop(Pool.Active[i], fadeSeconds);
                }
            }
        }
    }

    /// <summary>Its name.</summary>
    public override string ToString() => $"AudioBus \"{Name}\"";

    internal void Advance(int frames)
    {
        GainBefore = _gain.Value * (Parent?.GainBefore ?? 1);
        GainAfter = _gain.Advance(frames) * (Parent?.GainAfter ?? 1);
    }

    private bool Feeds(AudioBus other) => this == other || (Parent?.Feeds(other) ?? false);
}
