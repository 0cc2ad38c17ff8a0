using Engine.Core.Maths;
using Engine.Graphics.Shapes;

namespace Engine.Graphics.Rendering.Extract;

/// <summary>
/// A shape that an emitter draws at an entity. It inherits from the entity as the entity's own shape would, and
/// nothing inherits from it.
/// </summary>
/// <param name="Shape">The shape. Drawables that share one, and a material, share a draw call.</param>
/// <param name="Material">Null for the one that the entity has or inherits.</param>
public readonly record struct Drawable(Shape Shape, Material? Material = null)
{
    /// <summary>Values that override the material's and the entity's.</summary>
    public Uniforms? Uniforms { get; init; }

    /// <summary>
    /// A box in the entity's space that holds all that it draws. Null leaves culling to the shape's own.
    /// </summary>
    public Bounds? Bounds { get; init; }

    /// <summary>Whether its shader turns it to the camera, so that <see cref="Bounds"/> may point any way.</summary>
    public bool FacesCamera { get; init; }

    /// <summary>Replaces the material's <see cref="Material.SortLayer"/>.</summary>
    public int? SortLayer { get; init; }

    /// <summary>How near and far from the camera it is drawn; null for any distance.</summary>
    public DrawDistance? Distance { get; init; }
}
