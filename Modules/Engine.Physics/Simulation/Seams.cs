using Jitter2.Collision;
using Jitter2.DataStructures;
using Jitter2.LinearMath;

namespace Engine.Physics.Simulation;

/// <summary>
/// A body rests a little inside the floor, so it meets the side of the next piece of floor. This lets a piece of
/// polygons push only through edges that no neighbour covers.
/// </summary>
internal static class Seams
{
    // In metres: how near a contact must be to an edge, and how far outside the edge to look for a neighbour.
    private const float Near = 0.04f;
    private const float Outside = 0.005f;

    /// <summary>
    /// Returns whether the contact counts, and turns its normal, which points out of the piece, to the open edge.
    /// </summary>
    public static bool TryCorrect(Space space, ConvexPart piece, Vector3 point, ref Vector3 normal)
    {
        var pose = PoseOf(piece);
        var local = pose.ToLocal(point).AsVector2();
        var localNormal = Vector3.Transform(normal, Quaternion.Conjugate(pose.Rotation));
        if (MathF.Abs(localNormal.Z) > 0.5f)
        {
            return true;
        }

        var coveredEdges = 0;
        var open = Vector2.Zero;
        for (var i = 0; i < piece.Piece!.Length; i++)
        {
            var edge = Edge.Of(piece, i);
            var nearest = edge.NearestTo(local);
            if (Vector2.Distance(nearest, local) > Near)
            {
                continue;
            }

            if (IsCovered(space, piece, pose.ToWorld(new(nearest + (edge.Normal * Outside), piece.Solid.Origin.Z))))
            {
                coveredEdges++;
            }
            else if (Vector2.Dot(
                edge.Normal, localNormal.AsVector2()) > MathF.Max(0.7f, Vector2.Dot(open, localNormal.AsVector2())))
            {
                open = edge.Normal;
            }
        }

        if (coveredEdges > 0 && open != Vector2.Zero)
        {
            normal = Vector3.Transform(new Vector3(open, 0), pose.Rotation);
        }

        return coveredEdges == 0 || open != Vector2.Zero;
    }

    private static Pose PoseOf(ConvexPart part) => new(part.RigidBody.Data.Position, part.RigidBody.Data.Orientation);

    private static bool IsCovered(Space space, ConvexPart piece, Vector3 point)
    {
        var search = new NeighbourSearch(piece, point);
        space.Solver.DynamicTree.Query(ref search, new JBoundingBox(point, point));
        return search.IsFound;
    }

    private static bool Contains(ConvexPart piece, Vector3 point)
    {
        var local = PoseOf(piece).ToLocal(point).AsVector2();
        for (var i = 0; i < piece.Piece!.Length; i++)
        {
            var edge = Edge.Of(piece, i);
            if (Vector2.Dot(local - edge.Start, edge.Normal) > Outside / 5)
            {
                return false;
            }
        }

        return true;
    }

    private readonly record struct Edge(Vector2 Start, Vector2 Direction, float Length, Vector2 Normal)
    {
        public static Edge Of(ConvexPart part, int index)
        {
            ref readonly var solid = ref part.Solid;
            var corners = part.Piece!;
            var start = (solid.Origin + solid.Stretch(new(corners[index], 0))).AsVector2();
            var along = solid.Stretch(new(corners[(index + 1) % corners.Length] - corners[index], 0)).AsVector2();
            var direction = Vector2.Normalize(along);
            var winding = MathF.CopySign(1, Vector2.Cross(solid.AxisX.AsVector2(), solid.AxisY.AsVector2()));
            return new(start, direction, along.Length(), new Vector2(direction.Y, -direction.X) * winding);
        }

        // It keeps clear of the ends, where what lies outside belongs to the next edge as much.
        public Vector2 NearestTo(Vector2 point)
        {
            var inset = MathF.Min(2 * Outside, Length / 2);
            return Start + (Direction * Math.Clamp(Vector2.Dot(point - Start, Direction), inset, Length - inset));
        }
    }

    private struct NeighbourSearch(ConvexPart piece, Vector3 point) : ISink<IDynamicTreeProxy>
    {
        public bool IsFound { get; private set; }

        public void Add(in IDynamicTreeProxy item)
        {
            if (!IsFound && item != piece && item is ConvexPart { Piece: not null } other
                && IsOneSurface(other.Collider))
            {
                IsFound = Contains(other, point);
            }
        }

        // Only a neighbour that stays in place, and stops all that this piece stops, can stand in for it.
        private readonly bool IsOneSurface(ColliderLink other)
        {
            var own = piece.Collider;
            var moveTogether = other.Body == own.Body
                || (other.Body.Kind == BodyKind.Static && own.Body.Kind == BodyKind.Static);
            return moveTogether
                && !other.Settings.IsTrigger
                && (own.Settings.IsOneWay || !other.Settings.IsOneWay)
                && other.Settings.Layers == own.Settings.Layers
                && other.Settings.CollidesWith == own.Settings.CollidesWith;
        }
    }
}
