using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Engine.Core.Data;
using Engine.Core.Ecs;
using Engine.Core.Maths;
using Engine.Graphics.Rendering;
using Engine.Graphics.Rendering.Extract;
using Engine.Graphics.Rendering.Retained;

namespace Engine.Graphics.Sprites;

/// <summary>
/// Most sprites that are written in a frame get only another tint, frame or sort layer. This takes those in on all
/// cores, and leaves the rest to be emitted again.
/// </summary>
internal sealed class SpriteRewriter(Scene scene, ChangeFeed<Sprite> changes, long emitter) : IParallelJob
{
    private const int SpritesPerTask = 2048;

    // Sprites that come and go end up all over memory. This is far enough ahead for it to answer in time.
    private const int LookAhead = 8;

    // Each task lists its own from the place of its first sprite on.
    private readonly Buffer<Leftover> _leftovers = new();
    private readonly Buffer<int> _leftoversByTask = new();
    private readonly Buffer<int> _toEmit = new();

    // With many sprites, views do better to sort all that they see than to hear of each new layer.
    private bool _isCrowd;
    private bool _hasNewLayers;

    /// <summary>Returns the ids of the entities that it could not bring up to date.</summary>
    public ReadOnlySpan<int> Run()
    {
        var count = changes.Ids.Length;
        var tasks = (count + SpritesPerTask - 1) / SpritesPerTask;
        _toEmit.ClearAndTrim();
        _leftovers.ClearAndTrim();
        _leftovers.Resize(count);
        _leftoversByTask.Resize(tasks);
        _isCrowd = tasks > 1;
        _hasNewLayers = false;
        if (_isCrowd)
        {
            scene.Items.ReserveSortLayers();
        }

        Workers.Run(this, tasks);
        if (_hasNewLayers)
        {
            scene.SortChanges.AddEverything();
        }

        for (var task = 0; task < tasks; task++)
        {
            Finish(_leftovers.Span.Slice(task * SpritesPerTask, _leftoversByTask[task]));
        }

        return _toEmit.Span;
    }

    void IParallelJob.Execute(int index)
    {
        var first = index * SpritesPerTask;
        var leftovers = _leftovers.Span[first..];
        var parts = scene.Parts;
        var values = scene.Values;
        var count = 0;
        var hasNewLayers = false;
        var entities = changes.Ids.Slice(first, Math.Min(SpritesPerTask, leftovers.Length));
        for (var i = 0; i < entities.Length; i++)
        {
            if (i + (2 * LookAhead) < entities.Length)
            {
                parts.Anticipate(soon: entities[i + LookAhead], later: entities[i + (2 * LookAhead)]);
            }

            var entity = entities[i];
            ref readonly var sprite = ref changes.Find(entity);
            var id = Unsafe.IsNullRef(in sprite) ? default : parts.FindFirst(entity, emitter);
            ref readonly var part = ref parts[id];
            if (!id.Exists || !TryRewrite(sprite, part, values))
            {
                leftovers[count++] = new(entity, default);
            }
            else if (sprite.SortLayer != part.SortLayer)
            {
                if (_isCrowd && parts.TrySetSortLayerFromAnyThread(id, sprite.SortLayer))
                {
                    hasNewLayers = true;
                }
                else
                {
                    leftovers[count++] = new(entity, id);
                }
            }
        }

        _leftoversByTask[index] = count;
        if (hasNewLayers)
        {
            _hasNewLayers = true;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryRewrite(in Sprite sprite, in Part part, ValueTable values)
    {
        ref readonly var key = ref part.Kind.Key;
        if (sprite.Texture is not { } texture ||
            texture != key.FirstTexture.Texture ||
            !Unsafe.As<QuadLook>(key.Look!).Suits(sprite))
        {
            return false;
        }

        var region = sprite.Source;
        var rows = MemoryMarshal.Cast<UInt4, Vector128<uint>>(values.Read(part.Row, QuadRows.PerQuad));
        if (!QuadRows.Fits(region, texture) || sprite.CornersFor(region).AsVector128().AsUInt32() != rows[1])
        {
            return false;
        }

        var regionAndTint = QuadRows.PackRegionAndTint(region, sprite.Color, sprite.FlipX, sprite.FlipY);
        if (regionAndTint != rows[0])
        {
            values.WriteFromAnyThread(part.Row, regionAndTint);
        }

        return true;
    }

    private void Finish(ReadOnlySpan<Leftover> leftovers)
    {
        foreach (var (entity, part) in leftovers)
        {
            if (part.Exists)
            {
                scene.Parts.SetSortLayer(part, changes.Find(entity).SortLayer);
            }
            else
            {
                _toEmit.Add(entity);
            }
        }
    }

    /// <summary>
    /// A sprite whose part needs only its new sort layer or, with no part, one that must be emitted again.
    /// </summary>
    private readonly record struct Leftover(int Entity, PartId Part);
}
