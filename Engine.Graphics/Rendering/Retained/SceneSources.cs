using Engine.Core.Ecs;
using Engine.Core.Hierarchy;
using Engine.Graphics.Shapes;

namespace Engine.Graphics.Rendering.Retained;

/// <summary>Follows the components, other than uniforms, that decide how an entity is drawn.</summary>
internal sealed class SceneSources(World world)
{
    public ChangeFeed<Shape> Shapes { get; } = new(world);

    public ChangeFeed<ShapeList> ShapeLists { get; } = new(world);

    public ChangeFeed<StateTable> States { get; } = new(world);

    public ChangeFeed<Layers> Layers { get; } = new(world);

    public ChangeFeed<CastsShadow> Shadows { get; } = new(world);

    public ChangeFeed<DrawDistance> Distances { get; } = new(world);

    public ChangeFeed<SortByY> SortsByY { get; } = new(world);

    /// <summary>
    /// Says what to resolve again. State tables are left to the resolver, which can often change them in place.
    /// </summary>
    public void Update(Inheritance resolver)
    {
        InvalidateEntities(Shapes, resolver);
        InvalidateEntities(ShapeLists, resolver);
        InvalidateSubtrees(Layers, resolver);
        InvalidateSubtrees(Shadows, resolver);
        InvalidateSubtrees(Distances, resolver);
        InvalidateSubtrees(SortsByY, resolver);
    }

    private static void InvalidateEntities<T>(ChangeFeed<T> feed, Inheritance resolver)
    {
        feed.Collect();
        foreach (var entity in feed.Ids)
        {
            resolver.InvalidateEntity(entity);
        }

        feed.Clear();
    }

    private static void InvalidateSubtrees<T>(ChangeFeed<T> feed, Inheritance resolver)
    {
        feed.Collect();
        foreach (var entity in feed.Ids)
        {
            resolver.InvalidateSubtree(entity);
        }

        feed.Clear();
    }
}
