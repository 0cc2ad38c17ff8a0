using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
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

    // By place in the list of changes.
    private readonly Buffer<Outcome> _outcomes = new();
    private readonly Buffer<int> _toEmit = new();

    /// <summary>Returns the ids of the entities that it could not bring up to date.</summary>
    public ReadOnlySpan<int> Run()
    {
        var ids = changes.Ids;
        _toEmit.ClearAndTrim();
        _outcomes.ClearAndTrim();
        var outcomes = _outcomes.Resize(ids.Length);
        Workers.Run(this, (ids.Length + SpritesPerTask - 1) / SpritesPerTask);
        for (var i = 0; i < ids.Length; i++)
        {
            var (part, sortLayer) = outcomes[i];
            if (!part.Exists)
            {
                _toEmit.Add(ids[i]);
            }
            else if (sortLayer is { } newLayer)
            {
                scene.Parts.SetSortLayer(part, newLayer);
            }
        }

        return _toEmit.Span;
    }

    void IParallelJob.Execute(int index)
    {
        var first = index * SpritesPerTask;
        var ids = changes.Ids.Slice(first, Math.Min(SpritesPerTask, _outcomes.Count - first));
        var outcomes = _outcomes.Span[first..];
        var parts = scene.Parts;
        for (var i = 0; i < ids.Length; i++)
        {
            ref readonly var sprite = ref changes.Find(ids[i]);
            var id = Unsafe.IsNullRef(in sprite) ? default : parts.FindFirst(ids[i], emitter);
            outcomes[i] = id.Exists && TryRewrite(sprite, parts[id], scene.Values)
                ? new(id, sprite.SortLayer == parts[id].SortLayer ? null : sprite.SortLayer)
                : default;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryRewrite(in Sprite sprite, in Part part, ValueTable values)
    {
        ref readonly var key = ref part.Kind.Key;
        if (sprite.Texture is not { } texture || texture != key.FirstTexture.Texture || !Unsafe.As<QuadLook>(key.Look!).Suits(sprite))
        {
            return false;
        }

        var region = sprite.Region ?? new(0, 0, texture.Width, texture.Height);
        var rows = values.Read(part.Row, QuadRows.PerQuad);
        if (!QuadRows.Fits(region, texture) || sprite.CornersFor(region) != MemoryMarshal.Cast<UInt4, Vector4>(rows)[1])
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

    /// <summary>No part means that the sprite must be emitted again.</summary>
    private readonly record struct Outcome(PartId Part, int? NewSortLayer);
}
