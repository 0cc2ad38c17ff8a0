using System.Runtime.InteropServices;
using Engine.Audio.Mixing;

namespace Engine.Audio.Tests;

/// <summary>A world with a mixer, and all that it has mixed.</summary>
internal sealed class Studio : IDisposable
{
    public const int Rate = 48_000;
    public const int FrameLength = Rate / 60;
    public const float Centre = 0.70710678f;

    private readonly List<Vector2> _mix = [];

    public Studio(AudioOptions options = null)
    {
        Schedule = new(World);
        Audio = World.Use(new AudioMixer(options ?? new()));
        Audio.Mixed += samples => _mix.AddRange(MemoryMarshal.Cast<float, Vector2>(samples));
    }

    public World World { get; } = new();

    public Schedule Schedule { get; }

    public AudioMixer Audio { get; }

    /// <summary>Without the limiter's delay, so that a sound played in the first frame starts at 0.</summary>
    public Vector2[] Mix => [.. _mix.Skip(Limiter.DelayFrames)];

    public float[] Left => Array.ConvertAll(Mix, frame => frame.X);

    public static Sound Tone(double hertz, double seconds = 1, double level = 0.5, int rate = Rate) =>
        Sound.Generate(seconds, time => level * Math.Sin(Math.Tau * hertz * time), rate);

    /// <summary>A sound that stays at one value, which shows gains and clicks as they are.</summary>
    public static Sound Steady(double level = 0.5, double seconds = 1) => Sound.Generate(seconds, _ => level);

    public static float LargestStep(float[] samples) => samples.Zip(samples.Skip(1), (a, b) => MathF.Abs(a - b)).Max();

    public static void AssertNear(Vector2 expected, Vector2 actual) =>
        Assert.True(Vector2.Distance(expected, actual) < 1e-4f, $"The mix is {actual}, not {expected}.");

    /// <summary>Runs some frames and returns the last of the mix.</summary>
    public Vector2 Run(int frames = 2)
    {
        for (var i = 0; i < frames; i++)
        {
            Schedule.Run(1f / 60);
        }

        return _mix[^1];
    }

    public void Dispose() => World.Dispose();
}
