using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Engine.Audio.Mixing;

/// <summary>The voices and buses of one mixer, and their sum. All its memory is taken at the start.</summary>
internal sealed class VoicePool : IDisposable
{
    /// <summary>The most frames that are mixed at once, and so how long the lock is held.</summary>
    public const int BlockFrames = 400;

    private const float EdgeSeconds = 0.003f;
    private const float LeastFadeSeconds = 0.005f;
    private const float GlideSeconds = 0.01f;

    // How far ahead of the mix a generator runs, when it has a thread of its own.
    private const float LiveLeadSeconds = 0.04f;

    private readonly int _maxVoices;
    private readonly bool _isInStep;
    private readonly Stack<VoiceSlot> _free;
    private readonly Vector128<float>[] _mix = new Vector128<float>[BlockFrames];
    private readonly float[] _scratch = new float[2 * ((BlockFrames * VoiceSlot.MostSpeed) + Resampler.Taps)];
    private readonly Limiter _limiter;
    private readonly Streamer _streamer = new();

    // A generator may stop voices while they are being gone through.
    private bool _isMixing;

    public VoicePool(int sampleRate, int maxVoices, bool isInStep)
    {
        SampleRate = sampleRate;
        _maxVoices = maxVoices;
        _isInStep = isInStep;
        _limiter = new(sampleRate);

        // A dropped voice fades for a moment beside the one that took its place.
        _free = new(Enumerable.Range(0, 4 * maxVoices).Select(_ => new VoiceSlot(this)));
        Active = new(_free.Count);
    }

    public Lock Lock { get; } = new();

    public int SampleRate { get; }

    /// <summary>Oldest first.</summary>
    public List<VoiceSlot> Active { get; }

    /// <summary>Parents come before their children.</summary>
    public List<AudioBus> Buses { get; } = [];

    public Listener Listener { get; set; } = Listener.AtOrigin;

    /// <summary>The voices that count against the limit.</summary>
    public int VoiceCount { get; private set; }

    /// <summary>The fade at the start and the end of every sound.</summary>
    public int EdgeFrames => (int)(EdgeSeconds * SampleRate);

    /// <summary>How long a sound takes to reach a new place.</summary>
    public int GlideFrames => (int)(GlideSeconds * SampleRate);

    /// <summary>The length of a fade, which is never so short as to click.</summary>
    public long FramesIn(float seconds) => (long)Math.Round(Math.Max(seconds, LeastFadeSeconds) * (double)SampleRate);

    public float AudibilityOf(SoundData sound, AudioBus bus, in PlayOptions options)
    {
        var distanceGain = options.Position is { } position ? Listener.Hear(position, options.Falloff).Gain : 1;
        return options.Volume * distanceGain * sound.Peak * bus.TargetGain;
    }

    /// <summary>
    /// The voice that a new one would push out: the least audible and then the oldest. Null while there is room.
    /// </summary>
    public VoiceSlot? FindWeakest()
    {
        if (VoiceCount < _maxVoices)
        {
            return null;
        }

        VoiceSlot? weakest = null;
        var least = float.PositiveInfinity;
        foreach (var slot in Active)
        {
            var audibility = slot.Audibility;
            if (!slot.IsDropped && (weakest is null || audibility < least))
            {
                weakest = slot;
                least = audibility;
            }
        }

        return weakest;
    }

    /// <summary>Null if the new voice is itself the least audible.</summary>
    public VoiceSlot? Start(SoundData sound, AudioBus bus, in PlayOptions options)
    {
        if (FindWeakest() is { } weakest)
        {
            if (AudibilityOf(sound, bus, options) < weakest.Audibility)
            {
                return null;
            }

            Stop(weakest, 0);
        }

        if (!_free.TryPop(out var slot))
        {
            return null;
        }

        slot.Start(sound, bus, options);
        Active.Add(slot);
        VoiceCount++;
        if (slot.Stream is { } stream && !IsFilledByMixer(stream))
        {
            _streamer.Add(stream);
        }

        return slot;
    }

    public void Stop(VoiceSlot slot, float fadeSeconds)
    {
        if (slot.IsDropped)
        {
            return;
        }

        slot.FadeOut(fadeSeconds);
        VoiceCount -= slot.IsDropped ? 1 : 0;
        if (slot.IsDropped && !slot.IsSounding && !_isMixing)
        {
            Active.Remove(slot);
            Free(slot);
        }
    }

    /// <summary>
    /// Asks for a stream's frames, and returns whether they are there. In step with the frames, it waits for them.
    /// </summary>
    public bool Supply(SampleStream stream, long first, long end, long step)
    {
        if (IsFilledByMixer(stream))
        {
            stream.Want(first, end);
            while (stream.Fill())
            {
            }

            return true;
        }

        var lead = stream.IsLive ? ((long)(LiveLeadSeconds * SampleRate) * step) >> 32 : SampleStream.RingFrames;
        stream.Want(first, end + lead);
        if (_isInStep)
        {
            _streamer.WaitFor(stream, end);
        }

        return stream.HasEnded || stream.Written >= end;
    }

    /// <summary>Mixes one block, of left and right samples in turn.</summary>
    public void Mix(Span<float> samples)
    {
        var mix = _mix.AsSpan(0, samples.Length / 2);
        mix.Clear();
        lock (Lock)
        {
            foreach (var bus in Buses)
            {
                bus.Advance(mix.Length);
            }

            MixVoices(mix);
        }

        var frames = MemoryMarshal.Cast<float, Vector2>(samples);
        for (var i = 0; i < frames.Length; i++)
        {
            frames[i] = _limiter.Next(new(mix[i][0] + mix[i][2], mix[i][1] + mix[i][3]));
        }
    }

    public void Dispose()
    {
        lock (Lock)
        {
            Active.ForEach(Free);
            Active.Clear();
        }

        _streamer.Dispose();
    }

    // A generator reads the game's state, so in step with the frames it must run in them to give the same mix each
    // time.
    private bool IsFilledByMixer(SampleStream stream) => _isInStep && stream.IsLive;

    private void MixVoices(Span<Vector128<float>> mix)
    {
        _isMixing = true;
        for (var i = 0; i < Active.Count; i++)
        {
            if (!Active[i].Mix(mix, _scratch))
            {
                Free(Active[i]);
                Active.RemoveAt(i--);
            }
        }

        _isMixing = false;
    }

    private void Free(VoiceSlot slot)
    {
        VoiceCount -= slot.IsDropped ? 0 : 1;
        slot.Free();
        _free.Push(slot);
    }
}
