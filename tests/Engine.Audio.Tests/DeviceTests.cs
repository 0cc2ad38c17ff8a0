using System.Runtime.InteropServices;
using SDL;
using static Engine.Audio.Tests.Studio;

namespace Engine.Audio.Tests;

/// <summary>SDL's disk driver stands in for a sound card. Nothing here reaches a real one.</summary>
public sealed class DeviceTests : IDisposable
{
    private static readonly TimeSpan _patience = TimeSpan.FromSeconds(60);

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory, InlineData(false), InlineData(true)]
    public void TheCardGetsEverySampleInOrder(bool isInStep)
    {
        UseDriver("disk", _folder["card.raw"]);
        float[] rising = [.. Enumerable.Range(0, 2 * 4800).Select(i => (1 + (i / 2)) / 8192f)];
        new Sound(rising, Rate, 2).Save(_folder["rising.wav"]);
        using (var studio = new Studio(new() { UsesDevice = true, MixesInStep = isInStep }))
        {
            Assert.True(studio.Audio.HasDevice);
            Assert.Equal(isInStep, studio.Audio.IsInStep);
            studio.Audio.Play(Sound.Load(_folder["rising.wav"], SoundOptions.Streamed));
            for (var frame = 0; frame < 12; frame++)
            {
                studio.Schedule.Run(1f / 60);
            }

            Assert.True(SpinWait.SpinUntil(() => Heard().Length >= 4799, _patience));
        }

        // A busy machine may leave the card waiting, which adds silence and loses nothing.
        Assert.Equal(Enumerable.Range(201, 4400).Select(i => i / 8192f), Heard()[200..4600]);
    }

    [Theory, InlineData("none"), InlineData("disk")]
    public void WithNoCardThereIsOneWarningAndVoicesStillEnd(string driver)
    {
        UseDriver(driver, _folder["absent/card.raw"]);
        using var log = new LogRecord("no sound card");
        using var studio = new Studio(new() { UsesDevice = true });
        var voice = studio.Audio.Play(Steady(0.5, 0.05));
        Assert.True(SpinWait.SpinUntil(() => !voice.IsPlaying, _patience));
        Assert.False(studio.Audio.HasDevice);
        Assert.Single(log.Messages);
    }

    [Fact]
    public void ACardAtAnotherRateIsSeenToRunDry()
    {
        UseDriver("disk", _folder["card.raw"]);
        using var card = new Output.SoundCard(sampleRate: 8000);
        card.Queue(new float[2 * 400]);
        Assert.True(SpinWait.SpinUntil(() => card.HasRunDry, _patience));
        Assert.NotEqual(0, card.QueuedFrames);
    }

    [Fact]
    public void ARecorderWritesTheMix()
    {
        using var studio = new Studio();
        using (new SoundRecorder(studio.Audio, _folder["mix.wav"]))
        {
            studio.Audio.Play(Steady(), new() { Pan = 1 });
            studio.Run(6);
        }

        studio.Run();
        var recorded = Sound.Load(_folder["mix.wav"]);
        Assert.Equal(0.1, recorded.Duration);
        Assert.Equal([0, 0.5f], recorded.Samples[^2..]);
    }

    private static void UseDriver(string driver, string file)
    {
        SDL3.SDL_SetHintWithPriority(SDL3.SDL_HINT_AUDIO_DRIVER, driver, SDL_HintPriority.SDL_HINT_OVERRIDE);
        SDL3.SDL_SetHintWithPriority(SDL3.SDL_HINT_AUDIO_DISK_OUTPUT_FILE, file, SDL_HintPriority.SDL_HINT_OVERRIDE);
    }

    /// <summary>The left samples that reached the card, but for silence.</summary>
    private float[] Heard()
    {
        using var file = new FileStream(_folder["card.raw"], FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        var bytes = new byte[file.Length];
        file.ReadExactly(bytes);
        return
        [
            .. MemoryMarshal.Cast<byte, Vector2>(bytes).ToArray().Select(frame => frame.X).Where(sample => sample != 0),
        ];
    }
}
