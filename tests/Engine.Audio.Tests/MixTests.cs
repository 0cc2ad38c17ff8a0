using static Engine.Audio.Tests.Studio;

namespace Engine.Audio.Tests;

[HotLoops]
public sealed class MixTests : IDisposable
{
    private readonly Studio _studio = new();
    private readonly TempFolder _folder = new();

    private AudioMixer Audio => _studio.Audio;

    public void Dispose()
    {
        _studio.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public void EachFrameMixesItsOwnLengthAndASoundPassesUnchanged()
    {
        var random = new Random(1);
        float[] samples = [.. Enumerable.Range(0, 4000).Select(_ => random.NextSingle() - 0.5f)];
        _studio.Run(3);
        var voice = Audio.Play(new Sound(samples, Rate, channels: 2));
        _studio.Run(57);
        var mix = _studio.Mix;
        Assert.Equal(Rate - Mixing.Limiter.DelayFrames, mix.Length);
        Assert.All(
            mix[..(3 * FrameLength)].Concat(mix[((3 * FrameLength) + 2000)..]), frame => Assert.Equal(default, frame));
        for (var i = 150; i < 1850; i++)
        {
            Assert.Equal(new(samples[2 * i], samples[(2 * i) + 1]), mix[(3 * FrameLength) + i]);
        }

        Assert.False(voice.IsPlaying);
        Assert.Equal(0, Audio.VoiceCount);
    }

    [Theory]
    [InlineData(48_000, 2f, 440)]
    [InlineData(44_100, 1f, 1000)]
    [InlineData(22_050, 0.73f, 2000)]
    [InlineData(96_000, 1.5f, 3000)]
    public void PitchAndRateGiveAPureToneOfTheRightFrequencyAndLength(int rate, float pitch, double hertz)
    {
        Audio.Play(Tone(hertz, 0.5, rate: rate), new() { Pitch = pitch, Pan = -1 });
        _studio.Run(60);
        var left = _studio.Left;
        var length = Array.FindLastIndex(left, sample => sample != 0);
        Assert.InRange(length - (0.5 * Rate / pitch), -3, 1);
        var errors = Enumerable.Range(200, length - 400).Select(
            i => left[i] - (0.5 * Math.Sin(Math.Tau * hertz * pitch * i / Rate)));
        Assert.InRange(errors.Max(Math.Abs), 0, 0.001);
    }

    [Fact]
    public void StereoIsResampledSideBySide()
    {
        double Wave(int side, double time) => 0.5 * Math.Sin(Math.Tau * (side == 0 ? 500 : 1300) * time);
        float[] samples = [.. Enumerable.Range(0, 8820).Select(i => (float)Wave(i % 2, i / 2 / 44_100.0))];
        Audio.Play(new Sound(samples, 44_100, 2));
        _studio.Run(5);
        var errors = _studio.Mix.SelectMany(
            (frame, i) => new[] { frame.X - Wave(0, (double)i / Rate), frame.Y - Wave(1, (double)i / Rate) });
        Assert.InRange(errors.Skip(400).Max(Math.Abs), 0, 0.001);
    }

    [Theory, InlineData(-1), InlineData(-0.5), InlineData(0), InlineData(1)]
    public void PanningKeepsTheMonoPowerAndBalancesStereo(float pan)
    {
        var voice = Audio.Play(Steady(), new() { Pan = pan });
        var (sine, cosine) = MathF.SinCos((pan + 1) * MathF.PI / 4);
        AssertNear(0.5f * new Vector2(cosine, sine), _studio.Run());
        voice.Stop();
        Audio.Play(new Sound([0.2f, 0.4f], Rate, 2), new() { Loops = true }).Pan = pan;
        AssertNear(new(0.2f * MathF.Min(1, 1 - pan), 0.4f * MathF.Min(1, 1 + pan)), _studio.Run());
    }

    [Theory, InlineData(false, 1f), InlineData(false, 1.37f), InlineData(true, 1f), InlineData(true, 1.37f)]
    public void ALoopHasNoSeamAndSkipsItsIntroduction(bool isStreamed, float pitch)
    {
        // 10 ms of introduction, then exactly 22 waves.
        Sound.Generate(0.06, time => time < 0.005 ? 0.3 : 0.5 * Math.Sin(Math.Tau * 440 * time), 44_100).Save(
            _folder["loop.wav"]);
        var sound = Sound.Load(_folder["loop.wav"], isStreamed ? SoundOptions.Streamed : SoundOptions.Whole);
        Assert.Equal(isStreamed, sound.IsStreamed);
        var voice = Audio.Play(sound, new() { Loops = true, LoopStart = 0.01, Pitch = pitch, Pan = -1 });
        _studio.Run(120);
        var errors = _studio.Left.Select((sample, i) => sample - (0.5 * Math.Sin(Math.Tau * 440 * pitch * i / Rate)));
        Assert.InRange(errors.Skip(300).Max(Math.Abs), 0, 0.001);
        Assert.Equal(0.01 + (((2 * pitch) - 0.01) % 0.05), voice.Time, 0.0001);
    }

    [Fact]
    public void AStreamGivesTheSameMixAsTheWholeSound()
    {
        Tone(300, 2, rate: 32_000).Save(_folder["tone.wav"]);
        using var other = new Studio();
        Audio.Play(Sound.Load(_folder["tone.wav"]), new() { StartTime = 0.25 });
        other.Audio.Play(Sound.Load(_folder["tone.wav"], SoundOptions.Streamed), new() { StartTime = 0.25 });
        _studio.Run(120);
        other.Run(120);
        Assert.Equal(0.5f * Centre, _studio.Left.Max(), 0.001f);
        Assert.InRange(_studio.Left.Zip(other.Left, (a, b) => MathF.Abs(a - b)).Skip(150).Max(), 0, 1e-6f);
        Assert.Equal(0, other.Audio.VoiceCount);
    }

    [Fact]
    public void NothingThatCanHappenToAVoiceClicks()
    {
        var loop = new PlayOptions { Loops = true, Pan = -1 };
        var voice = default(Voice);
        (Action Change, float Level)[] steps =
        [
            (() => voice = Audio.Play(Steady(0.9), loop), 0.9f),
            (() => voice.Volume = 0, 0),
            (() => voice.Volume = 1, 0.9f),
            (() => voice.Pan = 1, 0),
            (() => voice.Pan = -1, 0.9f),
            (() => voice.Pitch = 16, 0.9f),
            (() => voice.IsPaused = true, 0),
            (() => voice.IsPaused = false, 0.9f),
            (() => Audio.Master.IsMuted = true, 0),
            (() => Audio.Master.IsMuted = false, 0.9f),
            (() => Audio.Master.IsPaused = true, 0),
            (() => Audio.Master.IsPaused = false, 0.9f),
            (() => _studio.World.Time.IsPaused = true, 0),
            (() => _studio.World.Time.IsPaused = false, 0.9f),
            (() => voice.Stop(), 0),
            (() => Audio.Play(Steady(0.9, 0.02), loop with { Loops = false }), 0),
            (() => Audio.Play(Steady(0.9), loop with { StartTime = 0.5 }), 0.9f),
            (() => Audio.Master.Stop(), 0),
        ];
        foreach (var (change, level) in steps)
        {
            change();
            Assert.Equal(level, _studio.Run().X, 0.0001f);
        }

        // The quickest edge is 3 ms long.
        Assert.InRange(LargestStep([0, .. _studio.Left]), 0, 0.9f / 143);
    }

    [Fact]
    public void SurroundIsMixedDownWithoutItsBass()
    {
        Audio.Play(new Sound([0.1f, 0.2f, 0.3f, 0.9f, 0.05f, 0], Rate, 6), new() { Loops = true });
        AssertNear(new(0.1f + (0.35f * Centre), 0.2f + (0.3f * Centre)), _studio.Run());
    }

    [Fact]
    public void AVeryShortSoundIsStillHeard()
    {
        Audio.Play(Steady(0.5, 0.002), new() { Pan = -1 });
        _studio.Run();
        Assert.Equal(0.5f, _studio.Left.Max(), 0.001f);
    }

    [Fact]
    public void FadesAreStraightAndBusesMultiply()
    {
        var steps = Audio.GetBus("Steps", Audio.Effects);
        Audio.Master.Volume = 0.5f;
        steps.Volume = 0.8f;
        var voice = Audio.Play(Steady(1, 3), new() { FadeIn = 0.5f, Pan = -1, Bus = steps });
        _studio.Run(60);
        Audio.Effects.FadeTo(0.5f, 0.5f);
        _studio.Run(30);
        voice.Stop(0.5f);
        _studio.Run(29);
        Assert.True(voice.IsPlaying);
        _studio.Run(2);
        Assert.False(voice.IsPlaying);
        var left = _studio.Left;
        foreach (var (second, level) in new[] { (0.25, 0.2f), (0.75, 0.4f), (1.25, 0.3f), (1.75, 0.1f), (2.0, 0) })
        {
            Assert.Equal(level, left[(int)(second * Rate)], 0.0002f);
        }

        Assert.Same(steps, Audio.GetBus("Steps"));
    }

    [Fact]
    public void AWorldsPauseHoldsItsEffectsButNotMusicOrNewSounds()
    {
        var effect = Audio.Play(Steady(0.1), new() { Pan = -1 });
        Audio.PlayMusic(new Sound([0, 0.3f], Rate, 2));
        _studio.Run(6);
        _studio.World.Time.IsPaused = true;
        Audio.Play(Steady(0.2), new() { Pan = -1 });
        AssertNear(new(0.2f, 0.3f), _studio.Run(30));
        Assert.Equal(0.105, effect.Time, 0.001);
        _studio.World.Time.IsPaused = false;
        AssertNear(new(0.3f, 0.3f), _studio.Run());
    }

    [Fact]
    public void MusicCrossfadesOnlyToOtherMusic()
    {
        var first = new Sound([0.4f, 0], Rate, 2);
        var voice = Audio.PlayMusic(first);
        AssertNear(new(0.4f, 0), _studio.Run());
        Assert.Equal(voice, Audio.PlayMusic(first));
        Audio.PlayMusic(new Sound([0, 0.4f], Rate, 2));
        Assert.InRange(Vector2.Distance(new(0.2f), _studio.Run(30)), 0, 0.001f);
        AssertNear(new(0, 0.4f), _studio.Run(31));
        Assert.Equal(1, Audio.VoiceCount);
    }

    [Fact]
    public void ALoudMixIsTurnedDownAndNotClipped()
    {
        var loud = Tone(200, 0.5, 1);
        for (var i = 0; i < 40; i++)
        {
            Audio.Play(loud, new() { Pan = -1 });
        }

        _studio.Run(60);
        Audio.Play(Steady(), new() { Pan = -1 });
        Assert.Equal(0.5f, _studio.Run().X);
        var left = _studio.Left;
        Assert.InRange(left.Max(MathF.Abs), 0.98f, 0.9901f);

        // Clipping would square the wave off.
        var errors = Enumerable.Range(1000, 20_000).Select(i => left[i] - (0.99 * Math.Sin(Math.Tau * 200 * i / Rate)));
        Assert.InRange(errors.Max(Math.Abs), 0, 0.001);
    }

    [Fact]
    public void TheLimiterHoldsAnyBurstsUnderItsCeiling()
    {
        var random = new Random(2);
        var limiter = new Mixing.Limiter(Rate);
        var highest = 0f;
        for (var i = 0; i < 400_000; i++)
        {
            var burst = random.Next(900) == 0 ? MathF.Pow(30, random.NextSingle()) : 0.3f;
            highest = MathF.Max(highest, MathF.Abs(limiter.Next(new(0, -burst)).Y));
        }

        Assert.Equal(0.99f, highest, 1e-5f);
    }

    [Fact]
    public void TheLimitDropsTheLeastAudibleVoiceWithoutAClick()
    {
        using var studio = new Studio(new() { MaxVoices = 3 });
        Voice Play(float volume, Vector3? position = null, double level = 0.1) =>
            studio.Audio.Play(Steady(level), new() { Volume = volume, Position = position, Pan = -1 });
        var loud = Play(1);
        var distant = Play(2, new(0, 0, 10));
        var faintSound = Play(1, level: 0.04);
        studio.Run();
        Assert.False(Play(0.1f).IsPlaying);
        var next = Play(0.5f);
        Assert.Equal(
            [true, false, true, true], [loud.IsPlaying, distant.IsPlaying, faintSound.IsPlaying, next.IsPlaying]);
        Assert.Equal(0.19f, studio.Run().X, 0.0001f);
        Assert.InRange(LargestStep(studio.Left), 0, 0.002f);

        // An old handle must not reach the voice that now has its slot.
        var newest = Enumerable.Range(0, 100).Select(_ => Play(1)).ToArray()[^1];
        distant.Stop();
        Assert.True(newest.IsPlaying);
        Assert.Equal(3, studio.Audio.VoiceCount);
        Assert.Equal(0.3f, studio.Run().X, 0.0001f);
    }

    [Fact]
    public void ALiveSoundFollowsTheGameAndEndsWhenItRunsOut()
    {
        var level = 0.2f;
        var voice = Audio.Play(
            Sound.Live(samples =>
            {
                samples.Fill(level);
                return level > 0 ? samples.Length : 0;
            }),
            new() { Pan = -1 });
        Assert.Equal(0.2f, _studio.Run().X);
        level = 0.4f;
        Assert.Equal(0.4f, _studio.Run().X);
        level = 0;
        Assert.Equal(0, _studio.Run().X);
        Assert.False(voice.IsPlaying);
    }

    [Fact]
    public void AGeneratorThatFailsEndsItsOwnVoiceAlone()
    {
        using var log = new LogRecord("'live'");
        Audio.Play(Steady(), new() { Pan = -1 });
        Audio.Play(Sound.Live(_ => throw new InvalidOperationException("Out of tune.")));
        Audio.Play(Sound.Live(samples =>
        {
            samples.Fill(float.NaN);
            return samples.Length;
        }));
        Assert.Equal(0.5f, _studio.Run().X);
        Assert.Equal(1, Audio.VoiceCount);
        Assert.Collection(
            log.Messages, first => Assert.Contains("Out of tune", first), second => Assert.Contains("finite", second));
    }

    [Fact]
    public void MixingAndPlayingAllocateNothing()
    {
        Tool.Run("ffmpeg", "-v", "error", "-f", "lavfi", "-i", "sine=d=0.3", _folder["music.ogg"]);
        using var world = new World();
        var schedule = new Schedule(world);
        var sound = Tone(440, 0.1, rate: 44_100);
        var music = world.Audio.PlayMusic(Sound.Load(_folder["music.ogg"], SoundOptions.Streamed));
        for (var i = 0; i < 300; i++)
        {
            world.Create(new AudioSource(sound) { Loops = true }, Transform.At(i, 0));
        }

        var listener = world.Create(new AudioListener(), Transform.Identity);
        Assert.Equal(0, Allocations.Measure(() =>
        {
            listener.Get<Transform>().Position.X += 5;
            world.Audio.Play(sound, new() { Pitch = 1.2f }).Volume = 0.9f;
            world.Audio.Effects.Volume = 0.5f;
            schedule.Run(1f / 60);
        }));
        Assert.True(music.IsPlaying);
        Assert.InRange(world.Audio.VoiceCount, 250, 256);
    }

    [Fact]
    public void MisuseIsRefusedAtTheCall()
    {
        using var other = new Studio();
        Assert.Contains(
            "Volume", Assert.Throws<ArgumentOutOfRangeException>(() => new PlayOptions { Volume = float.NaN }).Message);
        Assert.Throws<ArgumentOutOfRangeException>(() => Audio.Play(Steady()).Pitch = 0);
        Assert.Throws<ArgumentException>(() => Audio.Play(Steady(), new() { Bus = other.Audio.Music }));
        Assert.Throws<ArgumentException>(() => Audio.Play(Steady(), new() { Loops = true, LoopStart = 2 }));
        Assert.Throws<ArgumentException>(() => new Sound([0, 0, 0], Rate, 2));
        Assert.Throws<ArgumentException>(() => Sound.Generate(1, time => 1 / time));
        Assert.Throws<ArgumentException>(() => new Falloff(5, 5));
        var voice = other.Audio.Play(Steady());
        other.Dispose();
        Assert.False(voice.IsPlaying);
        Assert.Throws<ObjectDisposedException>(() => other.Audio.Play(Steady()));
    }
}
