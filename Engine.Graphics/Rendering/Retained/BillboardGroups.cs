using System.Runtime.InteropServices;
using Engine.Core.Data;
using Engine.Core.Maths;

namespace Engine.Graphics.Rendering.Retained;

/// <summary>
/// Keeps a billboard that is below another in the tree beside that one on the screen. Its offset from that leader is
/// taken out of the world and put into the plane that faces the camera.
/// </summary>
internal sealed class BillboardGroups(Scene scene)
{
    /// <summary>The offset in the world, and then in the facing plane.</summary>
    public const int Rows = 2;

    public static readonly int OffsetsName = UniformNames.IdOf("uQuadOffsets");

    private readonly ValueTable.Allocator _allocator = new(scene.Values);
    private readonly BitSet _followers = new();
    private readonly BitSet _new = new();
    private SparseColumn<Follower> _byNode = new();

    /// <summary>
    /// The lengths of a billboard's axes. A mirrored one is upside down if its Y points down, and else flipped across.
    /// </summary>
    public static Vector3 ScaleOf(in Matrix4x4 matrix)
    {
        var scale = new Vector3(matrix.X.Length(), matrix.Y.Length(), matrix.Z.Length());
        var normal = Vector3.Cross(matrix.X.AsVector3(), matrix.Y.AsVector3());
        var isMirrored = (scale.Z > 0 ? Vector3.Dot(normal, matrix.Z.AsVector3()) : normal.Z) < 0;
        return !isMirrored ? scale : scale * (matrix.M22 < 0 ? new Vector3(1, -1, 1) : new Vector3(-1, 1, 1));
    }

    /// <summary>None unless the node follows another.</summary>
    public ValueRow RowOf(NodeId node) => _byNode[node].Row;

    /// <summary>Both are zero unless the node follows another.</summary>
    public (Vector3 InWorld, Vector3 Facing) OffsetsOf(NodeId node)
    {
        var row = RowOf(node);
        var rows = MemoryMarshal.Cast<UInt4, Vector4>(scene.Values.Read(row, Rows));
        return row.Exists ? (rows[0].AsVector3(), rows[1].AsVector3()) : default;
    }

    /// <summary>Makes a billboard's bounds reach as far from its node as it can be drawn.</summary>
    public Bounds Widen(NodeId node, in Bounds bounds)
    {
        var reach = _byNode[node].Reach;
        if (reach == 0 || bounds.IsEmpty)
        {
            return bounds;
        }

        var radius = Vector3.Max(Vector3.Abs(bounds.Min), Vector3.Abs(bounds.Max)).Length();
        return new(Vector3.Zero, new(radius + reach, 0, 0));
    }

    /// <summary>Says which node is the highest billboard at or above another; none if there is no such.</summary>
    public void Follow(NodeId node, NodeId leader)
    {
        var row = RowOf(node);
        if (leader != 0 && leader != node)
        {
            _byNode[node] = new(leader, row.Exists ? row : _allocator.Allocate(Rows), _byNode[node].Reach);
            _followers.Add(node);
            _new.Add(node);
        }
        else if (row.Exists)
        {
            _allocator.Free(row, Rows);
            _byNode[node] = default;
            _followers.Remove(node);
        }
    }

    /// <summary>Call before the scene forgets what has moved.</summary>
    public void Update()
    {
        foreach (var node in _followers.Intersect(scene.Transforms.Moved))
        {
            Measure(new(node));
        }

        foreach (var node in _new.Intersect(_followers))
        {
            Measure(new(node));
        }

        _new.Clear();
    }

    private static float Along(Vector3 offset, Vector4 axis, float scale) =>
        scale == 0 ? 0 : Vector3.Dot(offset, axis.AsVector3()) / scale;

    private void Measure(NodeId node)
    {
        var follower = _byNode[node];
        var own = scene.Transforms.Matrices[node].ToMatrix();
        var leader = scene.Transforms.Matrices[follower.Leader].ToMatrix();
        var scale = ScaleOf(leader);
        var inWorld = own.Translation - leader.Translation;
        var facing = new Vector3(
            Along(inWorld, leader.X, scale.X), Along(inWorld, leader.Y, scale.Y), Along(inWorld, leader.Z, scale.Z));
        ReadOnlySpan<Vector4> rows = [new(inWorld, 0), new(facing, 0)];
        scene.Values.WriteIfDifferent(follower.Row, MemoryMarshal.Cast<Vector4, UInt4>(rows));

        var ownScale = Vector3.Abs(ScaleOf(own));
        var reach = (inWorld.Length() + facing.Length()) / Math.Max(Math.Max(ownScale.X, ownScale.Y), ownScale.Z);
        if (float.IsFinite(reach) && (reach > follower.Reach || reach < follower.Reach / 4))
        {
            // With room to spare, so that rounding does not give it new bounds in each frame.
            _byNode[node] = follower with { Reach = 1.25f * reach };
            foreach (var item in scene.Items.At(node))
            {
                scene.NoteNewBounds(item);
            }
        }
    }

    /// <summary>Its reach is in its own units.</summary>
    private readonly record struct Follower(NodeId Leader, ValueRow Row, float Reach);
}
