using static Game.Sample.Game.Sounds.Synth;

namespace Game.Sample.Game.Sounds;

/// <summary>Something that happened at a place, and can be heard.</summary>
internal readonly record struct Cue(CueKind Kind, Vector3 Position);

internal enum CueKind
{
    Shot,
    Pop,
    Blast,
    Bomb,
    Pickup,
}

/// <summary>The sound effects, made when the game starts.</summary>
internal sealed class Effects
{
    public Dictionary<CueKind, Sound> ByCue { get; } = new()
    {
        [CueKind.Shot] = Make(0.09, time => 0.12 * Bright(Slide(time, 1700, 350, 0.025), 0.12) * Decay(time, 0.04)),
        [CueKind.Pop] = Explosion(0.15, 320, 0.2),
        [CueKind.Blast] = Explosion(0.8, 130, 0.6),
        [CueKind.Bomb] = Explosion(1.5, 220, 0.7),
        [CueKind.Pickup] = Tune(0.055, 76, 81, 84, 88),
    };

    public Sound Hurt { get; } = Make(0.2, time => 0.35 * Bright(Slide(time, 190, 70, 0.08), 0.6) * Decay(time, 0.1));

    public Sound Wave { get; } = Tune(0.11, 69, 72, 76, 81);

    public Sound GameOver { get; } = Tune(0.24, 69, 65, 62, 57, 45);

    private static Sound Explosion(double seconds, double hertz, double level)
    {
        var noise = Noise();
        return Make(seconds, time =>
        {
            var rumble = noise(0.02 + (0.4 * Decay(time, seconds / 6)));
            var thump = Sine(Slide(time, hertz, hertz / 4, seconds / 5));
            return level * (rumble + thump) / 2 * Decay(time, seconds / 3);
        });
    }
}
