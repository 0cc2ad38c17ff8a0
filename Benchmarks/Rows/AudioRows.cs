using Benchmarks.Scoreboard;

namespace Benchmarks.Rows;

/// <summary>
/// The time that mixing takes, against the time that the sound lasts: so the ratio is a share of one core.
/// </summary>
internal static class AudioRows
{
    private const int Voices = 256;
    private const int SoundRate = 44_100;
    private const int FramesInSecond = 60;

    public static Row[] All =>
    [
        new("audio.mono", 0.05, () => Mix(channels: 1)),
        new("audio.stereo", 0.05, () => Mix(channels: 2)),
    ];

    /// <summary>
    /// Every voice is an audible, moving, resampled source, with two seconds of its own so that no cache holds them
    /// all.
    /// </summary>
    private static Measurement Mix(int channels)
    {
        using var world = new World();
        var schedule = new Schedule(world);
        var random = new Random(1);
        var carousel = world.Create(Transform.Identity);
        var samples = new float[2 * SoundRate * channels];
        for (var i = 0; i < Voices; i++)
        {
            foreach (ref var sample in samples.AsSpan())
            {
                sample = random.NextSingle() - 0.5f;
            }

            var pitch = 0.5f + (1.5f * random.NextSingle());
            var source = new AudioSource(new(samples, SoundRate, channels)) { Loops = true, Pitch = pitch };
            world.Create(source, Transform.At(2 + (i / 8f), 0)).SetParent(carousel);
        }

        var framesHeard = 0L;
        world.Audio.Mixed += block => framesHeard += block[^1] != 0 ? block.Length / 2 : 0;
        var turn = Quaternion.CreateFromAxisAngle(Vector3.UnitY, 0.02f);
        var second = new Side(() =>
        {
            for (var frame = 0; frame < FramesInSecond; frame++)
            {
                carousel.Get<Transform>().Rotation *= turn;
                schedule.Run(1f / FramesInSecond);
            }
        });
        Timing.WarmUp(second);
        framesHeard = 0;
        var times = Enumerable.Range(0, 31).Select(_ => second.Milliseconds()).ToList();
        if (world.Audio.VoiceCount != Voices || framesHeard < 0.99 * times.Count * world.Audio.SampleRate)
        {
            throw new InvalidOperationException(
                $"Only {world.Audio.VoiceCount} voices played, for {framesHeard} frames.");
        }

        var median = Timing.Quantile(times, 0.5);
        var spread = (Timing.Quantile(times, 0.75) - Timing.Quantile(times, 0.25)) / median;
        var garbage = Timing.GarbagePerRun(second.Run, 5);
        return new(median, 1000, "ms", spread) { Note = $"{garbage:0} bytes of garbage a second" };
    }
}
