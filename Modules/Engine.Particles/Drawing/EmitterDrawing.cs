using System.Runtime.InteropServices;
using Engine.Core.Ecs;
using Engine.Core.Hierarchy;
using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Rendering;
using Engine.Graphics.Rendering.Extract;
using Engine.Graphics.Resources;
using Engine.Graphics.Sprites;
using Engine.Particles.Simulation;

namespace Engine.Particles.Drawing;

/// <summary>One emitter's share of the heap, kept in step with its particles and its look.</summary>
internal sealed class EmitterDrawing(ParticleHeap heap)
{
    // The shader knows this number.
    private const int CurveSamples = 64;

    private HeapBlock _records;
    private HeapBlock _curves;
    private HeapBlock _order;
    private long _copied;
    private int _rewrites;
    private Look _look;

    // How far a particle of size 1 reaches from its middle, at most.
    private float _reach;

    /// <summary>The last step in which its emitter was found.</summary>
    public long SeenIn { get; set; }

    /// <summary>The entity that it was found on.</summary>
    public Entity Entity { get; set; }

    public bool IsDrawn { get; private set; }

    public void Release()
    {
        heap.Resize(ref _records, 0);
        heap.Resize(ref _curves, 0);
        heap.Resize(ref _order, 0);
        IsDrawn = false;
    }

    /// <summary>Copies what is new to the heap.</summary>
    public void Update(ParticleEmitter emitter, DepthSorter sorter)
    {
        var ring = emitter.State.Ring;
        if (ring.Length == 0)
        {
            Release();
            return;
        }

        CopyRecords(ring);
        CopyLook(emitter);
        var isSorted = emitter.SortsFrom != Entity.None && emitter.SortsFrom.IsAlive;
        heap.Resize(ref _order, isSorted ? ring.Slots.Length / 4 : 0);
        if (isSorted)
        {
            var forward = -emitter.SortsFrom.WorldMatrix.Z.AsVector3();
            forward = emitter.IsLocal
                ? Vector3.TransformNormal(forward, Matrix4x4.Transpose(Entity.WorldMatrix))
                : forward;
            sorter.Sort(ring, forward, MemoryMarshal.Cast<Vector4, float>(heap.Edit(_order, 0, (ring.Length + 3) / 4)));
        }

        IsDrawn = true;
    }

    public void Emit(ParticleEmitter emitter, ParticleMaterials materials, Uniforms shared, DrawableWriter output)
    {
        var ring = emitter.State.Ring;
        var placement = emitter.Placement;
        var frameCount = Math.Max(_look.Frames.Length, 1);
        var inWorld = placement == Placement.Billboard ? 1 : 0;
        var drawable = new Drawable(
            materials.Quads(ring.Length), materials.For(_look.Texture, placement, emitter.Blend))
        {
            Uniforms = shared,
            SortLayer = emitter.SortLayer,
            Bounds = placement.IsOnScreen ? null : BoundsOf(emitter),
        };
        output.Add<Vector4>(
            drawable,
            ParticleShader.Values,
            new(_records.First, ring.Slots.Length, ring.Head, ring.Length),
            new(_curves.First, _order.Length > 0 ? _order.First : -1, ring.Now, emitter.Stretch),
            new(ring.Forces.Gravity, ring.Forces.Drag),
            new(frameCount, emitter.FramesPerSecond ?? -1, emitter.StartsOnRandomFrame ? 1 : 0, 0),
            new(placement.IsOnScreen ? 2 : inWorld, placement.Anchor.X, placement.Anchor.Y, emitter.IsLocal ? 1 : 0));
    }

    /// <summary>In the entity's space; null where a scale of zero leaves it none.</summary>
    private Bounds? BoundsOf(ParticleEmitter emitter)
    {
        var ring = emitter.State.Ring;
        var toWorld = Entity.WorldMatrix;
        if (!Matrix4x4.Invert(toWorld, out var fromWorld))
        {
            return null;
        }

        var middles = ring.Measure(emitter.Stretch);
        var center = middles.Center;
        var half = middles.Size / 2;
        if (!emitter.IsLocal)
        {
            center = Vector3.Transform(center, fromWorld);
            half = ExtentOf(half, fromWorld);
        }

        // A particle's size is even in the world, however its entity is scaled.
        var radius = ring.LargestSize * _reach * (emitter.IsLocal ? Births.ScaleOf(toWorld) : 1);
        half += ExtentOf(new(radius), fromWorld);
        return float.IsFinite(half.LengthSquared() + center.LengthSquared()) ? new(center - half, center + half) : null;
    }

    private static Vector3 ExtentOf(Vector3 half, in Matrix4x4 matrix) =>
        ((Vector4.Abs(matrix.X) * half.X) + (Vector4.Abs(matrix.Y) * half.Y) + (Vector4.Abs(matrix.Z) * half.Z))
            .AsVector3();

    private void CopyRecords(ParticleRing ring)
    {
        var hasMoved = heap.Resize(ref _records, ring.Slots.Length * ParticleRecord.Texels);
        var count = hasMoved || _rewrites != ring.Rewrites
            ? ring.Length
            : (int)Math.Min(ring.Added - _copied, ring.Length);
        _copied = ring.Added;
        _rewrites = ring.Rewrites;
        while (count > 0)
        {
            var slot = ring.SlotOf(ring.Length - count);
            var run = ring.Slots.Slice(slot, Math.Min(count, ring.Slots.Length - slot));
            var texels = MemoryMarshal.Cast<ParticleRecord, Vector4>(run);
            texels.CopyTo(heap.Edit(_records, slot * ParticleRecord.Texels, texels.Length));
            count -= run.Length;
        }
    }

    private void CopyLook(ParticleEmitter emitter)
    {
        var texture = emitter.Texture ?? ParticleMaterials.Dot;
        var whole = new PixelRect(0, 0, texture.Width, texture.Height);
        var look = new Look(emitter.SizeOverLife, emitter.ColorOverLife, emitter.FrameArray, texture, whole);
        ReadOnlySpan<PixelRect> frames = look.Frames.Length > 0 ? look.Frames : [whole];
        if (!heap.Resize(ref _curves, (2 * CurveSamples) + frames.Length) && look == _look)
        {
            return;
        }

        _look = default;
        var texels = heap.Edit(_curves, 0, _curves.Length);
        var largest = 0f;
        for (var i = 0; i < CurveSamples; i++)
        {
            var time = i / (CurveSamples - 1f);
            texels[2 * i] = (look.Colors?.At(time) ?? Color.White).ToVector4();
            texels[(2 * i) + 1] = new(look.Sizes?.At(time) ?? 1);
            largest = MathF.Max(largest, texels[(2 * i) + 1].X);
        }

        _reach = 0;
        for (var i = 0; i < frames.Length; i++)
        {
            var frame = frames[i];
            if (frame.IsEmpty || !whole.Contains(frame))
            {
                throw new GraphicsException(
                    $"Frame {i} of the ParticleEmitter of {Entity} is {frame}, " +
                    $"which is empty or does not fit {texture}, " +
                    $"of {texture.Width}x{texture.Height}. Set Texture and Frames to match.");
            }

            texels[(2 * CurveSamples) + i] = new(frame.X, frame.Y, frame.Width, frame.Height);
            _reach = MathF.Max(_reach, largest * float.Hypot(0.5f, 0.5f * frame.Height / frame.Width));
        }

        _look = look;
    }

    private readonly record struct Look(
        SizeCurve? Sizes, ColorCurve? Colors, PixelRect[] Frames, Texture Texture, PixelRect Whole);
}
