using Engine.Audio.Files;
using Engine.Audio.Mixing;
using Engine.Core.Data;

namespace Engine.Audio;

/// <summary>
/// Fills a buffer with the next samples of a live sound, and returns how many it wrote. Too few end the sound.
/// </summary>
/// <param name="samples">Room for whole frames, each with one sample of every channel.</param>
public delegate int SoundGenerator(Span<float> samples);

/// <summary>
/// Something to play, any number of times at once. It needs no sound card and no disposing, and can be made on any
/// thread.
/// </summary>
/// <example><code>
/// app.Audio.Play(Sound.Generate(0.2, time => Math.Sin(Math.Tau * 440 * time)));
/// </code></example>
public sealed class Sound
{
    /// <summary>A sound with its own copy of some samples.</summary>
    /// <param name="samples">From -1 to 1, with the channels of each frame side by side.</param>
    /// <param name="sampleRate">Frames in a second.</param>
    /// <param name="channels">1 to 8. More than two are in WAV's order, and are mixed down to play.</param>
    public Sound(ReadOnlySpan<float> samples, int sampleRate = 48_000, int channels = 1)
    {
        var format = SoundFormat.Checked(sampleRate, channels);
        if (samples.IsEmpty || samples.Length % channels != 0 || !SoundData.AreFinite(samples))
        {
            throw new ArgumentException(
                $"A sound cannot be made of these {samples.Length} samples: it needs finite numbers, in one or more " +
                $"whole frames of {channels}.",
                nameof(samples));
        }

        Data = SoundData.Whole("generated", format, samples.ToArray());
    }

    private Sound(SoundData data) => Data = data;

    /// <summary>Frames in a second.</summary>
    public int SampleRate => Data.Format.SampleRate;

    /// <summary>The samples in each frame.</summary>
    public int Channels => Data.Format.Channels;

    /// <summary>Its length in seconds; infinite if it is live.</summary>
    public double Duration => Data.IsLive ? double.PositiveInfinity : (double)Data.Frames / SampleRate;

    /// <summary>Whether it is decoded, or generated, as it plays.</summary>
    public bool IsStreamed => Data.Samples is null;

    /// <summary>All its samples, with the channels of each frame side by side.</summary>
    /// <exception cref="InvalidOperationException">It is streamed.</exception>
    public ReadOnlySpan<float> Samples => Data.Samples ??
        throw new InvalidOperationException(
            $"{this} is streamed, and holds no samples. Load it with SoundOptions.Whole.");

    /// <summary>Replaced when its file is edited. Voices keep the one that they started with.</summary>
    internal SoundData Data { get; set; }

    /// <summary>Reads a WAV, Ogg Vorbis or MP3 file. A streamed one is read again each time that it plays.</summary>
    /// <exception cref="SoundException">It is damaged, unsupported or too large.</exception>
    /// <exception cref="IOException">It cannot be read.</exception>
    public static Sound Load(string path, SoundOptions? options = null)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        if (!File.Exists(path))
        {
            var cause = Directory.Exists(path) ? "it is a folder" : "there is no such file";
            throw new FileNotFoundException($"Cannot load the sound '{path}': {cause}.", path);
        }

        var fullPath = Path.GetFullPath(path);
        Stream Open() =>
            new FileStream(fullPath, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 1 << 16);
        return new(SoundFile.Load(path, Open, options ?? new()));
    }

    /// <summary>Reads a file of an asset source. A streamed one stays in memory as it was stored.</summary>
    /// <inheritdoc cref="Load(string, SoundOptions)" path="/exception"/>
    public static Sound Load(AssetSource source, string name, SoundOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(source);
        var bytes = source.ReadBytes(name);
        return new(SoundFile.Load(name, () => new MemoryStream(bytes, writable: false), options ?? new()));
    }

    /// <summary>A mono sound, worked out now from a function of time.</summary>
    /// <param name="seconds">Its length, up to 10 minutes.</param>
    /// <param name="wave">Gives the sample, from -1 to 1, at a time in seconds. It is called in order of time.</param>
    /// <param name="sampleRate">Frames in a second.</param>
    public static Sound Generate(double seconds, Func<double, double> wave, int sampleRate = 48_000)
    {
        ArgumentNullException.ThrowIfNull(wave);
        Require.Within(seconds, 0, 600, nameof(seconds));
        var format = SoundFormat.Checked(sampleRate, 1);
        var samples = new float[Math.Max(1, (int)Math.Round(seconds * sampleRate))];
        for (var i = 0; i < samples.Length; i++)
        {
            var time = (double)i / sampleRate;
            samples[i] = (float)wave(time);
            if (!float.IsFinite(samples[i]))
            {
                throw new ArgumentException(
                    $"The wave is {samples[i]} at {time} seconds. It must be finite.", nameof(wave));
            }
        }

        return new(SoundData.Whole("generated", format, samples));
    }

    /// <summary>
    /// A sound that the game makes as it plays. The generator runs on a background thread, or in the frame when the
    /// mix is in step with the frames. Every voice of the sound draws on the same generator.
    /// </summary>
    public static Sound Live(SoundGenerator generator, int sampleRate = 48_000, int channels = 1)
    {
        ArgumentNullException.ThrowIfNull(generator);
        var format = SoundFormat.Checked(sampleRate, channels);
        return new(SoundData.Live(format, () => new GeneratorDecoder(format, generator)));
    }

    /// <summary>Writes a WAV file: of 16 bits if that loses nothing, and otherwise of floats.</summary>
    /// <exception cref="InvalidOperationException">It is streamed.</exception>
    public void Save(string path)
    {
        var samples = Samples;
        var isFloat = !WavWriter.FitSixteenBits(samples);
        AtomicFile.Write(path, stream =>
        {
            var writer = new WavWriter(stream, Data.Format, isFloat);
            writer.Write(Samples);
            writer.Finish();
        });
    }

    /// <summary>Its file's name, if it has one.</summary>
    public override string ToString() => $"Sound \"{Data.Name}\"";
}
