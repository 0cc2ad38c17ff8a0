using System.Runtime.InteropServices;
using Engine.Audio;

namespace EndToEnd.Tests;

public sealed class SoundTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void ConvertKeepsRateAndChannelsAndNamesABadFile()
    {
        Tool.Run("ffmpeg", "-v", "error", "-f", "lavfi", "-i", "sine=d=0.3:r=22050", "-ac", "2", _folder["tone é.mp3"]);
        Command.Sample("convert", "tone é.mp3", "out.WAV").In(_folder.Root).Run().Quiet();
        var converted = Sound.Load(_folder["out.WAV"]);
        Assert.Equal((22_050, 2), (converted.SampleRate, converted.Channels));
        var expected = Decode("tone é.mp3");
        Assert.Equal(expected, Decode("out.WAV"), (a, b) => MathF.Abs(a - b) < 1e-4f);

        File.WriteAllText(_folder["bad.ogg"], "OggS and no more");
        var outcome = Command.Sample("convert", "bad.ogg", "bad.wav").In(_folder.Root).Run();
        Assert.Equal(1, outcome.ExitCode);
        Assert.StartsWith("error: Cannot load the sound 'bad.ogg'", Assert.Single(outcome.Errors.Trim().Split('\n')));
        Assert.False(File.Exists(_folder["bad.wav"]));
    }

    [Fact]
    public void TheGamesSoundIsRecordedExactlyAndGoesIntoItsVideo()
    {
        string[] play = ["play", "--headless", "--autoplay", "--seed", "1", "--frames", "30", "--size", "64x48"];
        Tool.Run("ffmpeg", "-version");
        Command.Sample([.. play, "--record-sound", "first.wav"]).In(_folder.Root).Run().Quiet();
        Command.Sample([.. play, "--record-sound", "second.wav", "--record", "out.mp4"]).In(_folder.Root).Run().Quiet();
        Assert.Equal(File.ReadAllBytes(_folder["first.wav"]), File.ReadAllBytes(_folder["second.wav"]));
        var sound = Decode("first.wav");
        Assert.Equal(48_000, sound.Length);
        Assert.InRange(sound.Max(MathF.Abs), 0.1f, 0.99f);

        // The video's is compressed, but lies in the same place.
        var noise = sound.Zip(Decode("out.mp4"), (a, b) => (a - b) * (a - b)).Sum();
        Assert.InRange(noise / sound.Sum(sample => sample * sample), 0, 0.05f);
    }

    private float[] Decode(string name) =>
        MemoryMarshal.Cast<byte, float>(
            Tool.Run("ffmpeg", "-v", "error", "-i", _folder[name], "-f", "f32le", "-")).ToArray();
}
