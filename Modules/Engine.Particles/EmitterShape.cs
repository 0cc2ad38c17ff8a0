using Engine.Particles.Simulation;

namespace Engine.Particles;

/// <summary>Where particles are born, evenly, about their emitter's entity. The default is a point.</summary>
public readonly record struct EmitterShape
{
    private readonly Form _form;

    // A box's sides; or the outer and inner radii.
    private readonly Vector3 _size;

    private EmitterShape(Form form, Vector3 size)
    {
        _form = form;
        _size = size;
    }

    private enum Form
    {
        Box,
        Circle,
        Disc,
        Sphere,
    }

    /// <summary>At the entity.</summary>
    public static EmitterShape Point => default;

    /// <summary>Within a box. Sides of 0 make it a rectangle or a line.</summary>
    public static EmitterShape Box(float width, float height, float depth = 0) =>
        new(Form.Box, Check.Finite(new Vector3(width, height, depth)));

    /// <summary>Within a circle in the XY plane, for 2D. An inner radius makes it a ring.</summary>
    public static EmitterShape Circle(float radius, float innerRadius = 0) => Round(Form.Circle, radius, innerRadius);

    /// <summary>Within a circle in the XZ plane, as on the ground. An inner radius makes it a ring.</summary>
    public static EmitterShape Disc(float radius, float innerRadius = 0) => Round(Form.Disc, radius, innerRadius);

    /// <summary>Within a ball. An inner radius makes it a shell.</summary>
    public static EmitterShape Sphere(float radius, float innerRadius = 0) => Round(Form.Sphere, radius, innerRadius);

    /// <inheritdoc/>
    public override string ToString() => _size == default ? "Point" : $"{_form} {_size}";

    /// <summary>For one that was read from a save.</summary>
    internal EmitterShape Checked() =>
        _form == Form.Box ? Box(_size.X, _size.Y, _size.Z) : Round(_form, _size.X, _size.Y);

    internal Vector3 Pick(ref RandomSequence random)
    {
        if (_form == Form.Box)
        {
            return _size * (new Vector3(random.Next(), random.Next(), random.Next()) - new Vector3(0.5f));
        }

        var outer = _size.X;
        var inner = _size.Y;
        if (_form == Form.Sphere)
        {
            var cubed = float.Lerp(inner * inner * inner, outer * outer * outer, random.Next());
            return random.NextInCone(Vector3.UnitY, -1) * MathF.Cbrt(cubed);
        }

        var radius = MathF.Sqrt(float.Lerp(inner * inner, outer * outer, random.Next()));
        var (sin, cos) = MathF.SinCos(random.Next() * MathF.Tau);
        return radius * (_form == Form.Circle ? new Vector3(cos, sin, 0) : new Vector3(cos, 0, sin));
    }

    private static EmitterShape Round(Form form, float radius, float innerRadius)
    {
        if (!(innerRadius >= 0 && innerRadius <= radius && radius < 1e12f))
        {
            throw Check.Refuse(
                "radius", $"{radius} with an inner radius of {innerRadius}", "finite, with 0 ≤ inner ≤ outer");
        }

        return new(form, new(radius, innerRadius, 0));
    }
}
