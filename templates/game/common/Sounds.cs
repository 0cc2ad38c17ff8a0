/// <summary>Sounds made from sine waves. For recorded ones, put a file in assets/ and play it by name.</summary>
internal static class Sounds
{
    private const double BeatSeconds = 0.25;

    // In semitones above middle C.
    private static readonly int[] _melody = [0, 7, 12, 16, -3, 4, 9, 12, -7, 0, 5, 9, -5, 2, 7, 11];

    public static Sound Jump { get; } =
        Sound.Generate(0.2, time => 0.5 * Pluck(260 + (900 * time), time, decay: 16));

    public static Sound Fall { get; } =
        Sound.Generate(0.5, time => 0.5 * Pluck(420 - (320 * time), time, decay: 6));

    public static Sound Collect { get; } = Tune([24, 31], noteSeconds: 0.09, volume: 0.4);

    public static Sound Win { get; } = Tune([12, 16, 19, 24, 19, 24], noteSeconds: 0.14, volume: 0.5);

    public static Sound Music { get; } = Tune(_melody, BeatSeconds, volume: 0.15);

    private static Sound Tune(int[] notes, double noteSeconds, double volume)
    {
        return Sound.Generate(notes.Length * noteSeconds, time =>
        {
            var index = Math.Min((int)(time / noteSeconds), notes.Length - 1);
            var hertz = 261.63 * Math.Pow(2, notes[index] / 12.0);
            return volume * Pluck(hertz, time - (index * noteSeconds), decay: 5 / noteSeconds);
        });
    }

    private static double Pluck(double hertz, double time, double decay) =>
        Math.Sin(Math.Tau * hertz * time) * Math.Exp(-decay * time);
}
