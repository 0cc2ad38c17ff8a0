using Engine.Core.Maths;

namespace Engine.Graphics.Rendering.Passes;

/// <summary>One step of what a camera draws. A pass can be in the lists of several cameras.</summary>
public abstract class RenderPass
{
    private protected RenderPass(string name)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        Name = name;
    }

    /// <summary>Its name in errors and in tools.</summary>
    public string Name { get; }

    /// <summary>Whether it runs.</summary>
    public bool IsEnabled { get; set; } = true;

    /// <summary>The names of the samplers through which it reads pictures.</summary>
    public virtual IReadOnlyList<string> Reads => [];

    /// <summary>The name by which later passes read what it draws.</summary>
    public abstract string Writes { get; }

    /// <summary>Its kind and name.</summary>
    public override string ToString() => $"{GetType().Name} \"{Name}\"";
}

/// <summary>
/// Draws the shadow maps that the camera's scene needs. Without it, nothing casts a shadow in that camera.
/// </summary>
public sealed class ShadowPass() : RenderPass("shadows")
{
    /// <inheritdoc/>
    public override string Writes => ILighting.ShadowMap;
}

/// <summary>Draws what the camera sees of the world: all but the overlay.</summary>
/// <param name="name">Its name in errors and in tools.</param>
public sealed class ScenePass(string name = "scene") : RenderPass(name)
{
    /// <summary>A picture of its own to draw into, with its own depth; null for the camera's.</summary>
    public PassTarget? Target { get; init; }

    /// <summary>The layers that it draws; null for the camera's.</summary>
    public Layers? Layers { get; set; }

    /// <summary>What its <see cref="Target"/> is cleared to; transparent black unless set.</summary>
    public Color Background { get; set; }

    /// <inheritdoc/>
    public override string Writes => Target?.Name ?? PassTarget.Color;
}

/// <summary>Draws what is placed on the screen, and all else with <see cref="DrawOrder.Overlay"/>.</summary>
public sealed class OverlayPass() : RenderPass("overlay")
{
    /// <inheritdoc/>
    public override string Writes => PassTarget.Color;
}
