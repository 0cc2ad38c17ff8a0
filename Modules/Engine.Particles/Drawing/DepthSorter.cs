using Engine.Core.Data;
using Engine.Particles.Simulation;

namespace Engine.Particles.Drawing;

/// <summary>
/// Orders particles from far to near, to 1 part in 65,536 of their range. Equal ones keep the order of birth.
/// </summary>
internal sealed class DepthSorter : IParallelJob
{
    private const int TaskSize = 4096;

    private float[] _depths = [];
    private ushort[] _keys = [];
    private int[] _halfSorted = [];
    private ParticleRing? _ring;
    private Vector3 _forward;

    /// <summary>Writes the places in the ring, in drawing order.</summary>
    /// <param name="ring">The particles.</param>
    /// <param name="forward">The way that the camera looks, in the particles' space.</param>
    /// <param name="order">Floats, as the shader reads them.</param>
    public void Sort(ParticleRing ring, Vector3 forward, Span<float> order)
    {
        if (_depths.Length < ring.Length)
        {
            _depths = new float[ring.Slots.Length];
            _keys = new ushort[ring.Slots.Length];
            _halfSorted = new int[ring.Slots.Length];
        }

        _ring = ring;
        _forward = forward;
        Workers.Run(this, (ring.Length + TaskSize - 1) / TaskSize);
        _ring = null;

        Span<int> lowStarts = stackalloc int[256];
        Span<int> highStarts = stackalloc int[256];
        var keys = MakeKeys(ring.Length, lowStarts, highStarts);
        for (var i = 0; i < keys.Length; i++)
        {
            _halfSorted[lowStarts[keys[i] & 255]++] = i;
        }

        foreach (var index in _halfSorted.AsSpan(0, keys.Length))
        {
            order[highStarts[keys[index] >> 8]++] = index;
        }
    }

    void IParallelJob.Execute(int index)
    {
        var ring = _ring!;
        var forces = ring.Forces;
        var now = ring.Now;
        var pull = Vector3.Dot(forces.Gravity, _forward);
        for (var i = index * TaskSize; i < Math.Min(ring.Length, (index + 1) * TaskSize); i++)
        {
            ref readonly var particle = ref ring[i];
            var travel = forces.Travel(now - particle.Launch);
            _depths[i] = Vector3.Dot(particle.Position + (particle.Velocity * travel.X), _forward) + (pull * travel.Y);
        }
    }

    private static void CountsToStarts(Span<int> counts)
    {
        var start = 0;
        foreach (ref var count in counts)
        {
            start += count;
            count = start - count;
        }
    }

    private Span<ushort> MakeKeys(int count, Span<int> lowStarts, Span<int> highStarts)
    {
        var nearest = float.MaxValue;
        var farthest = float.MinValue;
        foreach (var depth in _depths.AsSpan(0, count))
        {
            nearest = float.MinNative(nearest, depth);
            farthest = float.MaxNative(farthest, depth);
        }

        var scale = ushort.MaxValue / MathF.Max(farthest - nearest, 1e-20f);
        var keys = _keys.AsSpan(0, count);
        for (var i = 0; i < count; i++)
        {
            keys[i] = (ushort)float.ConvertToIntegerNative<int>((farthest - _depths[i]) * scale);
            lowStarts[keys[i] & 255]++;
            highStarts[keys[i] >> 8]++;
        }

        CountsToStarts(lowStarts);
        CountsToStarts(highStarts);
        return keys;
    }
}
