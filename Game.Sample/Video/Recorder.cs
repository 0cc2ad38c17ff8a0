using System.Collections.Concurrent;

namespace Game.Sample.Video;

/// <summary>
/// Streams an app's screen to a video file. Neither the readback nor the encoder holds up a frame while they keep pace.
/// </summary>
internal sealed class Recorder : IDisposable
{
    private const int FramesPerSecond = 60;

    private readonly Renderer _renderer;
    private readonly FrameDescription _description;
    private readonly Ffmpeg _ffmpeg;
    private readonly FrameDownloader _downloads;
    private readonly BlockingCollection<Frame> _toEncode = new(boundedCapacity: 3);
    private readonly Task _writer;
    private double _seconds;
    private volatile bool _isRefused;

    public Recorder(App app, string path)
    {
        var (width, height) = app.Renderer.Size;
        (_renderer, _description) = (app.Renderer, new(width, height, FrameFormat.Rgba));

        // Players want 4:2:0, which needs even sides, and guess the colours unless they are stated. A GIF has a palette
        // instead.
        string[] encoding = Path.GetExtension(path).Equals(".gif", StringComparison.OrdinalIgnoreCase) ? [] :
        [
            "-vf", "pad=ceil(iw/2)*2:ceil(ih/2)*2,scale=out_color_matrix=bt709:out_range=tv,format=yuv420p",
            "-colorspace", "bt709", "-color_primaries", "bt709", "-color_trc", "bt709", "-color_range", "tv",
        ];
        _ffmpeg = new(
            $"record '{path}'",
            [
                "-f", "rawvideo", "-pix_fmt", "rgb0", "-s", $"{width}x{height}", "-r", $"{FramesPerSecond}", "-i",
                "pipe:0", .. encoding, "-y", Ffmpeg.FileArgument(path),
            ]);
        _downloads = new(_renderer.Pool, frame => _toEncode.Add(frame.View()));
        _writer = Task.Factory.StartNew(Write, TaskCreationOptions.LongRunning);
        app.OnUpdate(_ => _seconds = app.World.Time.UnscaledElapsed);
        app.FrameDrawn += Capture;
    }

    /// <summary>Completes the file, or throws why it could not be written.</summary>
    public void Finish()
    {
        _downloads.Flush();
        Drain();
        _ffmpeg.Finish();
        if (_isRefused)
        {
            throw new IOException($"Cannot {_ffmpeg.Purpose}: ffmpeg stopped taking frames.");
        }
    }

    /// <summary>After a run that failed, leaves what was recorded as a playable file.</summary>
    public void Dispose()
    {
        _downloads.Dispose();
        Drain();
        try
        {
            _ffmpeg.Finish();
        }
        catch (IOException)
        {
            // Finish has reported it, or the run's own error is on its way.
        }

        _ffmpeg.Dispose();
        _toEncode.Dispose();
    }

    private void Drain()
    {
        _toEncode.CompleteAdding();
        _writer.Wait();
    }

    private void Capture()
    {
        if (_isRefused)
        {
            Finish();
        }

        using var screen = _renderer.Pool.WrapScreen();
        using var scaled = _renderer.Pool.Rent(_description);
        var frame = screen;
        if (screen.Description != _description)
        {
            // The window was resized, and a video cannot be.
            screen.CopyTo(frame = scaled);
        }

        frame.Timestamp = TimeSpan.FromSeconds(_seconds);
        _downloads.Add(frame);
    }

    private void Write()
    {
        var written = 0L;
        foreach (var frame in _toEncode.GetConsumingEnumerable())
        {
            using (frame)
            {
                try
                {
                    // A game in a window keeps its own pace, so its frames are repeated or dropped to keep time.
                    for (;
                        !_isRefused && written < Math.Round(frame.Timestamp.TotalSeconds * FramesPerSecond);
                        written++)
                    {
                        _ffmpeg.Input.Write(frame.Read());
                    }
                }
                catch (IOException)
                {
                    _isRefused = true;
                }
            }
        }
    }
}
