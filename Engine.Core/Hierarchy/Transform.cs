using Engine.Core.Maths;

namespace Engine.Core.Hierarchy;

/// <summary>
/// A component that places an entity within its parent: scaled, then rotated, then moved. Start from
/// <see cref="Identity"/> or <see cref="At(Vector3)"/>, since <c>default</c> has a scale of zero.
/// </summary>
/// <example><code>
/// var box = world.Create(Shape.Box(), Transform.At(0, 1, -5).Scaled(2));
/// app.OnUpdate(time => box.Get&lt;Transform&gt;().RotateY(time.Delta));
/// </code></example>
public record struct Transform
{
    /// <summary>Its origin, in the parent's space.</summary>
    public Vector3 Position;

    /// <summary>Its rotation, of unit length.</summary>
    public Quaternion Rotation;

    /// <summary>Its scale along its own axes.</summary>
    public Vector3 Scale;

    /// <summary>The transform that changes nothing.</summary>
    public Transform()
        : this(Vector3.Zero, Quaternion.Identity, Vector3.One)
    {
    }

    /// <summary>A transform from its parts.</summary>
    public Transform(Vector3 position, Quaternion rotation, Vector3 scale)
    {
        Position = position;
        Rotation = rotation;
        Scale = scale;
    }

    /// <summary>The transform that changes nothing.</summary>
    public static Transform Identity => new();

    /// <summary>Where its -Z axis points, in the parent's space. Cameras look this way.</summary>
    public readonly Vector3 Forward => Vector3.Transform(-Vector3.UnitZ, Rotation);

    /// <summary>Where its +X axis points, in the parent's space.</summary>
    public readonly Vector3 Right => Vector3.Transform(Vector3.UnitX, Rotation);

    /// <summary>Where its +Y axis points, in the parent's space.</summary>
    public readonly Vector3 Up => Vector3.Transform(Vector3.UnitY, Rotation);

    /// <summary>A position with no rotation or scale.</summary>
    public static Transform At(Vector3 position) => new(position, Quaternion.Identity, Vector3.One);

    /// <summary>A position with no rotation or scale.</summary>
    public static Transform At(float x, float y, float z = 0) => At(new Vector3(x, y, z));

    /// <summary>
    /// Stands at <paramref name="eye"/>, facing <paramref name="target"/>. <paramref name="up"/> is +Y by default, or
    /// -Z when looking straight down and +Z straight up.
    /// </summary>
    public static Transform LookAt(Vector3 eye, Vector3 target, Vector3? up = null)
    {
        var forward = Vector3.Normalize(target - eye);
        var upward = up ?? (forward.X == 0 && forward.Z == 0 ? new(0, 0, forward.Y) : Vector3.UnitY);
        if (!(Vector3.Cross(forward, upward).LengthSquared() > 0))
        {
            throw new ArgumentException(
                $"Cannot look from {eye} at {target} with {upward} up: the points must differ, " +
                "and up must not lie along the line between them.");
        }

        var rotation = Quaternion.CreateFromRotationMatrix(Matrix4x4.CreateWorld(default, forward, upward));
        return new(eye, Quaternion.Normalize(rotation), Vector3.One);
    }

    /// <summary>Splits a matrix into a transform. One that shears or projects cannot be split.</summary>
    public static bool TryFromMatrix(Matrix4x4 matrix, out Transform transform)
    {
        var isSplit = Matrix4x4.Decompose(matrix, out var scale, out var rotation, out var position);
        transform = new(position, Quaternion.Normalize(rotation), scale);
        var error = transform.ToMatrix() - matrix;
        var tolerance = Vector3.Abs(scale) * 1e-3f;
        var axisErrors = new Vector3(error.X.Length(), error.Y.Length(), error.Z.Length());
        return isSplit && Vector3.LessThanOrEqualAll(axisErrors, tolerance) && MathF.Abs(error.M44) < 1e-5f;
    }

    /// <summary>This transform, larger by a factor.</summary>
    public readonly Transform Scaled(float factor) => this with { Scale = Scale * factor };

    /// <summary>This transform, larger by a factor along each of its axes.</summary>
    public readonly Transform Scaled(float x, float y, float z) => this with { Scale = Scale * new Vector3(x, y, z) };

    /// <summary>This transform, turned about an axis of the parent's space through its own origin.</summary>
    public readonly Transform Rotated(Vector3 axis, Angle angle)
    {
        if (!(axis.LengthSquared() > 0))
        {
            throw new ArgumentException($"Cannot turn about {axis}: an axis needs a length.", nameof(axis));
        }

        var turn = Quaternion.CreateFromAxisAngle(Vector3.Normalize(axis), angle.InRadians);
        return this with { Rotation = Quaternion.Normalize(turn * Rotation) };
    }

    /// <summary>Turns it about the parent's X axis.</summary>
    public void RotateX(float radians) => this = Rotated(Vector3.UnitX, Angle.Radians(radians));

    /// <summary>Turns it about the parent's Y axis.</summary>
    public void RotateY(float radians) => this = Rotated(Vector3.UnitY, Angle.Radians(radians));

    /// <summary>Turns it about the parent's Z axis.</summary>
    public void RotateZ(float radians) => this = Rotated(Vector3.UnitZ, Angle.Radians(radians));

    /// <summary>The matrix from its space to its parent's.</summary>
    public readonly Matrix4x4 ToMatrix() => Affine.From(Position, Rotation, Scale).ToMatrix();

    /// <inheritdoc/>
    public override readonly string ToString() => $"position {Position}, rotation {Rotation}, scale {Scale}";
}
