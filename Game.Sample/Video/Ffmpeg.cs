using System.ComponentModel;
using System.Diagnostics;

namespace Game.Sample.Video;

/// <summary>One run of the ffmpeg program, with pipes to and from it.</summary>
internal sealed class Ffmpeg : IDisposable
{
    private readonly Process _process;
    private readonly Task<string> _complaint;

    /// <param name="purpose">What it is for, after "to", in errors.</param>
    /// <param name="arguments">Passed as they are, through no shell.</param>
    public Ffmpeg(string purpose, params string[] arguments)
    {
        Purpose = purpose;
        try
        {
            _process = Process.Start(new ProcessStartInfo("ffmpeg", ["-v", "error", "-nostdin", .. arguments])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            })!;
        }
        catch (Win32Exception error)
        {
            throw new IOException(
                $"Cannot {purpose}: ffmpeg is not installed. Debian or Ubuntu: sudo apt install ffmpeg; macOS: " +
                $"brew install ffmpeg; Windows: winget install ffmpeg",
                error);
        }

        _complaint = Task.Run(FirstComplaint);
    }

    public string Purpose { get; }

    public Stream Input => _process.StandardInput.BaseStream;

    public Stream Output => _process.StandardOutput.BaseStream;

    /// <summary>A name that ffmpeg can take only for a file, even if it starts with a dash or holds a colon.</summary>
    public static string FileArgument(string path) => "file:" + Path.GetFullPath(path);

    /// <summary>Ends its input and waits for it. If it failed, throws what it said.</summary>
    public void Finish()
    {
        Input.Close();
        _process.WaitForExit();
        if (_process.ExitCode != 0)
        {
            throw new IOException(
                $"Cannot {Purpose}: ffmpeg " +
                $"{(_complaint.Result.Length > 0 ? $"says \"{_complaint.Result}\"" : $"ended with code {_process.ExitCode}")}.");
        }
    }

    /// <summary>From any thread.</summary>
    public void Stop() => _process.Kill();

    public void Dispose()
    {
        Stop();
        _process.WaitForExit();
        _complaint.Wait();
        _process.Dispose();
    }

    // The rest is read too, or a damaged file would fill the pipe and block ffmpeg.
    private string FirstComplaint()
    {
        var first = _process.StandardError.ReadLine() ?? "";
        _process.StandardError.BaseStream.CopyTo(Stream.Null);
        return (first.StartsWith('[') && first.IndexOf("] ", StringComparison.Ordinal) is var end and > 0
            ? first[(end + 2)..]
            : first)
            .Trim();
    }
}
