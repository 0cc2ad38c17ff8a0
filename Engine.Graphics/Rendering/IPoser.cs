using Engine.Core.Data;
using Engine.Graphics.Shapes;

namespace Engine.Graphics.Rendering;

/// <summary>Deforms shapes by a pose, as a skin does, and does the costly part only for those that are seen.</summary>
internal interface IPoser
{
    /// <summary>
    /// Calls <see cref="Scene.SetPosedBounds"/> for poses that have changed. World matrices are up to date.
    /// </summary>
    void UpdateBounds();

    /// <summary>
    /// Writes the uniforms of an entity's pose, if it has one: a view is about to draw one of its shapes.
    /// </summary>
    void Show(int entity);

    /// <summary>
    /// Lists where the vertices of an entity's shape now are, in its space. It lists none if the shape has no pose.
    /// </summary>
    void Pose(int entity, Shape shape, Buffer<Vector3> positions);
}
