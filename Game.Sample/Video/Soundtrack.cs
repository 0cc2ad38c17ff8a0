namespace Game.Sample.Video;

/// <summary>Records an app's sound beside a video, and puts it into that when the video is complete.</summary>
internal sealed class Soundtrack : IDisposable
{
    private static readonly string[] _containers = [".mp4", ".m4v", ".mov", ".mkv", ".webm", ".avi", ".ogv", ".ts"];

    private readonly string _video;
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("engine-sound-");
    private readonly SoundRecorder _recorder;
    private bool _isHeard;

    public Soundtrack(AudioMixer mixer, string video)
    {
        _video = video;
        _recorder = new(mixer, SoundPath);
        mixer.Mixed += samples => _isHeard |= samples.ContainsAnyExcept(0);
    }

    private string SoundPath => Path.Combine(_folder.FullName, "sound.wav");

    public static bool Suits(string video) =>
        _containers.Contains(Path.GetExtension(video), StringComparer.OrdinalIgnoreCase);

    /// <summary>A run that was silent leaves the video as it is.</summary>
    public void AddToVideo()
    {
        _recorder.Dispose();
        if (!_isHeard)
        {
            return;
        }

        var joined = Path.Combine(_folder.FullName, "joined" + Path.GetExtension(_video));
        string[] inputs = ["-i", Ffmpeg.FileArgument(_video), "-i", Ffmpeg.FileArgument(SoundPath)];
        using var ffmpeg = new Ffmpeg(
            $"add the sound to '{_video}'",
            [.. inputs, "-c:v", "copy", Ffmpeg.FileArgument(joined)]);
        ffmpeg.Finish();
        using var source = File.OpenRead(joined);
        AtomicFile.Write(_video, source.CopyTo);
    }

    public void Dispose()
    {
        try
        {
            _recorder.Dispose();
        }
        finally
        {
            _folder.Delete(recursive: true);
        }
    }
}
