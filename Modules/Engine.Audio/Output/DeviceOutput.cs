using System.Diagnostics;
using Engine.Core.Diagnostics;

namespace Engine.Audio.Output;

/// <summary>
/// Keeps a little of the mix queued for the sound card. The card's own thread runs no managed code, so it plays on
/// through a garbage collection. With no card the mix is paced by the clock, and voices still end on time.
/// </summary>
internal sealed class DeviceOutput(int sampleRate, float latency)
{
    private const int NapMilliseconds = 2;
    private const double SecondsBetweenSearches = 1;

    // In step with the frames, sound comes in bursts and needs more in hand.
    private const double InStepLeadSeconds = 0.06;
    private const double InStepMostSeconds = 0.3;

    private readonly SoundCard _card = new(sampleRate);
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private Thread? _thread;
    private double _lastSearch;
    private double _secondsMixed;
    private bool _hasComplained;
    private volatile bool _isClosing;

    public bool HasDevice => _card.IsOpen;

    /// <summary>Starts a thread that mixes blocks as the card needs them.</summary>
    public void Run(Func<ReadOnlySpan<float>> mixBlock)
    {
        _thread =
            new(() => Feed(mixBlock)) { IsBackground = true, Name = "Sound mixer", Priority = ThreadPriority.Highest };
        _thread.Start();
    }

    /// <summary>Plays what a frame has mixed, unless the game is running far ahead of the card.</summary>
    public void Offer(ReadOnlySpan<float> samples)
    {
        if (!FindCard() || _card.QueuedFrames > InStepMostSeconds * sampleRate)
        {
            return;
        }

        ReadOnlySpan<float> silence = stackalloc float[512];
        var lead = _card.HasRunDry ? InStepLeadSeconds * sampleRate : 0;
        for (var queued = 0; queued < lead; queued += silence.Length / 2)
        {
            _card.Queue(silence);
        }

        _card.Queue(samples);
    }

    /// <summary>Lets a fade reach the card first, since sound that is cut off clicks.</summary>
    public void Close(Action fadeOut)
    {
        if (_thread is not null && HasDevice)
        {
            fadeOut();
            Thread.Sleep(TimeSpan.FromSeconds(latency + 0.04));
        }

        _isClosing = true;
        _thread?.Join();
        _card.Dispose();
    }

    private void Feed(Func<ReadOnlySpan<float>> mixBlock)
    {
        while (!_isClosing)
        {
            if (!IsHungry())
            {
                Thread.Sleep(NapMilliseconds);
                continue;
            }

            try
            {
                var block = mixBlock();
                _secondsMixed += block.Length / 2.0 / sampleRate;
                if (HasDevice)
                {
                    _card.Queue(block);
                }
            }
            catch (Exception error) when (error is not OutOfMemoryException)
            {
                Complain(error);
            }
        }
    }

    private bool IsHungry()
    {
        if (FindCard())
        {
            return _card.QueuedFrames < Math.Max(latency * sampleRate, 2 * _card.PeriodFrames);
        }

        // After a breakpoint there is no need to catch up.
        var now = _clock.Elapsed.TotalSeconds;
        _secondsMixed = Math.Max(_secondsMixed, now - 1);
        return _secondsMixed < now;
    }

    private bool FindCard()
    {
        if (HasDevice || _clock.Elapsed.TotalSeconds < _lastSearch + SecondsBetweenSearches)
        {
            return HasDevice;
        }

        _lastSearch = _clock.Elapsed.TotalSeconds;
        return _card.TryOpen();
    }

    /// <summary>An exception on this thread would end the game.</summary>
    private void Complain(Exception error)
    {
        if (!_hasComplained)
        {
            _hasComplained = true;
            Log.Write(LogLevel.Error, $"A handler of AudioMixer.Mixed threw, so some sound is lost: {error}");
        }

        Thread.Sleep(NapMilliseconds);
    }
}
