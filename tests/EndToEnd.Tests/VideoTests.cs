namespace EndToEnd.Tests;

public sealed class VideoTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public VideoTests() => Tool.Find("ffprobe");

    public void Dispose() => _folder.Dispose();

    [Theory, InlineData("opengl"), InlineData("vulkan")]
    public void TheGameIsRecordedFrameForFrame(string backend)
    {
        Sample("play", "--autoplay", "--frames", "60", "--size", "161x91", "--backend", backend, "--record", "out.mp4")
            .Quiet();
        var probe = new Command(
            "ffprobe", "-v", "error", "-select_streams", "v", "-count_frames", "-show_entries",
            "stream=width,height,color_space,nb_read_frames", "-of", "csv=p=0", _folder["out.mp4"]);
        Assert.Equal("162,92,bt709,60", probe.Run().Succeeded().Output.Trim());
    }

    [Fact]
    public void ARecordingKeepsItsColoursAndItsOddName()
    {
        var name = OperatingSystem.IsWindows() ? "-y $(x) & é.mp4" : "pipe:1 -y $(x); é.mp4";
        Sample("example", "video", "--frames", "3", "--size", "320x180", $"--record={name}", "--screenshot", "shot.png")
            .Quiet();
        Ffmpeg("-i", "file:" + _folder[name], "-update", "1", _folder["last.png"]);

        // Edges suffer from chroma subsampling and compression. A wrong matrix or range would spoil far more.
        Assert.InRange(
            PixelAssert.Differing(Image.Load(_folder["shot.png"]), Image.Load(_folder["last.png"]), tolerance: 12),
            0,
            320 * 180 * 0.1);
    }

    [Theory, InlineData(1, "#c82828"), InlineData(8, "#28c828"), InlineData(14, "#c82828")]
    public void AFilePlaysAtItsOwnRateAndLoops(int frames, string color)
    {
        // A tenth of a second of red and one of green, in BT.601 at an odd size.
        File.WriteAllBytes(
            _folder["raw"],
            [
                .. from frame in Enumerable.Range(0, 2) from pixel in Enumerable.Range(0, 33 * 25) from value in (byte[])(frame == 0
                    ? [200, 40, 40]
                    : [40, 200, 40]) select value,
            ]);
        Ffmpeg(
            "-f", "rawvideo", "-pix_fmt", "rgb24", "-s", "33x25", "-r", "10", "-i", _folder["raw"], "-c:v", "ffv1",
            "-pix_fmt", "yuv420p", _folder["-i clip.mkv"]);
        var expected = System.Drawing.ColorTranslator.FromHtml(color);
        Samples.Example("video", Backend.OpenGL, 64, frames, new() { Input = _folder["-i clip.mkv"] })
            .Shows(24, 32, new(expected.R / 255f, expected.G / 255f, expected.B / 255f), tolerance: 5);
    }

    [Theory]
    [InlineData("Cannot play 'missing.mp4': there is no such file", "--input", "missing.mp4")]
    [InlineData("Cannot play 'text.mp4': ffmpeg says", "--input", "text.mp4")]
    [InlineData("Cannot record 'out.what': ffmpeg says", "--record", "out.what")]
    [InlineData("Cannot write 'text.mp4': it is the input", "--record", "text.mp4", "--input", "./text.mp4")]
    public void BadFilesAreNamedInOneLine(string message, params string[] arguments)
    {
        File.WriteAllText(_folder["text.mp4"], "not a video");
        var outcome = Sample(["example", "video", "--size", "64x64", "--frames", "30", .. arguments]);
        Assert.Equal(1, outcome.ExitCode);
        Assert.StartsWith(
            $"error: {message}", Assert.Single(outcome.Errors.Trim().Split('\n')), StringComparison.Ordinal);
    }

    [Fact]
    public void WithoutFfmpegItSaysHowToInstallIt()
    {
        var outcome = Command.Sample("example", "rectangle", "--headless", "--record", _folder["out.mp4"])
            .With("PATH", _folder.Root)
            .Run();
        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains("apt install ffmpeg", outcome.Errors, StringComparison.Ordinal);
    }

    private static void Ffmpeg(params string[] arguments) =>
        new Command("ffmpeg", ["-v", "error", "-nostdin", .. arguments]).Run().Succeeded();

    private Outcome Sample(params string[] arguments) =>
        Command.Sample([.. arguments, "--headless"]).In(_folder.Root).Run();
}
