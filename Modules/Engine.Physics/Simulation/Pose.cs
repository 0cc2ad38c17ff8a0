using Engine.Core.Ecs;
using Engine.Core.Hierarchy;

namespace Engine.Physics.Simulation;

/// <summary>A place with no scale.</summary>
internal readonly record struct Pose(Vector3 Position, Quaternion Rotation)
{
    public Vector3 ToWorld(Vector3 local) => Position + Vector3.Transform(local, Rotation);

    public Vector3 ToLocal(Vector3 point) => Vector3.Transform(point - Position, Quaternion.Conjugate(Rotation));

    /// <summary>Whether the two differ by more than the rounding of a trip through the hierarchy.</summary>
    public bool HasMovedFrom(in Pose other) =>
        Vector3.Distance(Position, other.Position) > 1e-6f * (1 + Position.Length());

    public bool HasTurnedFrom(in Pose other) =>
        MathF.Min((Rotation - other.Rotation).Length(), (Rotation + other.Rotation).Length()) > 1e-6f;
}

/// <summary>
/// An entity's place within an ancestor, or within the world, from transforms as a fixed step sees them.
/// </summary>
/// <param name="Matrix">From its space to the ancestor's.</param>
/// <param name="Rotation">The product of the rotations, which unlike the matrix is not confused by a mirror.</param>
internal readonly record struct Frame(Matrix4x4 Matrix, Quaternion Rotation)
{
    public static Transform TransformOf(Entity entity) =>
        entity.Has<Transform>() ? InterpolatedTransform.TrueTransformOf(entity) : Transform.Identity;

    public static Frame Of(Entity entity, Entity ancestor = default)
    {
        var matrix = Matrix4x4.Identity;
        var rotation = Quaternion.Identity;
        for (var step = entity; step != ancestor && step != Entity.None; step = step.Parent)
        {
            var transform = TransformOf(step);
            Require.Valid(step, transform);
            matrix *= transform.ToMatrix();
            rotation = transform.Rotation * rotation;
        }

        return new(matrix, Quaternion.Normalize(rotation));
    }
}
