using System.Runtime.InteropServices;
using System.Text.Json.Nodes;

namespace EndToEnd.Tests;

/// <summary>
/// Holds another build of the sample against this one. <c>build/check-release.sh</c> publishes it, for Windows, for Arm
/// or with Native AOT, and names a program that starts it in ENGINE_OTHER_BUILD.
/// </summary>
public sealed class OtherBuildTests : IDisposable
{
    private readonly TempFolder _here = new();
    private readonly TempFolder _there = new();

    private static string OtherBuild => Environment.GetEnvironmentVariable("ENGINE_OTHER_BUILD");

    public void Dispose()
    {
        _here.Dispose();
        _there.Dispose();
    }

    [Fact(Explicit = true)]
    public void TheLitSceneLooksTheSame() => AnExampleLooksTheSame("lighting");

    [Theory(Explicit = true)]
    [InlineData("images"), InlineData("particles"), InlineData("widgets")]
    public void AnExampleLooksTheSame(string name)
    {
        RunBoth("example", name, "--headless", "--size", "400x300", "--frames", "2", "--screenshot", "last.png");
        AssertSamePicture("last.png");
    }

    /// <summary>The fox runs over a Tiled map by physics, takes coins with a sound, and is saved.</summary>
    [Fact(Explicit = true)]
    public void EveryModuleGivesTheSameResultsInThePlatformer()
    {
        // Under an emulator pixels are dear, so only the last frames are large.
        string[] play = ["example", "platformer", "--headless", "--autoplay"];
        RunBoth([.. play, "--size", "32x24", "--frames", "150", "--save", "save.json", "--record-sound", "run.wav"]);
        AssertSameSound("run.wav");
        Assert.InRange(Coins(_there["save.json"]), 1, 100);
        Assert.Equal(Coins(_here["save.json"]), Coins(_there["save.json"]));

        // Each goes on from the other's save.
        var ours = File.ReadAllBytes(_here["save.json"]);
        File.Copy(_there["save.json"], _here["save.json"], overwrite: true);
        File.WriteAllBytes(_there["save.json"], ours);
        RunBoth([.. play, "--size", "320x240", "--frames", "2", "--load", "save.json", "--screenshot", "loaded.png"]);
        AssertSamePicture("loaded.png");
    }

    [Fact(Explicit = true)]
    public void CratesArePushedAndHeardTheSameInTheCourtyard()
    {
        RunBoth(
            "example", "courtyard", "--headless", "--autoplay", "--size", "160x120", "--frames", "90",
            "--record-sound", "run.wav", "--screenshot", "last.png");
        AssertSamePicture("last.png");
        AssertSameSound("run.wav");
    }

    [Theory(Explicit = true), InlineData("clicks.ogg"), InlineData("clicks.mp3")]
    public void ASoundIsDecodedTheSame(string name)
    {
        // Sharp sounds at a high rate need the repair of NLayer, which trimming could undo.
        const string Clicks = @"aevalsrc=(random(0)-0.5)*exp(-300*mod(t\,0.11)):d=0.5";
        Tool.Run("ffmpeg", "-v", "error", "-f", "lavfi", "-i", Clicks, "-ac", "2", "-b:a", "320k", _here[name]);
        File.Copy(_here[name], _there[name]);
        RunBoth("convert", name, "out.wav");
        AssertSameSound("out.wav", mostNoise: 1e-8f);
    }

    [Fact(Explicit = true)]
    public void AModelLooksTheSame()
    {
        File.WriteAllText(_here["in.obj"], "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n");
        Tool.Run("gltfpack", "-i", _here["in.obj"], "-o", _here["packed.glb"], "-c");
        File.Copy(_here["packed.glb"], _there["packed.glb"]);
        RunBoth("view", "packed.glb", "--headless", "--size", "200x200", "--screenshot", "last.png");
        AssertSamePicture("last.png");
    }

    [Fact(Explicit = true)]
    public async Task InAWindowKeysPlayTheGameAndItsSoundReachesTheDriver()
    {
        using var desktop = new Desktop();
        var command = new Command(OtherBuild, "play", "--size", "600x480", "--seed", "1", "--stats", "stats.json");
        command.In(_there.Root).With("SDL_AUDIO_DRIVER", "disk").With("SDL_AUDIO_DISK_OUTPUT_FILE", "sound.raw");
        using var game = desktop.On(command).Start();
        var output = game.StandardOutput.ReadToEndAsync();
        var errors = game.StandardError.ReadToEndAsync();
        try
        {
            Play(desktop, hasEnded: () => game.HasExited);
        }
        finally
        {
            game.Kill();
        }

        new Outcome(game.ExitCode, await output, await errors).Succeeded();
        var stats = JsonNode.Parse(File.ReadAllText(_there["stats.json"]));
        Assert.Equal("paused", (string)stats["stage"]);
        Assert.InRange((float)stats["shipX"], 0.01f, 40);

        var samples = MemoryMarshal.Cast<byte, float>(File.ReadAllBytes(_there["sound.raw"])).ToArray();
        Assert.InRange(samples.Max(MathF.Abs), 0.05f, 1);
        Assert.InRange(samples.Count(sample => MathF.Abs(sample) > 0.01f), 48_000, int.MaxValue);
    }

    private static void Play(Desktop desktop, Func<bool> hasEnded)
    {
        var window = "";
        bool ShowsHeading() => desktop.Photograph(window).Count(color => color == Color.FromBytes(255, 115, 217)) > 500;
        void Until(string what, Func<bool> isTrue) => Desktop.Until(what, () => hasEnded() || isTrue());
        Until("the title's letters show", () =>
        {
            window = desktop.On(new("xdotool", "search", "--onlyvisible", "--name", "^Swarm$")).Run().Output.Trim();
            return window != "" && ShowsHeading();
        });
        if (hasEnded())
        {
            return;
        }

        // Short taps and an early pause, since a ship that flies on into the swarm is lost within seconds.
        void SteerRight() => desktop.Do("keydown", "Right", "sleep", "0.4", "keyup", "Right");
        desktop.Do("windowactivate", "--sync", window);
        Until("the game starts", () =>
        {
            SteerRight();
            return !ShowsHeading();
        });
        SteerRight();
        desktop.Do("key", "space", "sleep", "2", "key", "p");
        Until("the pause menu shows", ShowsHeading);
        Keep(desktop.Photograph(window), "window.png");
        desktop.Do("key", "Escape");
        Desktop.Until("the game has quit", hasEnded);
    }

    private static int Coins(string save) =>
        (int)JsonNode.Parse(File.ReadAllText(save))["resources"]["Progress"]["Coins"];

    // Beside the launcher, where a person can look at it.
    private static void Keep(Image picture, string name) =>
        picture.Save(Path.Combine(Path.GetDirectoryName(OtherBuild), name));

    private void RunBoth(params string[] arguments)
    {
        // Systems differ in their default font.
        string[] withFont = [.. arguments, "--font", "font.ttf"];
        foreach (var folder in new[] { _here, _there })
        {
            File.Copy("/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf", folder["font.ttf"], overwrite: true);
        }

        Command.Sample(withFont).In(_here.Root).Run().Quiet();

        // An emulator takes its time.
        Command.Finish(new Command(OtherBuild, withFont).In(_there.Root).Start(), minutes: 15).Quiet();
    }

    private void AssertSamePicture(string name)
    {
        var expected = Image.Load(_here[name]);
        var actual = Image.Load(_there[name]);
        Keep(actual, name);
        var corner = actual.GetPixel(0, 0);
        Assert.InRange(actual.Count(color => color != corner), 1000, int.MaxValue);
        Assert.InRange(PixelAssert.Differing(expected, actual, tolerance: 4), 0, actual.Width * actual.Height * 0.002);
    }

    private void AssertSameSound(string name, float mostNoise = 1e-4f)
    {
        var expected = Decode(_here[name]);
        var actual = Decode(_there[name]);
        Assert.Equal(expected.Length, actual.Length);
        Assert.InRange(actual.Max(MathF.Abs), 0.02f, 2);
        var noise = expected.Zip(actual, (a, b) => (a - b) * (a - b)).Sum();
        Assert.InRange(noise / expected.Sum(sample => sample * sample), 0, mostNoise);
    }

    private static float[] Decode(string path) =>
        MemoryMarshal.Cast<byte, float>(Tool.Run("ffmpeg", "-v", "error", "-i", path, "-f", "f32le", "-")).ToArray();
}
