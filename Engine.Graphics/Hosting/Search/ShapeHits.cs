using Engine.Core.Data;
using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Rendering;
using Engine.Graphics.Rendering.Retained;
using Engine.Graphics.Shapes;

namespace Engine.Graphics.Hosting.Search;

/// <summary>
/// Tests a ray against the triangles that an item draws: in their present pose, and without culled faces.
/// </summary>
internal sealed class ShapeHits(Scene scene)
{
    private readonly Buffer<Vector3> _posed = new();

    public bool Test(ItemId item, Ray ray, float reach, out ItemHit hit)
    {
        hit = default;
        var batch = scene.Items.BatchOf(item);
        var shape = batch.Shape!;
        var node = scene.Items[item].Node;
        var isPosed = scene.Extents.IsPosed(item);
        var bounds = isPosed ? scene.Extents.BoundsOf(item) : shape.TryMeasure();
        if (bounds is null || !TryInvert(scene.Transforms.Matrices[node].ToMatrix(), out var toLocal))
        {
            return false;
        }

        var local = new Ray(Vector3.Transform(ray.Origin, toLocal), Vector3.TransformNormal(ray.Direction, toLocal));
        if (!local.Hits(bounds.Value, out var distance) ||
            distance > reach ||
            shape.Find("aVertex") is not var (vertices, _))
        {
            return false;
        }

        // Of a shape that was wiped, only its box is known.
        var normal = -local.Direction;
        if (!vertices.Data.IsWiped && shape.Indices is not { Data.IsWiped: true })
        {
            _posed.Clear();
            if (isPosed)
            {
                scene.Poser!.Pose(scene.Hierarchy.Tree.EntityOf(node), shape, _posed);
            }

            distance = FindNearest(local, shape, batch.State.Render.Pipeline, out normal);
        }

        normal = Vector3.Normalize(Vector3.TransformNormal(normal, Matrix4x4.Transpose(toLocal)));
        hit = new(item, distance, normal);
        return distance <= reach && float.IsFinite(distance);
    }

    /// <summary>A shape that is flattened along one axis is still seen, so it is given a little depth.</summary>
    private static bool TryInvert(Matrix4x4 matrix, out Matrix4x4 inverse)
    {
        for (var axis = 0; axis < 3; axis++)
        {
            if (matrix[axis] == Vector4.Zero)
            {
                var normal = Vector3.Cross(matrix[(axis + 1) % 3].AsVector3(), matrix[(axis + 2) % 3].AsVector3());
                matrix[axis] = new(normal * (1e-4f / MathF.Sqrt(normal.Length())), 0);
            }
        }

        return Matrix4x4.Invert(matrix, out inverse);
    }

    private static bool IsCulled(in PipelineState state, Vector3 normal, Vector3 direction)
    {
        var isFront = (Vector3.Dot(normal, direction) < 0) == (state.FrontFace == FrontFace.CounterClockwise);
        return state.Cull != CullMode.None && state.Cull != (isFront ? CullMode.Back : CullMode.Front);
    }

    /// <summary>Infinite if the ray meets no triangle.</summary>
    private float FindNearest(Ray ray, Shape shape, in PipelineState state, out Vector3 normal)
    {
        var (buffer, field) = shape.Find("aVertex")!.Value;
        var bytes = buffer.Data.Read<byte>();
        var posed = _posed.Span;
        var nearest = float.PositiveInfinity;
        normal = default;
        foreach (var corners in shape.Triangles())
        {
            var a = posed.IsEmpty ? buffer.ReadVector(bytes, (int)corners.A, field) : posed[(int)corners.A];
            var b = posed.IsEmpty ? buffer.ReadVector(bytes, (int)corners.B, field) : posed[(int)corners.B];
            var c = posed.IsEmpty ? buffer.ReadVector(bytes, (int)corners.C, field) : posed[(int)corners.C];
            if (ray.Hits(a, b, c, out var distance) &&
                distance < nearest &&
                !IsCulled(state, Vector3.Cross(b - a, c - a), ray.Direction))
            {
                nearest = distance;
                normal = Vector3.Cross(b - a, c - a);
            }
        }

        return nearest;
    }
}
