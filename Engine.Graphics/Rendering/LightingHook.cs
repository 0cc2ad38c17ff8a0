using Engine.Core.Ecs;

namespace Engine.Graphics.Rendering;

/// <summary>How a scene gets its lighting from the materials, which are built on top of rendering.</summary>
internal static class LightingHook
{
    /// <summary>Every scene calls it once, since even a world with no light has a default one.</summary>
    public static Action<World> Start { get; set; } = null!;
}
