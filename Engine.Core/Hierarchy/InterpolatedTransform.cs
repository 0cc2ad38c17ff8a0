using Engine.Core.Ecs;

namespace Engine.Core.Hierarchy;

/// <summary>
/// A component that smooths an entity which moves in <see cref="Phase.FixedUpdate"/>. Fixed steps see its true
/// <see cref="Transform"/>; the other phases, and drawing, see a blend of the last two steps. A position, rotation or
/// scale that is written outside a fixed step takes effect at once. To jump inside one, set this component anew.
/// </summary>
/// <example><code>world.Create(Shape.Sphere(), Transform.Identity, new InterpolatedTransform());</code></example>
public struct InterpolatedTransform : IStartsPlugin
{
    /// <summary>The true transform before the last fixed step.</summary>
    internal Transform Previous;

    /// <summary>The true transform after it.</summary>
    internal Transform Latest;

    /// <summary>The blend that was last written to the entity. Any difference from it is the game's doing.</summary>
    internal Transform Shown;

    internal InterpolationStage Stage;

    /// <summary>The entity's transform as a fixed step would see it, in any phase.</summary>
    public static Transform TrueTransformOf(Entity entity)
    {
        var transform = entity.Read<Transform>();
        if (!entity.TryGet<InterpolatedTransform>(out var state) || state.Stage != InterpolationStage.Showing)
        {
            return transform;
        }

        TransformInterpolation.TakeInEdits(ref state, transform);
        return state.Latest;
    }

    readonly void IStartsPlugin.StartPlugin(World world) => world.Use<TransformInterpolation>();
}

internal enum InterpolationStage : byte
{
    /// <summary>Nothing has been recorded.</summary>
    New,

    /// <summary>The entity holds its true transform.</summary>
    Stepping,

    /// <summary>The entity holds the blend.</summary>
    Showing,
}
