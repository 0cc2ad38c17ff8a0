using Engine.Core.Data;
using Engine.Core.Maths;
using Engine.Graphics.Rendering;
using Engine.Graphics.Rendering.Extract;
using Engine.Graphics.Rendering.Retained;
using Engine.Graphics.Rendering.Visibility;
using Engine.Graphics.Shapes;

namespace Engine.Graphics.Hosting;

/// <summary>Finds what a ray meets in one scene. The spatial index names the candidates, so a ray costs what lies along it.</summary>
internal sealed class RayCaster(Scene scene)
{
    // Flat things this close together count as one plane, in which the later drawn is on top.
    private const float SamePlane = 1.00001f;

    private readonly Buffer<int> _candidates = new();

    public bool TryCast(Ray ray, Layers layers, out RayHit hit)
    {
        scene.LookAhead();
        _candidates.Clear();
        scene.Index.Find(new RayRegion(ray), _candidates);
        foreach (var item in scene.Index.Unbounded)
        {
            _candidates.Add(item);
        }

        hit = new(default, default, default, float.PositiveInfinity);
        var nearest = default(ItemId);
        foreach (var candidate in _candidates)
        {
            var item = new ItemId(candidate);
            if (CanBeHit(item, layers) && Hits(item, ray, hit.Distance * SamePlane, out var found) && Beats(item, found, nearest, hit))
            {
                nearest = item;
                hit = found;
            }
        }

        return nearest.Exists;
    }

    private static bool HitsTriangles(Ray ray, Shape shape, out float nearest, out Vector3 normal)
    {
        var (buffer, field) = shape.Find("aVertex")!.Value;
        if (buffer.Data.IsWiped || shape.Indices is { Data.IsWiped: true })
        {
            normal = -ray.Direction;
            return ray.Hits(shape.MeasureBounds(), out nearest);
        }

        nearest = float.PositiveInfinity;
        normal = default;
        var bytes = buffer.Data.Read<byte>();
        foreach (var corners in shape.Triangles())
        {
            var a = buffer.ReadVector(bytes, (int)corners.A, field);
            var b = buffer.ReadVector(bytes, (int)corners.B, field);
            var c = buffer.ReadVector(bytes, (int)corners.C, field);
            if (ray.Hits(a, b, c, out var distance) && distance < nearest)
            {
                nearest = distance;
                normal = Vector3.Cross(b - a, c - a);
            }
        }

        return float.IsFinite(nearest);
    }

    private bool IsQuad(ItemId item) => scene.Items.PartOf(item) is { Exists: true } part && scene.Parts[part].Kind.Has(PartTraits.IsQuad);

    private bool CanBeHit(ItemId item, Layers layers)
    {
        var batch = scene.Items.BatchOf(item);
        return batch is { Shape.Primitive.Traits.HasFaces: true, State.IgnoresCamera: false, Order.Traits.IsInWorld: true } &&
            batch.IsDrawnBy(layers.Mask, isShadow: false) &&
            !scene.Extents.FacesCamera(item);
    }

    private bool Beats(ItemId item, in RayHit hit, ItemId other, in RayHit otherHit)
    {
        if (!other.Exists || hit.Distance * SamePlane < otherHit.Distance || !(IsQuad(item) || IsQuad(other)))
        {
            return hit.Distance < otherHit.Distance;
        }

        if (IsQuad(item) != IsQuad(other))
        {
            return IsQuad(item);
        }

        var byLayer = scene.Items.SortLayerOf(item).CompareTo(scene.Items.SortLayerOf(other));
        return byLayer > 0 || (byLayer == 0 && Rendering.Phases.ItemList.PrecedesInTree(scene, other, item));
    }

    private bool Hits(ItemId item, Ray ray, float limit, out RayHit hit)
    {
        hit = default;
        var shape = scene.Items.BatchOf(item).Shape!;
        var isQuad = IsQuad(item);
        var bounds = isQuad ? scene.Extents.BoundsOf(item) : shape.TryMeasure();
        if (bounds is null || !Matrix4x4.Invert(scene.Transforms.Matrices[scene.Items[item].Node].ToMatrix(), out var toLocal))
        {
            return false;
        }

        var local = new Ray(Vector3.Transform(ray.Origin, toLocal), Vector3.TransformNormal(ray.Direction, toLocal));
        var normal = Vector3.UnitZ;
        if (!local.Hits(bounds.Value, out var distance) || distance > limit)
        {
            return false;
        }

        if (!isQuad && !HitsTriangles(local, shape, out distance, out normal))
        {
            return false;
        }

        normal = Vector3.Normalize(Vector3.TransformNormal(normal, Matrix4x4.Transpose(toLocal)));
        hit = new(scene.EntityOf(item), ray.At(distance), Vector3.Dot(normal, ray.Direction) > 0 ? -normal : normal, distance);
        return distance <= limit;
    }

    private readonly struct RayRegion(Ray ray) : IRegion
    {
        public bool Touches(in Bounds box) => ray.Hits(box, out _);
    }
}
