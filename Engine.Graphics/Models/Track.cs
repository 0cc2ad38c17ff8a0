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
    public void Sample(float time, Span<float> result)
    {
        var found = Times.AsSpan().BinarySearch(time);
        var key = found >= 0 ? found : Math.Max(0, ~found - 1);
        if (Interpolation == Interpolation.Step || key == Times.Length - 1 || time <= Times[key])
        {
            Value(key).CopyTo(result);
            return;
        }

        var span = Times[key + 1] - Times[key];
        var t = (time - Times[key]) / span;
        if (Interpolation == Interpolation.Linear)
        {
            Mix(Value(key), Value(key + 1), t, result);
            return;
        }

        // Hermite's basis. The tangent out of one key and that into the next lie between their values.
        var run = Values.AsSpan(((3 * key) + 1) * Width, 4 * Width);
        float toNext = t * t * (3 - (2 * t)), outward = span * t * (1 - t) * (1 - t), inward = span * t * t * (t - 1);
        for (var i = 0; i < Width; i++)
        {
            result[i] = float.Lerp(run[i], run[(3 * Width) + i], toNext) + (outward * run[Width + i]) + (inward * run[(2 * Width) + i]);
        }

        if (Target == TrackTarget.Rotation)
        {
            (Vector4.Create(result) is var rotation && rotation.LengthSquared() > 0 ? Vector4.Normalize(rotation) : Vector4.Create(run)).CopyTo(result);
        }
    }

    /// <summary>Rotations take the shorter arc. The result may be one of the inputs.</summary>
    public void Mix(ReadOnlySpan<float> from, ReadOnlySpan<float> to, float amount, Span<float> result)
    {
        if (Target == TrackTarget.Rotation)
        {
            Vector4.Normalize(Quaternion.Slerp(Vector4.Create(from).AsQuaternion(), Vector4.Create(to).AsQuaternion(), amount).AsVector4()).CopyTo(result);
            return;
        }

        for (var i = 0; i < Width; i++)
        {
            result[i] = float.Lerp(from[i], to[i], amount);
        }
    }

    private ReadOnlySpan<float> Value(int key) => Values.AsSpan((Interpolation == Interpolation.Cubic ? (3 * key) + 1 : key) * Width, Width);
}
