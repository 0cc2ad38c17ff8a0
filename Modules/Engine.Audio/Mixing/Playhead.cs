namespace Engine.Audio.Mixing;

/// <summary>A voice's place in its sound, and the samples around that place.</summary>
internal struct Playhead
{
    private readonly SoundData _sound;
    private readonly long _startFrame;
    private readonly long? _loopStart;

    // In a stream this counts from the start of playing, and otherwise from the start of the sound.
    private long _frame;

    public Playhead(SoundData sound, long startFrame, long? loopStart)
    {
        _sound = sound;
        _loopStart = loopStart;
        _startFrame = InSound(startFrame);
        Stream = sound.Played is null ? new(sound, _startFrame, loopStart) : null;
        _frame = Stream is null ? _startFrame : 0;
    }

    public SampleStream? Stream { get; }

    public uint Fraction { get; private set; }

    /// <summary>The first source frame that the resampler reads.</summary>
    public readonly long WindowStart => _frame - Resampler.TapsBefore;

    public readonly double Seconds =>
        (double)InSound(Stream is null ? _frame : _startFrame + _frame) / _sound.Format.SampleRate;

    /// <summary>The frames of the mix until it ends, or very many if that is not in sight.</summary>
    public readonly long FramesLeft(long step)
    {
        const long OutOfSight = 1 << 30;
        var isEndless = Stream is null ? _loopStart is not null : !Stream.HasEnded;
        var sourceFrames = (Stream?.Written ?? _sound.Frames) - _frame;
        return isEndless || sourceFrames > OutOfSight
            ? long.MaxValue
            : ((sourceFrames << 32) - Fraction + step - 1) / step;
    }

    public void Advance(long step, int frames)
    {
        var distance = Fraction + (step * frames);
        _frame += distance >> 32;
        Fraction = (uint)distance;

        // It goes back only when the taps behind it have passed the seam too.
        if (Stream is null && _loopStart is not null && WindowStart >= _sound.Frames)
        {
            _frame = InSound(WindowStart) + Resampler.TapsBefore;
        }
    }

    /// <summary>
    /// Some frames from <see cref="WindowStart"/> on: the sound's own memory if they lie together there.
    /// </summary>
    public readonly ReadOnlySpan<float> Window(int frames, Span<float> scratch)
    {
        var channels = _sound.Format.PlayedChannels;
        var first = WindowStart;
        if (Stream is null && first >= 0 && first + frames <= _sound.Frames)
        {
            return _sound.Played.AsSpan((int)first * channels, frames * channels);
        }

        var window = scratch[..(frames * channels)];
        if (Stream is not null)
        {
            Stream.CopyTo(first, window);
            return window;
        }

        window.Clear();
        for (var done = (int)Math.Max(0, -first); done < frames;)
        {
            var from = InSound(first + done);
            var count = (int)Math.Min(frames - done, _sound.Frames - from);
            if (count <= 0)
            {
                break;
            }

            _sound.Played.AsSpan((int)from * channels, count * channels).CopyTo(window[(done * channels)..]);
            done += count;
        }

        return window;
    }

    private readonly long InSound(long frame) =>
        _loopStart is { } start && frame >= _sound.Frames ? start + ((frame - start) % (_sound.Frames - start)) : frame;
}
