using static Game.Sample.Game.Sounds.Synth;

namespace Game.Sample.Game.Sounds;

/// <summary>
/// Eight bars in A minor, as two stereo loops of one length: a calm one, and drums and bass to lay over it.
/// </summary>
internal static class Music
{
    private const int StepsInBar = 16;

    // A sixteenth note, at 125 beats a minute.
    private const int StepFrames = Rate * 12 / 100;

    // A bar each, as MIDI notes.
    private static readonly int[][] _chords =
    [
        [57, 60, 64], [57, 60, 65], [55, 60, 64], [55, 59, 62], [57, 60, 64], [57, 60, 65], [57, 62, 65], [56, 59, 64],
    ];

    private static readonly int[] _bassNotes = [33, 29, 36, 31, 33, 29, 38, 28];

    // For each step of half a bar: which note of the chord, counting on into the next octave.
    private static readonly int[] _arpeggio = [0, 2, 3, 4, 5, 3, 4, 2];

    private static int Steps => _chords.Length * StepsInBar;

    public static Sound Calm()
    {
        var track = new Track();
        var pads = Instrument(2.3, (hertz, time) => Sine(hertz * time) * Math.Min(1, 2.5 * time));
        var plucks = Instrument(
            0.35, (hertz, time) => Bright(hertz * time, 0.3 * Decay(time, 0.06)) * Decay(time, 0.1));
        for (var step = 0; step < Steps; step++)
        {
            var chord = _chords[step / StepsInBar];
            for (var voice = 0; step % StepsInBar == 0 && voice < chord.Length; voice++)
            {
                track.Add(pads(chord[voice]), step, 0.09f, pan: 0.6f * (voice - 1));
            }

            var (octave, degree) = Math.DivRem(_arpeggio[step % _arpeggio.Length], chord.Length);
            var pluck = plucks(chord[degree] + (12 * (octave + 1)));
            track.Add(pluck, step, step % 4 == 0 ? 0.14f : 0.08f, pan: -0.4f);
            track.Add(pluck, step + 3, 0.04f, pan: 0.8f);
        }

        return track.ToSound();
    }

    public static Sound Drive()
    {
        var track = new Track();
        var noise = Noise();
        var kick = Make(0.22, time => Sine(Slide(time, 170, 48, 0.025)) * Decay(time, 0.1));
        var snare = Make(0.18, time => (noise(0.7) + (0.4 * Sine(190 * time))) * Decay(time, 0.05));
        var hat = Make(0.06, time => (noise(1) - noise(1)) * Decay(time, 0.012));
        var basses = Instrument(0.115, (hertz, time) => Bright(hertz * time, 0.15 + (0.5 * Decay(time, 0.04))));
        for (var step = 0; step < Steps; step++)
        {
            var isOnBeat = step % 4 == 0;
            var bass = basses(_bassNotes[step / StepsInBar] + (step % 4 == 2 ? 24 : 12));
            track.Add(isOnBeat ? kick : bass, step, isOnBeat ? 0.55f : 0.2f, pan: 0);
            track.Add(hat, step, step % 4 == 2 ? 0.08f : 0.03f, pan: 0.4f);
            if (step % 8 == 4 || step >= Steps - 3)
            {
                track.Add(snare, step, 0.2f, pan: -0.15f);
            }
        }

        return track.ToSound();
    }

    /// <summary>Gives the sound of a note, and makes each note once.</summary>
    private static Func<int, Sound> Instrument(double seconds, Func<double, double, double> wave)
    {
        var notes = new Dictionary<int, Sound>();
        return note =>
        {
            if (!notes.TryGetValue(note, out var sound))
            {
                var hertz = Hertz(note);
                sound = Make(seconds, time => wave(hertz, time));
                notes[note] = sound;
            }

            return sound;
        };
    }

    private sealed class Track
    {
        private readonly float[] _samples = new float[2 * Steps * StepFrames];

        /// <summary>What rings past the end comes round to the start, so the loop has no seam.</summary>
        public void Add(Sound note, int step, float volume, float pan)
        {
            var at = 2 * (step % Steps) * StepFrames;
            foreach (var sample in note.Samples)
            {
                _samples[at] += sample * volume * (1 - pan) / 2;
                _samples[at + 1] += sample * volume * (1 + pan) / 2;
                at = at + 2 < _samples.Length ? at + 2 : 0;
            }
        }

        public Sound ToSound() => new(_samples, Rate, channels: 2);
    }
}
