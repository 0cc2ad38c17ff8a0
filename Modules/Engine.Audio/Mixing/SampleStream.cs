using Engine.Audio.Files;
using Engine.Core.Diagnostics;

namespace Engine.Audio.Mixing;

/// <summary>
/// A ring of decoded frames between one thread that fills it and the mixer. Frames are numbered from the start of
/// playing, through any loops, so the mixer meets no seam.
/// </summary>
internal sealed class SampleStream(SoundData sound, long startFrame, long? loopStart) : IDisposable
{
    /// <summary>More than a block of the mix can need, at the highest speed.</summary>
    public const int RingFrames = 1 << 16;

    private const int ChunkFrames = 2048;

    private float[] _ring = [];
    private float[] _chunk = [];
    private SoundDecoder? _decoder;
    private long _framesToSkip = startFrame;
    private long _writtenAtOpening = -1;
    private long _written;
    private long _released;
    private long _wanted = sound.IsLive ? 0 : RingFrames;
    private volatile bool _hasEnded;
    private volatile bool _isAbandoned;

    public bool IsLive => sound.IsLive;

    public long Written => Volatile.Read(ref _written);

    /// <summary>Once this is true, <see cref="Written"/> is final.</summary>
    public bool HasEnded => _hasEnded;

    public bool IsAbandoned => _isAbandoned;

    private int Channels => sound.Format.PlayedChannels;

    public void Abandon() => _isAbandoned = true;

    /// <summary>Says that frames before one are done with, and that those before another should be decoded.</summary>
    public void Want(long first, long end)
    {
        Volatile.Write(ref _released, Math.Max(0, first));
        Volatile.Write(ref _wanted, end);
    }

    /// <summary>Frames that were never written read as silence.</summary>
    public void CopyTo(long first, Span<float> window)
    {
        var written = Written;
        window.Clear();
        var end = Math.Min(written, first + (window.Length / Channels));
        for (var frame = Math.Max(0, first); frame < end;)
        {
            var inRing = (int)(frame % RingFrames);
            var count = (int)Math.Min(end - frame, RingFrames - inRing);
            _ring.AsSpan(inRing * Channels, count * Channels).CopyTo(window[((int)(frame - first) * Channels)..]);
            frame += count;
        }
    }

    /// <summary>
    /// Decodes a little more, and returns whether there was anything to do. A failure ends the stream.
    /// </summary>
    public bool Fill()
    {
        var end = Math.Min(Volatile.Read(ref _wanted), Volatile.Read(ref _released) + RingFrames);
        if (_hasEnded || end <= _written)
        {
            return false;
        }

        try
        {
            Decode((int)Math.Min(end - _written, ChunkFrames));
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The game's own generator may throw anything, and so may a library that meets a damaged file.
            Log.Write(LogLevel.Error, $"The sound '{sound.Name}' stopped: {error.Message}");
            _hasEnded = true;
        }

        return true;
    }

    public void Dispose()
    {
        _decoder?.Dispose();
        _decoder = null;
    }

    private void Decode(int mostFrames)
    {
        var decoder = _decoder ?? Open();
        var channels = sound.Format.Channels;
        var wanted = _framesToSkip > 0 ? (int)Math.Min(_framesToSkip, ChunkFrames) : mostFrames;
        var samples = _chunk.AsSpan(0, decoder.Read(_chunk.AsSpan(0, wanted * channels)));
        if (samples.IsEmpty)
        {
            // A pass that gave nothing would be repeated for ever.
            var isFruitless = _written == _writtenAtOpening;
            _hasEnded = loopStart is null || sound.IsLive || isFruitless;
            _framesToSkip = loopStart ?? 0;
            Dispose();
        }
        else if (_framesToSkip > 0)
        {
            _framesToSkip -= samples.Length / channels;
        }
        else
        {
            Append(samples, channels);
        }
    }

    private SoundDecoder Open()
    {
        _decoder = sound.Open!();
        if (_decoder.Format != sound.Format)
        {
            throw new InvalidDataException(
                "its file has changed its rate or channels since it was loaded. Load it again.");
        }

        if (_ring.Length == 0)
        {
            _ring = new float[RingFrames * Channels];
            _chunk = new float[ChunkFrames * sound.Format.Channels];
        }

        _writtenAtOpening = _written;
        return _decoder;
    }

    private void Append(Span<float> samples, int channels)
    {
        if (!SoundData.AreFinite(samples))
        {
            throw new InvalidDataException("it gave a sample that is not a finite number.");
        }

        var frames = samples.Length / channels;
        if (channels > 2)
        {
            Downmix.ToStereo(samples, channels, samples);
        }

        var inRing = (int)(_written % RingFrames);
        var beforeWrap = Math.Min(frames, RingFrames - inRing);
        samples[..(beforeWrap * Channels)].CopyTo(_ring.AsSpan(inRing * Channels));
        samples[(beforeWrap * Channels)..(frames * Channels)].CopyTo(_ring);
        Volatile.Write(ref _written, _written + frames);
    }
}
