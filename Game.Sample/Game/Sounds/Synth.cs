namespace Game.Sample.Game.Sounds;

/// <summary>The few waves that all the game's sounds are made of. A phase counts whole waves.</summary>
internal static class Synth
{
    public const int Rate = 32_000;

    /// <summary>The frequency of a MIDI note: 69 is the A of 440 Hz, and 12 make an octave.</summary>
    public static double Hertz(int note) => 440 * Math.Pow(2, (note - 69) / 12.0);

    public static double Sine(double phase) => double.SinPi(2 * phase);

    /// <summary>A sine that bends its own phase, which makes it brighter.</summary>
    public static double Bright(double phase, double brightness) => Sine(phase + (brightness * Sine(phase)));

    public static double Decay(double time, double seconds) => Math.Exp(-time / seconds);

    /// <summary>The phase of a tone that slides from one frequency towards another.</summary>
    public static double Slide(double time, double from, double to, double seconds) =>
        (to * time) + ((from - to) * seconds * (1 - Decay(time, seconds)));

    /// <summary>A sound whose last part fades, so that it can be cut short.</summary>
    public static Sound Make(double seconds, Func<double, double> wave) =>
        Sound.Generate(seconds, time => wave(time) * Math.Min(1, 5 * (1 - (time / seconds))), Rate);

    /// <summary>Gives the next sample of a noise at each call. It is duller the nearer its argument is to 0.</summary>
    public static Func<double, double> Noise()
    {
        var random = new Random(1);
        var level = 0.0;
        return sharpness =>
        {
            level += sharpness * ((2 * random.NextDouble()) - 1 - level);
            return level / Math.Sqrt(sharpness);
        };
    }

    /// <summary>Notes one after another, the last of which rings on.</summary>
    public static Sound Tune(double noteSeconds, params int[] notes) => Make((notes.Length + 2) * noteSeconds, time =>
    {
        var number = Math.Min((int)(time / noteSeconds), notes.Length - 1);
        var since = time - (number * noteSeconds);
        var edges = Math.Min(
            1, since * 400) * (number == notes.Length - 1 ? 1 : Math.Min(1, (noteSeconds - since) * 400));
        return 0.3 * edges * Bright(Hertz(notes[number]) * since, 0.15) * Decay(since, 1.5 * noteSeconds);
    });
}
