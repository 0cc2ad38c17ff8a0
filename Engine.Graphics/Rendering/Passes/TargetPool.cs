using Engine.Core.Maths;
using Engine.Graphics.Imaging;
using Engine.Graphics.Resources;

namespace Engine.Graphics.Rendering.Passes;

internal enum DepthUse
{
    None,

    /// <summary>It is tested, but no shader reads it.</summary>
    Tested,
    Sampled,
}

/// <summary>What a pass needs to draw into. It has no colour if the format is null.</summary>
internal readonly record struct TargetDescription(
    Int2 Size, PixelFormat? Format, DepthUse Depth = DepthUse.None, int Samples = 1, bool HasMipmaps = false);

/// <summary>The targets that one renderer's passes borrow for the length of a camera.</summary>
internal sealed class TargetPool : IDisposable
{
    private const int IdleFrames = 60;

    private readonly List<Entry> _entries = [];
    private long _frame;
    private bool _hasGrown;

    public RenderTarget Take(in TargetDescription description)
    {
        foreach (var entry in _entries)
        {
            if (!entry.IsTaken && entry.Description == description)
            {
                entry.IsTaken = true;
                entry.LastFrame = _frame;
                return entry.Target;
            }
        }

        _hasGrown = true;
        _entries.Add(new(description, Create(description)) { IsTaken = true, LastFrame = _frame });
        return _entries[^1].Target;
    }

    public void Return(RenderTarget target)
    {
        foreach (var entry in _entries)
        {
            entry.IsTaken &= entry.Target != target;
        }
    }

    public void ReturnAll()
    {
        foreach (var entry in _entries)
        {
            entry.IsTaken = false;
        }
    }

    /// <summary>
    /// Frees what is idle. A frame that needed a new size, as while a window is resized, keeps little else.
    /// </summary>
    public void EndFrame()
    {
        var oldestKept = _frame - (_hasGrown ? 2 : IdleFrames);
        for (var i = _entries.Count - 1; i >= 0; i--)
        {
            if (_entries[i].LastFrame < oldestKept)
            {
                Free(_entries[i].Target);
                _entries.RemoveAt(i);
            }
        }

        _hasGrown = false;
        _frame++;
    }

    public void Dispose()
    {
        foreach (var entry in _entries)
        {
            Free(entry.Target);
        }

        _entries.Clear();
    }

    private static void Free(RenderTarget target)
    {
        target.Dispose();
        target.Texture.Dispose();
        target.DepthTexture?.Dispose();
    }

    private static Texture NewTexture(Int2 size, PixelFormat format, string label, bool mipmaps = false)
    {
        var texture = Texture.ForTarget(size.X, size.Y, format, mipmaps: mipmaps);
        texture.BuiltInLabel = label;
        return texture;
    }

    private static RenderTarget Create(in TargetDescription description)
    {
        var size = description.Size;
        ColorAttachment[] colors = description.Format is { } format
            ? [new(NewTexture(size, format, "pass colour", description.HasMipmaps))]
            : [];
        var target = description.Depth == DepthUse.Sampled
            ? new RenderTarget(colors, NewTexture(size, PixelFormat.Depth24Stencil8, "pass depth"))
            : new RenderTarget(colors, description.Depth == DepthUse.Tested, description.Samples);
        target.BuiltInLabel = "pass target";
        return target;
    }

    private sealed record Entry(TargetDescription Description, RenderTarget Target)
    {
        public bool IsTaken { get; set; }

        public long LastFrame { get; set; }
    }
}
