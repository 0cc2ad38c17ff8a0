using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Engine.Core.Hierarchy;

namespace Engine.Graphics.Models;

internal enum TrackTarget
{
    Position,
    Rotation,
    Scale,
    Weights,
}

internal enum Interpolation
{
    Step,
    Linear,

    /// <summary>Each key has three values: the tangent in, the value and the tangent out.</summary>
    Cubic,
}

/// <summary>A moment among keyframes: a key, and how far it is from there to the next, from 0 to below 1.</summary>
internal readonly record struct KeyPosition(int Key, float Amount);

/// <summary>The keyframes of one property of one node.</summary>
internal sealed record Track(int Node, TrackTarget Target, Interpolation Interpolation, float[] Times, float[] Values)
{
    public int Width { get; } = Values.Length / Times.Length / (Interpolation == Interpolation.Cubic ? 3 : 1);

    /// <summary>Where its property starts among all the animated numbers of its model.</summary>
    public int Slot { get; init; }

    public float End => Times[^1];

    /// <summary>Its numbers in a transform.</summary>
    public Span<float> Within(ref Transform transform) => Target switch
    {
        TrackTarget.Position => MemoryMarshal.CreateSpan(ref transform.Position.X, 3),
        TrackTarget.Rotation => MemoryMarshal.CreateSpan(ref transform.Rotation.X, 4),
        _ => MemoryMarshal.CreateSpan(ref transform.Scale.X, 3),
    };

    /// <summary>Before the first key and after the last, their values hold.</summary>
    public KeyPosition Locate(float time)
    {
        var times = Times;
        if (time >= times[^1])
        {
            return new(times.Length - 1, 0);
        }

        if (time < times[0])
        {
            return new(0, 0);
        }

        // Keys are mostly evenly spaced, and then this guess is right.
        var share = (time - times[0]) / (times[^1] - times[0]);
        var key = Math.Min((int)(share * (times.Length - 1)), times.Length - 2);
        if (time < times[key] || time >= times[key + 1])
        {
            key = LastKeyUpTo(time);
        }

        return new(key, (time - times[key]) / (times[key + 1] - times[key]));
    }

    public void Sample(float time, Span<float> result) => Sample(Locate(time), result);

    public void Sample(KeyPosition at, Span<float> result)
    {
        if (Interpolation == Interpolation.Step || at.Amount == 0)
        {
            Value(at.Key).CopyTo(result);
        }
        else if (Interpolation == Interpolation.Linear)
        {
            Mix(Value(at.Key), Value(at.Key + 1), at.Amount, result);
        }
        else
        {
            SampleCubic(at, result);
        }
    }

    /// <summary>Sets its property of a transform, and returns whether that was different.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Apply(KeyPosition at, ref Transform transform)
    {
        if (Interpolation != Interpolation.Linear || Target == TrackTarget.Rotation || at.Amount == 0)
        {
            return ApplyAny(at, ref transform);
        }

        var ends = MemoryMarshal.Cast<float, Vector3>(Values.AsSpan(3 * at.Key, 6));
        var value = ends[0] + ((ends[1] - ends[0]) * at.Amount);
        ref var property = ref Target == TrackTarget.Position ? ref transform.Position : ref transform.Scale;
        var hasChanged = value != property;
        property = value;
        return hasChanged;
    }

    /// <summary>Rotations take the shorter arc. The result may be one of the inputs.</summary>
    public void Mix(ReadOnlySpan<float> from, ReadOnlySpan<float> to, float amount, Span<float> result)
    {
        if (Target == TrackTarget.Rotation)
        {
            Arcs.Blend(Vector4.Create(from), Vector4.Create(to), amount).CopyTo(result);
            return;
        }

        for (var i = 0; i < Width; i++)
        {
            result[i] = float.Lerp(from[i], to[i], amount);
        }
    }

    private bool ApplyAny(KeyPosition at, ref Transform transform)
    {
        var before = transform;
        Sample(at, Within(ref transform));
        return transform != before;
    }

    /// <summary>For a time between the first key and the last.</summary>
    private int LastKeyUpTo(float time)
    {
        var low = 0;
        var high = Times.Length - 1;
        while (high - low > 1)
        {
            var middle = (low + high) / 2;
            if (Times[middle] <= time)
            {
                low = middle;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }

    // Hermite's basis. The tangent out of one key and that into the next lie between their values.
    private void SampleCubic(KeyPosition at, Span<float> result)
    {
        var (key, t) = at;
        var seconds = Times[key + 1] - Times[key];
        var run = Values.AsSpan(((3 * key) + 1) * Width, 4 * Width);
        var toNext = t * t * (3 - (2 * t));
        var outward = seconds * t * (1 - t) * (1 - t);
        var inward = seconds * t * t * (t - 1);
        for (var i = 0; i < Width; i++)
        {
            var tangents = (outward * run[Width + i]) + (inward * run[(2 * Width) + i]);
            result[i] = float.Lerp(run[i], run[(3 * Width) + i], toNext) + tangents;
        }

        if (Target == TrackTarget.Rotation)
        {
            var rotation = Vector4.Create(result);
            var unit = rotation.LengthSquared() > 0 ? Vector4.Normalize(rotation) : Vector4.Create(run);
            unit.CopyTo(result);
        }
    }

    private ReadOnlySpan<float> Value(int key) =>
        Values.AsSpan((Interpolation == Interpolation.Cubic ? (3 * key) + 1 : key) * Width, Width);
}
