using Engine.Core.Ecs;

namespace Engine.Audio;

/// <summary>
/// A component that plays a sound from its entity's place. It starts by itself, waits while the entity is inactive, and
/// stops when it or the entity goes.
/// </summary>
/// <example><code>
/// var crackle = app.UseAudio().Assets.Load&lt;Sound&gt;("fire.ogg");
/// world.Create(new AudioSource(crackle) { Loops = true }, Transform.At(3, 0));
/// </code></example>
public struct AudioSource : IStartsPlugin
{
    /// <summary>A source that is silent until it is given a <see cref="Sound"/>.</summary>
    public AudioSource()
    {
    }

    /// <summary>A source that plays a sound once.</summary>
    public AudioSource(Sound sound) => Sound = sound ?? throw new ArgumentNullException(nameof(sound));

    /// <summary>What it plays, if anything. Another sound starts from its beginning.</summary>
    public Sound? Sound { readonly get; set; }

    /// <summary>Multiplies its samples; 1 unless set.</summary>
    public float Volume { readonly get; set => field = Require.Volume(value); } = 1;

    /// <summary>Its speed, from 1/16 to 16; 1 unless set.</summary>
    public float Pitch { readonly get; set => field = Require.Pitch(value); } = 1;

    /// <summary>Whether it repeats. A change starts it again.</summary>
    public bool Loops { readonly get; set; }

    /// <summary>Its bus; null for <see cref="AudioMixer.Effects"/>. A change starts it again.</summary>
    public AudioBus? Bus { readonly get; set; }

    /// <summary>Whether its place gives it a distance and a side; true unless set. A change starts it again.</summary>
    public bool IsPlaced { readonly get; set; } = true;

    /// <summary>How it fades with distance.</summary>
    public Falloff Falloff { readonly get; set; }

    /// <summary>The seconds over which it fades in when it starts, and out when it is stopped or destroyed.</summary>
    public float Fade { readonly get; set => field = Require.Seconds(value); }

    /// <summary>True from the start until its sound ends. Set it to stop, or to play again.</summary>
    public bool IsPlaying { readonly get; set; } = true;

    /// <summary>Counts the calls of <see cref="Restart"/>.</summary>
    internal int Restarts { readonly get; private set; }

    /// <summary>Plays its sound from the beginning, even if it is playing.</summary>
    public void Restart()
    {
        IsPlaying = true;
        Restarts++;
    }

    /// <summary>A save sets the fields directly, so this puts each value through its setter's check.</summary>
    internal readonly AudioSource Checked() => this with { Volume = Volume, Pitch = Pitch, Fade = Fade };

    readonly void IStartsPlugin.StartPlugin(World world) => world.Use<AudioMixer>();
}
