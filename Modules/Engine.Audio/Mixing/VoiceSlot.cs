using System.Runtime.Intrinsics;

namespace Engine.Audio.Mixing;

/// <summary>One sound as it plays. Slots are used again, and are touched only under the lock of their pool.</summary>
internal sealed class VoiceSlot(VoicePool pool)
{
    // At this speed a block of the mix still fits the scratch space, and a stream's ring.
    public const int MostSpeed = 64;

    private Playhead _playhead;
    private Ramp _volume;
    private Ramp _left;
    private Ramp _right;

    // Opens at the start and after a pause, and closes for a pause or a stream that is late.
    private Ramp _gate;

    // Closes for good.
    private Ramp _ending;
    private Vector2 _lastGain;
    private int _edgeFrames;
    private float _distanceGain;
    private bool _isPlaced;

    public VoicePool Pool => pool;

    /// <summary>Rises whenever the slot is freed, so that old handles do nothing.</summary>
    public int Generation { get; private set; }

    public SoundData Sound { get; private set; } = null!;

    public AudioBus Bus { get; private set; } = null!;

    public float Pitch { get; set; }

    public float Pan { get; set; }

    public Vector3? Position { get; set; }

    public Falloff Falloff { get; set; }

    public bool IsPaused { get; set; }

    /// <summary>Whether it was playing when its world paused, on a bus that follows that.</summary>
    public bool IsHeldByWorld { get; set; }

    /// <summary>Whether it is in its last few milliseconds, and no longer counts against the limit.</summary>
    public bool IsDropped { get; private set; }

    public float Volume => _volume.Target;

    public double Seconds => _playhead.Seconds;

    public SampleStream? Stream => _playhead.Stream;

    /// <summary>How loud it is, or will be when it has faded in.</summary>
    public float Audibility =>
        MathF.Max(_volume.Value, _volume.Target) * _ending.Value * _distanceGain * Sound.Peak * Bus.TargetGain;

    public bool IsEnding => _ending.Target == 0;

    /// <summary>Whether any of it has been mixed.</summary>
    public bool HasBegun { get; private set; }

    public bool IsSounding => _lastGain != Vector2.Zero;

    private bool IsWaiting => IsPaused || IsHeldByWorld || Bus.IsHeld || !_isPlaced;

    private ChannelLayout Layout => Sound.Format.Channels switch
    {
        1 => ChannelLayout.Mono,
        _ => Position is null ? ChannelLayout.Stereo : ChannelLayout.StereoAsMono,
    };

    private long Step
    {
        get
        {
            var speed = (double)Pitch * Sound.Format.SampleRate / pool.SampleRate;
            return (long)Math.Round(Math.Min(speed, MostSpeed) * Resampler.One);
        }
    }

    public void Start(SoundData sound, AudioBus bus, in PlayOptions options)
    {
        Sound = sound;
        Bus = bus;
        Pitch = options.Pitch;
        Pan = options.Pan;
        Position = options.Position;
        Falloff = options.Falloff;
        IsPaused = false;
        IsHeldByWorld = false;
        IsDropped = false;

        var rate = sound.Format.SampleRate;
        var loopStart = Math.Min((long)Math.Round(options.LoopStart * rate), sound.Frames - 1);
        _playhead = new(sound, (long)Math.Round(options.StartTime * rate), options.Loops ? loopStart : null);

        // A tick of a few milliseconds must not be all edge.
        _edgeFrames = (int)Math.Clamp(_playhead.FramesLeft(Step) / 2, 1, pool.EdgeFrames);
        _volume = new(options.FadeIn > 0 ? 0 : options.Volume);
        _volume.MoveTo(options.Volume, pool.FramesIn(options.FadeIn));
        _gate = new(0);
        _ending = new(1);
        _lastGain = Vector2.Zero;
        HasBegun = false;
        Place();

        // The listener may yet move in this frame.
        _isPlaced = Position is null;
    }

    public void Free()
    {
        Generation++;
        Stream?.Abandon();
        _playhead = default;
        Sound = null!;
    }

    public void FadeTo(float volume, float seconds)
    {
        if (!HasBegun && seconds == 0)
        {
            _volume = new(volume);
        }

        _volume.MoveTo(volume, pool.FramesIn(seconds));
    }

    /// <summary>A second stop can only hasten the first.</summary>
    public void FadeOut(float seconds)
    {
        var frames = pool.FramesIn(seconds);
        if (!IsEnding || frames < _ending.FramesLeft)
        {
            _ending.MoveTo(0, frames);
        }

        IsDropped |= seconds == 0;
    }

    /// <summary>Works out how much goes to each side, from its pan or its place.</summary>
    public void Place()
    {
        var (gain, side) = Position is { } position ? pool.Listener.Hear(position, Falloff) : (1, 0);
        var pan = Math.Clamp(Pan + side, -1, 1);

        // One channel keeps its power as it moves. Of two, the far one fades.
        var sides = Layout == ChannelLayout.Stereo
            ? new Vector2(MathF.Min(1, 1 - pan), MathF.Min(1, 1 + pan))
            : new Vector2(float.SinPi((1 - pan) / 4), float.SinPi((1 + pan) / 4));
        _distanceGain = gain;
        _isPlaced = true;
        if (!HasBegun)
        {
            _left = new(gain * sides.X);
            _right = new(gain * sides.Y);
        }

        _left.Follow(gain * sides.X, pool.GlideFrames);
        _right.Follow(gain * sides.Y, pool.GlideFrames);
    }

    /// <summary>Adds its part of a block to the mix, and returns whether it goes on.</summary>
    public bool Mix(Span<Vector128<float>> mix, Span<float> scratch)
    {
        var step = Step;
        var isOpen = IsStreamReady(step, mix.Length) && !IsWaiting;
        _gate.Follow(isOpen ? 1 : 0, HasBegun ? pool.FramesIn(0) : _edgeFrames);
        for (var done = 0; done < mix.Length;)
        {
            var framesLeft = _playhead.FramesLeft(step);
            if (framesLeft <= 0 || _ending.IsSilent)
            {
                return false;
            }

            if (_gate.IsSilent)
            {
                return !IsEnding;
            }

            var count = StraightFrames(mix.Length - done, framesLeft);
            var busGain = float.Lerp(Bus.GainBefore, Bus.GainAfter, (float)(done + count) / mix.Length);
            var tail = MathF.Min(1, (float)(framesLeft - count) / _edgeFrames);
            var level = _volume.Advance(count) * _gate.Advance(count) * _ending.Advance(count) * busGain * tail;
            var gain = new Vector2(_left.Advance(count), _right.Advance(count)) * level;
            if (IsSounding || gain != Vector2.Zero)
            {
                var window = _playhead.Window(Resampler.FramesNeeded(_playhead.Fraction, step, count), scratch);
                Resampler.Add(window, Layout, _playhead.Fraction, step, _lastGain, gain, mix.Slice(done, count));
            }

            _playhead.Advance(step, count);
            _lastGain = gain;
            HasBegun = true;
            done += count;
        }

        return _playhead.FramesLeft(step) > 0 && !_ending.IsSilent;
    }

    /// <summary>
    /// The frames until the gain next turns a corner: where the gate has moved, or the fade at the end starts.
    /// </summary>
    private int StraightFrames(int most, long framesLeft)
    {
        var frames = Math.Min(most, framesLeft > _edgeFrames ? framesLeft - _edgeFrames : framesLeft);
        return (int)(_gate.FramesLeft > 0 ? Math.Min(frames, _gate.FramesLeft) : frames);
    }

    /// <summary>Whether there is enough for this block and then a fade, should the stream end or fall behind.</summary>
    private bool IsStreamReady(long step, int frames)
    {
        if (Stream is not { } stream)
        {
            return true;
        }

        var first = _playhead.WindowStart;
        var reach = frames + (int)pool.FramesIn(0);
        var needed = first + Math.Min(Resampler.FramesNeeded(_playhead.Fraction, step, reach), SampleStream.RingFrames);
        return pool.Supply(stream, first, needed, step);
    }
}
