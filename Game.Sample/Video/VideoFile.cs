using System.Collections.Concurrent;
using System.Globalization;
using System.Text;

namespace Game.Sample.Video;

/// <summary>Decodes a video over and over, a few frames ahead, straight into pooled frames.</summary>
internal sealed class VideoFile : IDisposable
{
    private readonly string _path;
    private readonly FramePool _pool;
    private readonly BlockingCollection<Frame> _decoded = new(boundedCapacity: 3);
    private readonly CancellationTokenSource _stop = new();
    private readonly FrameDescription _description;
    private readonly double _secondsPerFrame;
    private readonly Task _reader;
    private long _taken;

    public VideoFile(string path, FramePool pool)
    {
        _path = path;
        _pool = pool;
        if (!File.Exists(path))
        {
            throw new IOException(
                $"Cannot play '{path}': {(Directory.Exists(path) ? "it is a folder" : "there is no such file")}.");
        }

        // The header is like "YUV4MPEG2 W320 H240 F30000:1001 Ip A1:1 C420mpeg2".
        var (ffmpeg, header) = Start();
        double[] Numbers(char field) =>
            Array.ConvertAll(
                header.Split(' ')[1..].First(word => word[0] == field)[1..].Split(':'),
                number => double.Parse(number, CultureInfo.InvariantCulture));
        _description = new((int)Numbers('W')[0], (int)Numbers('H')[0], FrameFormat.I420)
        {
            Matrix = YuvMatrix.Bt709,
            Range = YuvRange.Limited,
        };
        _secondsPerFrame = Numbers('F')[1] / Numbers('F')[0];
        AspectRatio = (float)(Numbers('A') is [> 0 and var across, > 0 and var down] ? across / down : 1) *
            _description.Width / _description.Height;
        _reader = Task.Factory.StartNew(() => ReadInLoops(ffmpeg), TaskCreationOptions.LongRunning);
    }

    /// <summary>The picture's width over its height, as it is meant to be seen.</summary>
    public float AspectRatio { get; }

    /// <summary>Gives a material the frame for a time, if it has not had it.</summary>
    /// <param name="material">A video material.</param>
    /// <param name="seconds">The time since the start.</param>
    /// <param name="waits">Whether to wait for a decoder that is behind, so that every run draws the same.</param>
    public void Show(Material material, double seconds, bool waits)
    {
        Frame latest = default;
        for (;
            _taken * _secondsPerFrame <= seconds + 1e-4 &&
                _decoded.TryTake(out var frame, waits ? Timeout.Infinite : 0);
            _taken++)
        {
            latest.Dispose();
            latest = frame;
        }

        using (latest)
        {
            if (latest.IsAlive)
            {
                material.Show(latest);
            }
        }

        if (_decoded.IsCompleted)
        {
            _reader.GetAwaiter().GetResult();
        }
    }

    public void Dispose()
    {
        _stop.Cancel();
        Task.WaitAny(_reader);
        while (_decoded.TryTake(out var frame))
        {
            frame.Dispose();
        }

        _decoded.Dispose();
        _stop.Dispose();
    }

    private static bool SkipLine(Stream stream, StringBuilder? kept = null)
    {
        var next = stream.ReadByte();
        while (next is not ('\n' or -1))
        {
            kept?.Append((char)next);
            next = stream.ReadByte();
        }

        return next != -1;
    }

    private (Ffmpeg Ffmpeg, string Header) Start()
    {
        // The whitelist keeps a playlist from reaching the network.
        var ffmpeg = new Ffmpeg(
            $"play '{_path}'",
            "-protocol_whitelist", "file", "-i", Ffmpeg.FileArgument(_path), "-map", "0:v:0",
            "-vf", "scale=out_color_matrix=bt709:out_range=tv,format=yuv420p", "-f", "yuv4mpegpipe", "pipe:1");
        var header = new StringBuilder();
        if (SkipLine(ffmpeg.Output, header))
        {
            return (ffmpeg, header.ToString());
        }

        using (ffmpeg)
        {
            ffmpeg.Finish();
            throw new IOException($"Cannot play '{_path}': it has no picture.");
        }
    }

    private void ReadInLoops(Ffmpeg first)
    {
        try
        {
            // A still picture is not worth decoding again.
            for (var ffmpeg = first; ReadOnce(ffmpeg) > 1; ffmpeg = Start().Ffmpeg)
            {
            }
        }
        finally
        {
            _decoded.CompleteAdding();
        }
    }

    private int ReadOnce(Ffmpeg ffmpeg)
    {
        using var running = ffmpeg;
        using var stopping = _stop.Token.Register(ffmpeg.Stop);
        var count = 0;
        for (; SkipLine(ffmpeg.Output); count++)
        {
            using var frame = _pool.Rent(_description);
            for (var plane = 0; plane < _description.Format.PlaneCount; plane++)
            {
                ffmpeg.Output.ReadExactly(frame.Write(plane));
            }

            _decoded.Add(frame.View(), _stop.Token);
        }

        ffmpeg.Finish();
        return count > 0 ? count : throw new IOException($"Cannot play '{_path}': it has no picture.");
    }
}
