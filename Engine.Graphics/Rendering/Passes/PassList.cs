using System.Collections.ObjectModel;
using Engine.Graphics.Imaging;

namespace Engine.Graphics.Rendering.Passes;

/// <summary>
/// A camera's passes, in the order that they run. It starts with one each for shadows, the scene and the overlay.
/// </summary>
public sealed class PassList : Collection<RenderPass>
{
    internal PassList()
        : base([new ShadowPass(), new ScenePass(), new OverlayPass()])
    {
    }

    /// <summary>
    /// The format of the camera's picture from the scene up to its last effect, such as Rgba16Float to keep light
    /// above 1. Null for that of its target.
    /// </summary>
    public PixelFormat? ColorFormat
    {
        get;
        set => field = PassTarget.RequireColor(value);
    }

    /// <summary>Adds passes after the scene and any effects, so that they leave the overlay alone.</summary>
    public void AddBeforeOverlay(params ReadOnlySpan<RenderPass> passes)
    {
        var place = 0;
        while (place < Count && this[place] is not OverlayPass)
        {
            place++;
        }

        foreach (var pass in passes)
        {
            Insert(place++, pass);
        }
    }

    /// <summary>
    /// The place of the last pass that needs the camera's picture in a texture of its own; -1 if none does.
    /// </summary>
    internal int FindLastOffTarget()
    {
        for (var place = Count - 1; place >= 0; place--)
        {
            var needsTexture = this[place] switch
            {
                { IsEnabled: false } => false,
                EffectPass effect => ColorFormat is not null ||
                    effect.ReadsPicture(PassTarget.Color) ||
                    effect.ReadsPicture(PassTarget.Depth),
                ScenePass { Target: null } => ColorFormat is not null,
                _ => false,
            };
            if (needsTexture)
            {
                return place;
            }
        }

        return -1;
    }

    /// <summary>The place of the first enabled pass after this one; <c>Count</c> if there is none.</summary>
    internal int FindNextEnabled(int place)
    {
        do
        {
            place++;
        }
        while (place < Count && !this[place].IsEnabled);
        return place;
    }

    /// <summary>Whether an enabled pass between two places, both included, passes a test.</summary>
    internal bool HasEnabled(int first, int last, Func<RenderPass, bool> test)
    {
        for (var place = first; place <= last; place++)
        {
            if (this[place].IsEnabled && test(this[place]))
            {
                return true;
            }
        }

        return false;
    }

    /// <inheritdoc/>
    protected override void InsertItem(int index, RenderPass item)
    {
        ArgumentNullException.ThrowIfNull(item);
        base.InsertItem(index, item);
    }

    /// <inheritdoc/>
    protected override void SetItem(int index, RenderPass item)
    {
        ArgumentNullException.ThrowIfNull(item);
        base.SetItem(index, item);
    }
}
