using Engine.Core.Ecs;
using Engine.Graphics.Shapes;

namespace Engine.Graphics.Rendering.Extract;

/// <summary>One of the shapes of a <see cref="LevelsOfDetail"/>.</summary>
/// <param name="Shape">The shape.</param>
/// <param name="UpTo">The distance from the camera at which the next level takes over; it may be infinite.</param>
/// <param name="Material">Null for the one that the entity has or inherits.</param>
public readonly record struct DetailLevel(Shape Shape, float UpTo, Material? Material = null);

/// <summary>
/// A component, used in place of a <see cref="Shape"/>, that draws a simpler shape the farther its entity is from each
/// camera, and nothing beyond the last. It can be shared.
/// </summary>
/// <example><code>
/// world.Create(new LevelsOfDetail(new(Shape.Sphere(), UpTo: 20), new(Shape.Box(), UpTo: 200)));
/// </code></example>
public sealed class LevelsOfDetail : IStartsPlugin
{
    private readonly DetailLevel[] _levels;

    /// <summary>Levels from the nearest to the farthest.</summary>
    public LevelsOfDetail(params ReadOnlySpan<DetailLevel> levels)
    {
        if (levels.IsEmpty)
        {
            throw new ArgumentException("Levels of detail need at least one level.", nameof(levels));
        }

        var from = 0f;
        for (var i = 0; i < levels.Length; i++)
        {
            if (levels[i].Shape is null || !(levels[i].UpTo > from))
            {
                throw new ArgumentException(
                    $"Level {i}, up to {levels[i].UpTo}, needs a shape and a distance beyond {from}. " +
                    $"List the nearest first.",
                    nameof(levels));
            }

            from = levels[i].UpTo;
        }

        _levels = levels.ToArray();
    }

    /// <summary>Its levels, the nearest first.</summary>
    public IReadOnlyList<DetailLevel> Levels => _levels;

    void IStartsPlugin.StartPlugin(World world) => world.Use<Emitter>();

    private sealed class Emitter : DrawableEmitter<LevelsOfDetail>
    {
        protected override int Order => -3;

        protected override void Emit(Entity entity, in LevelsOfDetail component, DrawableWriter output)
        {
            var from = 0f;
            foreach (var level in component?._levels ?? [])
            {
                output.Add(new(level.Shape, level.Material) { Distance = new(level.UpTo, from) });
                from = level.UpTo;
            }
        }
    }
}
