using Engine.Graphics.Rendering.Retained;
using Engine.Graphics.Rendering.Visibility;

namespace Engine.Graphics.Rendering.Phases;

/// <summary>What phases need to know of the device that will draw them.</summary>
internal interface IDeviceLimits
{
    bool HasMultiDraw { get; }

    /// <summary>These per-instance uniforms, or more if no program for just these can be had.</summary>
    ulong AvailableMask(DrawState state, ulong wanted, int colorTargets);
}

/// <summary>What a view's lists are built for. When any of it changes they are built again.</summary>
/// <param name="Layers">The layers that the view draws.</param>
/// <param name="IsShadow">Whether it draws only what casts shadows.</param>
/// <param name="IsBatching">False for the plain path: no culling, and one draw for each item.</param>
/// <param name="HasDepth">Whether its target has depth, without which no draw is opaque.</param>
/// <param name="ColorTargets">The colour attachments of its target.</param>
/// <param name="LayoutVersion">The scene's <see cref="BatchStore.LayoutVersion"/>.</param>
internal readonly record struct PhaseSettings(
    uint Layers, bool IsShadow, bool IsBatching, bool HasDepth, int ColorTargets, long LayoutVersion);

/// <summary>What phases work from during one update. They must not keep its scene.</summary>
internal sealed class PhaseContext(IDeviceLimits device)
{
    public IDeviceLimits Device => device;

    public Scene Scene { get; set; } = null!;

    public PhaseSettings Settings { get; set; }

    public SortView SortView { get; set; }

    /// <summary>On the plain path, which culls nothing: what the view sees.</summary>
    public Frustum? UnappliedFrustum { get; set; }

    public RadixSorter Sorter { get; } = new();

    /// <summary>Whether the view needs a batch's textures. A plain shadow does not.</summary>
    public bool NeedsTextures(Batch batch) =>
        batch.State.Use is { } use && (!Settings.IsShadow || use.ReadsTexturesForDepth);

    public InstanceLayout LayoutOf(Batch batch)
    {
        if (batch.State.Use is not { } use)
        {
            return InstanceLayout.None;
        }

        var mask = use.AlwaysPerInstance | (Settings.IsBatching ? use.Varying : 0);
        if (Settings.IsShadow && !use.Interface.ShapesDepth)
        {
            mask &= use.ReadByVertexStage | use.AlwaysPerInstance;
        }

        mask &= ~batch.State.FromView;
        return use.LayoutFor(device.AvailableMask(batch.State, mask, Settings.ColorTargets));
    }
}
