using Engine.Core.Ecs;
using Engine.Graphics.Materials;

namespace Engine.Graphics.Models;

/// <summary>Animation for a whole world.</summary>
public static class WorldAnimation
{
    /// <summary>
    /// Advances every active <see cref="Animator"/>. An app does this itself, by the world's time; call it for a world
    /// that has no app.
    /// </summary>
    public static void Animate(this World world, float seconds)
    {
        ArgumentNullException.ThrowIfNull(world);
        Require.Amount(seconds, nameof(seconds));
        AnimationSystem.Of(world).Advance(seconds);
    }
}
