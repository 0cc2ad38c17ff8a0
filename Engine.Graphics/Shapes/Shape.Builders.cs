using System.Runtime.CompilerServices;
using Engine.Core.Maths;

namespace Engine.Graphics.Shapes;

public sealed partial class Shape
{
    private const int MaxDivisions = 4096;

    /// <summary>A rectangle centred on the origin.</summary>
    public static Shape Rectangle(
        float width = 1, float height = 1, Facing facing = Facing.PositiveZ, ShapeOptions? options = null)
    {
        var mesh = new MeshWriter(options);
        var (right, up, normal) = AxesOf(facing);
        AddFace(mesh, Vector3.Zero, right * (Positive(width) / 2), up * (Positive(height) / 2), normal);
        return mesh.Build("rectangle");
    }

    /// <summary>A regular polygon of radius 1, as a fan, with a corner to the right of its centre.</summary>
    public static Shape Polygon(int sides = 3, Facing facing = Facing.PositiveZ, ShapeOptions? options = null)
    {
        Divisions(sides, 3);
        var mesh = new MeshWriter(options);
        var (right, up, normal) = AxesOf(facing);
        mesh.Vertex(Vector3.Zero, normal, 0.5f, 0.5f);
        for (var corner = 0; corner <= sides; corner++)
        {
            var (sin, cos) = float.SinCosPi((mesh.IsMirrored ? -2f : 2f) * corner / sides);
            mesh.Vertex((right * cos) + (up * sin), normal, 0.5f + (cos / 2), 0.5f - (sin / 2));
        }

        return mesh.Build("polygon", Primitive.TriangleFan);
    }

    /// <summary>A cube centred on the origin.</summary>
    public static Shape Box(float size = 1, ShapeOptions? options = null) => Box(new Vector3(size), options);

    /// <summary>A box centred on the origin, with the whole texture on each face.</summary>
    public static Shape Box(Vector3 size, ShapeOptions? options = null)
    {
        var half = new Vector3(Positive(size.X), Positive(size.Y), Positive(size.Z)) / 2;
        var mesh = new MeshWriter(options);
        for (var facing = Facing.PositiveZ; facing <= Facing.NegativeY; facing++)
        {
            var (right, up, normal) = AxesOf(facing);
            AddFace(mesh, normal * half, right * half, up * half, normal);
        }

        return mesh.Build("box");
    }

    /// <summary>A smooth ball centred on the origin.</summary>
    public static Shape Sphere(float diameter = 1, int bands = 16, int sectors = 32, ShapeOptions? options = null) =>
        Ellipsoid(new(diameter), bands, sectors, options: options);

    /// <summary>An ellipsoid centred on the origin, or part of one.</summary>
    /// <param name="size">Its three diameters.</param>
    /// <param name="bands">Divisions from top to bottom.</param>
    /// <param name="sectors">Divisions around the Y axis.</param>
    /// <param name="longitude">The part around Y, counter-clockwise from -Z; 0° to 360° by default.</param>
    /// <param name="latitude">The part from bottom to top; -90° to 90° by default.</param>
    /// <param name="options">What all builders share.</param>
    public static Shape Ellipsoid(
        Vector3 size,
        int bands = 10,
        int sectors = 10,
        (Angle From, Angle To)? longitude = null,
        (Angle From, Angle To)? latitude = null,
        ShapeOptions? options = null)
    {
        size = new(Positive(size.X), Positive(size.Y), Positive(size.Z));
        Divisions(bands, 2);
        Divisions(sectors, 3);
        var (west, east) = longitude ?? (default, Angle.Degrees(360));
        var (south, north) = latitude ?? (Angle.Degrees(-90), Angle.Degrees(90));
        if (!(west.InRadians < east.InRadians &&
            south.InRadians < north.InRadians &&
            south.InDegrees > -90.001f &&
            north.InDegrees < 90.001f))
        {
            throw new ArgumentException(
                $"An ellipsoid cannot span longitude {west} to {east} and latitude {south} to {north}: " +
                $"each must rise, and latitude lies within ±90°.");
        }

        var mesh = new MeshWriter(options);
        for (var band = 0; band <= bands; band++)
        {
            var (height, radius) = MathF.SinCos(float.Lerp(north.InRadians, south.InRadians, (float)band / bands));
            for (var sector = 0; sector <= sectors; sector++)
            {
                var direction = (Around(
                    float.Lerp(west.InRadians, east.InRadians, (float)sector / sectors) / MathF.Tau) * radius) +
                    (Vector3.UnitY * height);
                mesh.Vertex(direction * size / 2, direction / size, (float)sector / sectors, (float)band / bands);
            }
        }

        mesh.Bands(0, bands, sectors);
        return mesh.Build("ellipsoid");
    }

    /// <summary>A cylinder or cone along Y, centred on the origin. An end with no radius has no cap.</summary>
    public static Shape Cylinder(
        float topRadius = 0.5f,
        float bottomRadius = 0.5f,
        float height = 1,
        int sectors = 10,
        int shaftBands = 1,
        int capBands = 1,
        bool hasTopCap = true, bool hasBottomCap = true, ShapeOptions? options = null)
    {
        if (!(topRadius >= 0 && bottomRadius >= 0 && topRadius + bottomRadius is > 0 and < float.PositiveInfinity))
        {
            throw new ArgumentOutOfRangeException(
                nameof(topRadius),
                $"A cylinder cannot have radii {topRadius} and {bottomRadius}: " +
                $"neither may be negative, nor both zero.");
        }

        Divisions(sectors, 3);
        Divisions(shaftBands, 1);
        Divisions(capBands, 1);
        var mesh = new MeshWriter(options);
        var lean = Vector3.UnitY * ((bottomRadius - topRadius) / Positive(height));
        for (var band = 0; band <= shaftBands; band++)
        {
            var down = (float)band / shaftBands;
            for (var sector = 0; sector <= sectors; sector++)
            {
                var outward = Around((float)sector / sectors);
                mesh.Vertex(
                    (outward * float.Lerp(topRadius, bottomRadius, down)) + (Vector3.UnitY * height * (0.5f - down)),
                    outward + lean,
                    (float)sector / sectors,
                    down);
            }
        }

        mesh.Bands(0, shaftBands, sectors);
        AddCap(mesh, hasTopCap ? topRadius : 0, height / 2, capBands, sectors);
        AddCap(mesh, hasBottomCap ? bottomRadius : 0, -height / 2, capBands, sectors);
        return mesh.Build("cylinder");
    }

    private static void AddFace(MeshWriter mesh, Vector3 center, Vector3 right, Vector3 up, Vector3 normal)
    {
        var first = mesh.Count;
        mesh.Vertex(center - right - up, normal, 0, 1);
        mesh.Vertex(center + right - up, normal, 1, 1);
        mesh.Vertex(center + right + up, normal, 1, 0);
        mesh.Vertex(center - right + up, normal, 0, 0);
        mesh.Triangle(first, first + 1, first + 2);
        mesh.Triangle(first, first + 2, first + 3);
    }

    private static void AddCap(MeshWriter mesh, float radius, float y, int bands, int sectors)
    {
        if (radius == 0)
        {
            return;
        }

        // The bottom runs the other way round, so that it too faces out.
        var side = MathF.Sign(y);
        var center = mesh.Count;
        mesh.Vertex(Vector3.UnitY * y, Vector3.UnitY * side, 0.5f, 0.5f);
        for (var band = 1; band <= bands; band++)
        {
            for (var sector = 0; sector <= sectors; sector++)
            {
                var outward = Around((float)side * sector / sectors) * band / bands;
                mesh.Vertex(
                    (outward * radius) + (Vector3.UnitY * y),
                    Vector3.UnitY * side,
                    0.5f + (outward.X / 2),
                    0.5f + (side * outward.Z / 2));
            }
        }

        for (var sector = 1u; sector <= sectors; sector++)
        {
            mesh.Triangle(center, center + sector, center + sector + 1);
        }

        mesh.Bands(center + 1, bands - 1, sectors);
    }

    private static Vector3 Around(float turns)
    {
        var (sin, cos) = float.SinCosPi(2 * turns);
        return new(-sin, 0, -cos);
    }

    private static (Vector3 Right, Vector3 Up, Vector3 Normal) AxesOf(Facing facing) => facing switch
    {
        Facing.PositiveZ => (Vector3.UnitX, Vector3.UnitY, Vector3.UnitZ),
        Facing.NegativeZ => (-Vector3.UnitX, Vector3.UnitY, -Vector3.UnitZ),
        Facing.PositiveX => (-Vector3.UnitZ, Vector3.UnitY, Vector3.UnitX),
        Facing.NegativeX => (Vector3.UnitZ, Vector3.UnitY, -Vector3.UnitX),
        Facing.PositiveY => (Vector3.UnitX, -Vector3.UnitZ, Vector3.UnitY),
        Facing.NegativeY => (Vector3.UnitX, Vector3.UnitZ, -Vector3.UnitY),
        _ => throw new ArgumentOutOfRangeException(nameof(facing), facing, "This is not a direction."),
    };

    private static float Positive(float length, [CallerArgumentExpression(nameof(length))] string name = "") =>
        length > 0 && float.IsFinite(length)
            ? length
            : throw new ArgumentOutOfRangeException(name, length, "A shape's size must be a positive number.");

    private static void Divisions(int count, int least, [CallerArgumentExpression(nameof(count))] string name = "")
    {
        if (count < least || count > MaxDivisions)
        {
            throw new ArgumentOutOfRangeException(
                name, count, $"This shape takes from {least} to {MaxDivisions} {name}.");
        }
    }
}
