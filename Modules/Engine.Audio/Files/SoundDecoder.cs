namespace Engine.Audio.Files;

/// <summary>
/// One pass through a sound from its start. A bad file is reported as <see cref="InvalidDataException"/>.
/// </summary>
internal abstract class SoundDecoder : IDisposable
{
    public SoundFormat Format { get; protected init; }

    /// <summary>The length that the file claims.</summary>
    public long Frames { get; protected init; }

    /// <summary>Decodes into room for whole frames. Returns the samples written, which is 0 only at the end.</summary>
    public abstract int Read(Span<float> samples);

    public virtual void Dispose()
    {
    }
}

/// <summary>A live sound, as a decoder.</summary>
internal sealed class GeneratorDecoder : SoundDecoder
{
    private readonly SoundGenerator _generator;
    private bool _hasEnded;

    public GeneratorDecoder(SoundFormat format, SoundGenerator generator)
    {
        Format = format;
        _generator = generator;
    }

    public override int Read(Span<float> samples)
    {
        if (_hasEnded)
        {
            return 0;
        }

        samples.Clear();
        var count = _generator(samples);
        if ((uint)count > samples.Length)
        {
            throw new InvalidDataException(
                $"its generator returned {count}, and had room for {samples.Length} samples.");
        }

        _hasEnded = count < samples.Length;
        return count - (count % Format.Channels);
    }
}
