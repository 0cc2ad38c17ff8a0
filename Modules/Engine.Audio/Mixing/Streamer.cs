namespace Engine.Audio.Mixing;

/// <summary>
/// Fills streams on a thread of its own, so that neither the frame nor the mixer waits for a disk or makes a decoder's
/// garbage. The thread runs only while something is streaming.
/// </summary>
internal sealed class Streamer : IDisposable
{
    private const int NapMilliseconds = 4;

    // A plain object, because it is waited on.
    private readonly object _gate = new();
    private readonly List<SampleStream> _streams = [];
    private Thread? _thread;

    public void Add(SampleStream stream)
    {
        lock (_gate)
        {
            _streams.Add(stream);
            Monitor.PulseAll(_gate);
            if (_thread is null)
            {
                _thread = new(Run) { IsBackground = true, Name = "Sound streaming" };
                _thread.Start();
            }
        }
    }

    /// <summary>Returns when a stream has reached a frame, or its end.</summary>
    public void WaitFor(SampleStream stream, long frame)
    {
        while (stream.Written < frame && !stream.HasEnded)
        {
            lock (_gate)
            {
                Monitor.PulseAll(_gate);
                Monitor.Wait(_gate, 1);
            }
        }
    }

    public void Dispose()
    {
        Thread? thread;
        lock (_gate)
        {
            _streams.ForEach(stream => stream.Abandon());
            Monitor.PulseAll(_gate);
            thread = _thread;
        }

        thread?.Join();
    }

    private void Run()
    {
        var streams = new List<SampleStream>();
        var wasBusy = true;
        while (TakeStreams(streams, wasBusy))
        {
            wasBusy = false;
            foreach (var stream in streams)
            {
                wasBusy |= stream.Fill();
            }
        }
    }

    /// <summary>Returns false, and lets the thread go, when none is left.</summary>
    private bool TakeStreams(List<SampleStream> streams, bool wasBusy)
    {
        lock (_gate)
        {
            Monitor.PulseAll(_gate);
            if (!wasBusy)
            {
                Monitor.Wait(_gate, NapMilliseconds);
            }

            for (var i = _streams.Count - 1; i >= 0; i--)
            {
                if (_streams[i].IsAbandoned || _streams[i].HasEnded)
                {
                    _streams[i].Dispose();
                    _streams.RemoveAt(i);
                }
            }

            streams.Clear();
            streams.AddRange(_streams);
            _thread = streams.Count == 0 ? null : _thread;
            return streams.Count > 0;
        }
    }
}
