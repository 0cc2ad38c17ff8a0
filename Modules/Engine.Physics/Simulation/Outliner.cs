using Engine.Core.Maths;
using Engine.Graphics.Hosting;
using Jitter2.Collision.Shapes;
using Jitter2.DataStructures;
using Jitter2.Dynamics.Constraints;
using Jitter2.LinearMath;

namespace Engine.Physics.Simulation;

/// <summary>Draws colliders and joints where the solver has them.</summary>
internal struct Outliner(Space space, DebugLines lines) : ISink<JTriangle>
{
    private const int RingSteps = 32;

    private Pose _pose;
    private Color _color;

    public void Draw(JointSet joints)
    {
        foreach (var proxy in space.Solver.DynamicTree.Proxies)
        {
            var collider = Parts.ColliderOf(proxy);
            if (collider.Entity.IsAlive)
            {
                _pose = collider.Body.Current;
                _color = ColorOf(collider);
                DrawPart((RigidBodyShape)proxy);
            }
        }

        _pose = new(Vector3.Zero, Quaternion.Identity);
        _color = Color.Red;
        foreach (var joint in joints.Links)
        {
            if (joint.Constraints is [BallSocket socket, ..])
            {
                Line(socket.Anchor2, socket.Body2.Position);
                lines.Sphere(space.ToUnits(socket.Anchor2), 0.05f * space.UnitsPerMeter, _color);
            }
            else if (joint.Constraints is [DistanceLimit rod])
            {
                Line(rod.Anchor1, rod.Anchor2);
            }
        }
    }

    public readonly void Add(in JTriangle item)
    {
        Line(item.V0, item.V1);
        Line(item.V1, item.V2);
        Line(item.V2, item.V0);
    }

    private static Color ColorOf(ColliderLink collider) => collider switch
    {
        { Settings.IsTrigger: true } => Color.Yellow,
        { Body.Kind: BodyKind.Static } => Color.White,
        { Body.IsCharacter: false, Body.Rigid.IsActive: false } => Color.Blue,
        _ => Color.Green,
    };

    private void DrawPart(RigidBodyShape part)
    {
        if (part is TrianglePart triangle)
        {
            var corners = triangle.Mesh.Vertices;
            var indices = triangle.Mesh.Indices[triangle.Index];
            Add(new(corners[indices.IndexA], corners[indices.IndexB], corners[indices.IndexC]));
            return;
        }

        ref readonly var solid = ref ((ConvexPart)part).Solid;
        var half = solid.Half;
        switch (solid.Kind)
        {
            case ColliderKind.Box:
                DrawPrism(
                    solid, [new(-half.X, -half.Y), new(half.X, -half.Y), new(half.X, half.Y), new(-half.X, half.Y)]);
                break;
            case ColliderKind.Polygons:
                DrawPrism(solid, solid.Outline);
                break;
            case ColliderKind.Hull:
                ShapeHelper.Tessellate(solid, ref this, subdivisions: 3);
                break;
            default:
                DrawRound(solid);
                break;
        }
    }

    private readonly void DrawPrism(in Convex solid, ReadOnlySpan<Vector2> outline)
    {
        var depth = space.Is2D ? Vector3.Zero : solid.AxisZ * solid.Half.Z;
        for (var i = 0; i < outline.Length; i++)
        {
            var from = solid.Origin + solid.Stretch(new(outline[i], 0));
            var to = solid.Origin + solid.Stretch(new(outline[(i + 1) % outline.Length], 0));
            Line(from + depth, to + depth);
            if (!space.Is2D)
            {
                Line(from - depth, to - depth);
                Line(from - depth, from + depth);
            }
        }
    }

    private readonly void DrawRound(in Convex solid)
    {
        DrawRing(solid, solid.AxisX, solid.AxisY, Vector3.Zero);
        if (!space.Is2D)
        {
            DrawRing(solid, solid.AxisZ, solid.AxisY, Vector3.Zero);
            DrawRing(solid, solid.AxisX, solid.AxisZ, solid.AxisY * 1e-3f);
            DrawRing(solid, solid.AxisX, solid.AxisZ, solid.AxisY * -1e-3f);
        }
    }

    // The solid's furthest points as a direction goes round. The lean picks which end of a shaft they are on.
    private readonly void DrawRing(in Convex solid, Vector3 across, Vector3 along, Vector3 lean)
    {
        var last = solid.Furthest(across + lean);
        for (var step = 1; step <= RingSteps; step++)
        {
            var (sin, cos) = MathF.SinCos(step * MathF.Tau / RingSteps);
            var next = solid.Furthest((across * cos) + (along * sin) + lean);
            Line(last, next);
            last = next;
        }
    }

    private readonly void Line(Vector3 from, Vector3 to) =>
        lines.Line(space.ToUnits(_pose.ToWorld(from)), space.ToUnits(_pose.ToWorld(to)), _color);
}
