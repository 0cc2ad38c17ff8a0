using Engine.Core.Ecs;
using Engine.Core.Hierarchy;
using Engine.Graphics.Models;
using Engine.Graphics.Shapes;

namespace Engine.Physics;

/// <summary>The form of a <see cref="Collider"/>.</summary>
public enum ColliderKind
{
    /// <summary>A box; a rectangle in 2D.</summary>
    Box,

    /// <summary>A sphere; a circle in 2D.</summary>
    Sphere,

    /// <summary>An upright cylinder with round ends.</summary>
    Capsule,

    /// <summary>An upright cylinder.</summary>
    Cylinder,

    /// <summary>The smallest convex solid around some points.</summary>
    Hull,

    /// <summary>Triangles, each solid from its front.</summary>
    Mesh,

    /// <summary>Outlines in the XY plane, filled.</summary>
    Polygons,
}

/// <summary>
/// A component that makes an entity solid. It belongs to the nearest <see cref="Body"/> or
/// <see cref="CharacterController"/> on or above the entity, and stays put if there is none. It scales with the entity.
/// </summary>
/// <example><code>world.Create(Collider.Sphere(2) with { IsTrigger = true }, Transform.At(0, 1, 0));</code></example>
public record struct Collider()
{
    /// <summary>Its middle, in the entity's space.</summary>
    public Vector3 Offset;

    /// <summary>0 is ice and 1 is rubber. Two colliders rub with the geometric mean of theirs.</summary>
    public float Friction = 0.5f;

    /// <summary>The share of its speed that is left after a hit, from 0 to 1. The higher of two counts.</summary>
    public float Bounce;

    /// <summary>The layers that it is on, a bit each.</summary>
    public uint Layers = 1;

    /// <summary>The layers that it meets. Two colliders meet only if each accepts the other.</summary>
    public uint CollidesWith = uint.MaxValue;

    /// <summary>Whether it only reports what enters it, and stops nothing.</summary>
    public bool IsTrigger;

    /// <summary>Whether it stops only what comes down on it from above.</summary>
    public bool IsOneWay;

    /// <summary>Its form.</summary>
    public ColliderKind Kind { get; init; }

    /// <summary>
    /// The whole width, height and depth of a box, sphere, capsule or cylinder; the depth of polygons.
    /// </summary>
    public Vector3 Size { get; init; } = Vector3.One;

    /// <summary>A hull's points, or a mesh's corners, three to a triangle. To change them, give a new array.</summary>
    public Vector3[]? Points { get; init; }

    /// <summary>The outlines of polygons. To change them, give a new array.</summary>
    public Vector2[][]? Outlines { get; init; }

    /// <summary>A cube.</summary>
    public static Collider Box(float size = 1) => Box(new Vector3(size));

    /// <summary>A box. In 2D its depth does not matter.</summary>
    public static Collider Box(float width, float height, float depth = 1) => Box(new Vector3(width, height, depth));

    /// <summary>A box.</summary>
    public static Collider Box(Vector3 size) => new() { Size = size };

    /// <summary>A sphere, measured as <see cref="Shape.Sphere"/> is.</summary>
    public static Collider Sphere(float diameter = 1) => new() { Kind = ColliderKind.Sphere, Size = new(diameter) };

    /// <summary>An upright capsule, whose height includes its ends.</summary>
    public static Collider Capsule(float diameter, float height) =>
        new() { Kind = ColliderKind.Capsule, Size = new(diameter, height, diameter) };

    /// <summary>An upright cylinder.</summary>
    public static Collider Cylinder(float diameter = 1, float height = 1) =>
        new() { Kind = ColliderKind.Cylinder, Size = new(diameter, height, diameter) };

    /// <summary>The convex hull of some points.</summary>
    public static Collider Hull(params IEnumerable<Vector3> points) =>
        new() { Kind = ColliderKind.Hull, Points = [.. points.Distinct()] };

    /// <summary>The convex hull of a shape's triangles.</summary>
    public static Collider Hull(Shape shape) => Hull(TrianglesOf(shape));

    /// <summary>The convex hull of a model at rest.</summary>
    public static Collider Hull(Model model) => Hull(TrianglesOf(model));

    /// <summary>Triangles, three corners to each, counter-clockwise from outside. Not for a dynamic body.</summary>
    public static Collider Mesh(IEnumerable<Vector3> corners) =>
        new() { Kind = ColliderKind.Mesh, Points = [.. corners] };

    /// <summary>A shape's triangles. Not for a dynamic body.</summary>
    public static Collider Mesh(Shape shape) => Mesh(TrianglesOf(shape));

    /// <summary>The triangles of a model at rest. Not for a dynamic body.</summary>
    public static Collider Mesh(Model model) => Mesh(TrianglesOf(model));

    /// <summary>
    /// Filled outlines, such as a tile map's solid cells. They may be concave and may wind either way. Nothing catches
    /// on the seams between them.
    /// </summary>
    public static Collider Polygons(IEnumerable<Vector2[]> outlines) =>
        new() { Kind = ColliderKind.Polygons, Outlines = [.. outlines] };

    /// <summary>One filled outline, which may be concave.</summary>
    public static Collider Polygon(params IEnumerable<Vector2> outline) => Polygons([[.. outline]]);

    private static Vector3[] TrianglesOf(Shape shape)
    {
        ArgumentNullException.ThrowIfNull(shape);
        return shape.ReadTriangles();
    }

    private static List<Vector3> TrianglesOf(Model model)
    {
        ArgumentNullException.ThrowIfNull(model);
        using var world = new World();
        model.Spawn(world);
        var corners = new List<Vector3>();
        world.Query((Entity entity, in Shape shape) => AddTriangles(corners, shape, entity.WorldMatrix));
        world.Query((Entity entity, in ShapeList shapes) =>
        {
            foreach (var shape in shapes)
            {
                AddTriangles(corners, shape, entity.WorldMatrix);
            }
        });
        return corners;
    }

    private static void AddTriangles(List<Vector3> corners, Shape shape, Matrix4x4 matrix)
    {
        var own = shape.ReadTriangles();
        if (matrix.GetDeterminant() < 0)
        {
            // A mirror turns each triangle inside out.
            Array.Reverse(own);
        }

        corners.AddRange(own.Select(corner => Vector3.Transform(corner, matrix)));
    }
}
