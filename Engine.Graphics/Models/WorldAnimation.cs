using Engine.Core.Ecs;
using Engine.Core.Hierarchy;
using Engine.Graphics.Materials;

namespace Engine.Graphics.Models;

/// <summary>Animation for a whole world.</summary>
public static class WorldAnimation
{
    private static readonly QueryDescription _animators = new QueryDescription().WithAll<Animator>();

    /// <summary>Advances every active <see cref="Animator"/>. An app does this itself; call it for a world that has none.</summary>
    public static void Animate(this World world, float seconds)
    {
        ArgumentNullException.ThrowIfNull(world);
        Require.Amount(seconds, nameof(seconds));
        foreach (var chunk in world.Chunks(_animators))
        {
            var animators = chunk.Read<Animator>();
            for (var i = 0; i < animators.Length; i++)
            {
                if (chunk.EntityAt(i).IsActive)
                {
                    animators[i]?.Advance(seconds);
                }
            }
        }
    }
}
