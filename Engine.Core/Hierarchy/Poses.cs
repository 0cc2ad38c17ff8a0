using Engine.Core.Ecs;
using Engine.Core.Maths;

namespace Engine.Core.Hierarchy;

/// <summary>Works out where nodes are from the components as they are now, with nothing retained.</summary>
internal static class Poses
{
    /// <summary>
    /// Finds the matrix that applies outside an entity's transform, which it has from a <c>uModelviewMatrix</c>
    /// uniform. Uniforms belong to the graphics library, which sets this when the first such uniform is.
    /// </summary>
    public static Func<Entity, Affine?>? FindOuterMatrix { get; set; }

    public static Affine WorldOf(HierarchySystem hierarchy, int node) => WorldOf(hierarchy, node, isSolid: false);

    /// <summary>
    /// The transform with which an entity would stay where it is under another parent, if there is one.
    /// </summary>
    public static bool TryKeep(HierarchySystem hierarchy, Entity entity, Entity parent, out Transform kept)
    {
        var own = entity.TryGet<Transform>(out var transform) ? transform : Transform.Identity;
        var oldParent = hierarchy.Tree.Links[entity.Id].Parent;
        var outer = FindOuterMatrix?.Invoke(entity) ?? Affine.Identity;
        Matrix4x4 SpaceUnder(int node, bool isSolid) => (WorldOf(hierarchy, node, isSolid) * outer).ToMatrix();

        kept = own;
        if (oldParent == parent.Id)
        {
            return true;
        }

        if (!Matrix4x4.Invert(SpaceUnder(parent.Id, isSolid: true), out var intoNewSpace))
        {
            return false;
        }

        // A scale of zero leaves no direction in a matrix, so those are taken from the same chain without its zeros.
        var world = own.ToMatrix() * SpaceUnder(oldParent, isSolid: false);
        var turned = Matrix4x4.CreateFromQuaternion(own.Rotation);
        var directions = turned * SpaceUnder(oldParent, isSolid: true) * intoNewSpace;
        kept = Split(world * intoNewSpace, directions, own);

        var newSpace = SpaceUnder(parent.Id, isSolid: false);
        return AreAlike(kept.ToMatrix() * newSpace, world, newSpace.Translation.Length());
    }

    /// <summary>For a solid matrix, each scale of zero on the way counts as 1.</summary>
    private static Affine WorldOf(HierarchySystem hierarchy, int node, bool isSolid)
    {
        var tree = hierarchy.Tree;
        var matrix = Affine.Identity;
        for (; node != 0; node = tree.Links[node].Parent)
        {
            var entity = hierarchy.World.EntityAt(tree.EntityOf(node));
            if (entity.TryGet<Transform>(out var own))
            {
                var scale = isSolid ? ZerosToOnes(own.Scale) : own.Scale;
                matrix = Affine.From(own.Position, own.Rotation, scale) * matrix;
            }

            if (FindOuterMatrix?.Invoke(entity) is { } outer)
            {
                matrix = outer * matrix;
            }
        }

        return matrix;
    }

    private static Vector3 ZerosToOnes(Vector3 scale) =>
        Vector3.ConditionalSelect(Vector3.Equals(scale, Vector3.Zero), Vector3.One, scale);

    /// <summary>
    /// Many transforms give one matrix. This picks the one whose signs and axes are most like the old one's.
    /// </summary>
    private static Transform Split(Matrix4x4 matrix, Matrix4x4 directions, in Transform old)
    {
        Span<Vector3> axes = stackalloc Vector3[3];
        var scale = Vector3.Zero;
        for (var i = 0; i < 3; i++)
        {
            var length = matrix[i].AsVector3().Length();
            if (length > 0)
            {
                scale[i] = MathF.CopySign(length, old.Scale[i]);
                axes[i] = matrix[i].AsVector3() / scale[i];
            }
        }

        for (var i = 0; i < 3; i++)
        {
            if (scale[i] == 0)
            {
                axes[i] = AtRightAngles(directions[i].AsVector3(), axes[(i + 1) % 3], axes[(i + 2) % 3]);
            }
        }

        // A rotation cannot mirror, so one scale has to.
        if (Vector3.Dot(Vector3.Cross(axes[0], axes[1]), axes[2]) < 0)
        {
            var flipped = MostReversed(axes, old.Rotation);
            axes[flipped] = -axes[flipped];
            scale[flipped] = -scale[flipped];
        }

        var basis = Matrix4x4.Create(new(axes[0], 0), new(axes[1], 0), new(axes[2], 0), Vector4.UnitW);
        return new(matrix.Translation, Quaternion.Normalize(Quaternion.CreateFromRotationMatrix(basis)), scale);
    }

    /// <summary>The unit vector nearest to a wish at right angles to two others, which may be zero.</summary>
    private static Vector3 AtRightAngles(Vector3 wish, Vector3 first, Vector3 second)
    {
        foreach (var candidate in (ReadOnlySpan<Vector3>)[wish, Vector3.UnitX, Vector3.UnitY, Vector3.UnitZ])
        {
            var rest = candidate - (first * Vector3.Dot(candidate, first)) - (second * Vector3.Dot(candidate, second));
            if (rest.Length() > 1e-3f * candidate.Length())
            {
                return Vector3.Normalize(rest);
            }
        }

        return wish;
    }

    private static int MostReversed(ReadOnlySpan<Vector3> axes, Quaternion oldRotation)
    {
        var oldAxes = Matrix4x4.CreateFromQuaternion(oldRotation);
        var most = 0;
        for (var i = 1; i < 3; i++)
        {
            if (Vector3.Dot(axes[i], oldAxes[i].AsVector3()) < Vector3.Dot(axes[most], oldAxes[most].AsVector3()))
            {
                most = i;
            }
        }

        return most;
    }

    /// <summary>Within rounding, which for positions grows with the distance of the parent. False for NaN.</summary>
    private static bool AreAlike(Matrix4x4 actual, Matrix4x4 wanted, float parentDistance)
    {
        var error = actual - wanted;
        var size = wanted.X.Length() + wanted.Y.Length() + wanted.Z.Length();
        for (var i = 0; i < 3; i++)
        {
            if (!(error[i].Length() <= (1e-3f * wanted[i].Length()) + (1e-6f * size)))
            {
                return false;
            }
        }

        return error.W.Length() <= 1e-3f * (wanted.W.Length() + parentDistance);
    }
}
