using System.Runtime.InteropServices;
using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using Engine.Graphics.Rendering;
using Engine.Graphics.Rendering.Extract;
using Engine.Graphics.Rendering.Retained;
using Engine.Graphics.Resources;
using Engine.Graphics.Sprites;

namespace Engine.Graphics.Hosting.Search;

/// <summary>
/// Tests a ray against the quads of a sprite, a panel or a label, placed as the quad shader places them.
/// </summary>
internal sealed class QuadHits(Scene scene)
{
    // Fainter than this, a pixel does not count as shown.
    private const float LeastAlpha = 0.02f;

    public bool Test(ItemId item, in PickView view, float reach, bool includesClearPixels, out ItemHit hit)
    {
        hit = default;
        var id = scene.Items.PartOf(item);
        ref readonly var part = ref scene.Parts[id];
        var look = (QuadLook)part.Kind.Key.Look!;
        var node = scene.Items[item].Node;
        var matrix = scene.Transforms.Matrices[node].ToMatrix();
        var ray = view.Ray;
        var isOnScreen = look.Material.Order == DrawOrder.Overlay;
        if (isOnScreen && !TryMoveToScreen(part, view, ref matrix, out ray))
        {
            return false;
        }

        if (part.Kind.IsBillboard)
        {
            matrix = FaceCamera(node, matrix, view.Pose);
        }

        // Quads lie in XY, so any Z axis serves, and their own may be zero.
        var normal = Vector3.Normalize(Vector3.Cross(matrix.X.AsVector3(), matrix.Y.AsVector3()));
        var isCurved = look.Flags.HasFlag(QuadFlags.HasCorners) && !isOnScreen;
        matrix.Z = isCurved ? matrix.Z : new(normal, 0);
        if (!Matrix4x4.Invert(matrix, out var toLocal))
        {
            return false;
        }

        var origin = Vector3.TransformNormal(ray.Origin - matrix.Translation, toLocal);
        var local = new Ray(origin, Vector3.TransformNormal(ray.Direction, toLocal));
        var distance = FindDistance(part, look, local, includesClearPixels);
        hit = isOnScreen ? new(item, 0, -view.Ray.Direction) : new(item, distance, normal);
        return float.IsFinite(distance) && hit.Distance <= reach;
    }

    private static bool Contains(Vector4 corners, Vector2 point, out Vector2 fractions)
    {
        var first = new Vector2(corners.X, corners.Y);
        fractions = (point - first) / (new Vector2(corners.Z, corners.W) - first);
        return fractions is { X: >= 0 and <= 1, Y: >= 0 and <= 1 };
    }

    /// <summary>A texture whose pixels only the GPU can read counts as solid.</summary>
    private static float AlphaAt(Texture texture, Int2 texel)
    {
        var isReadable = texture is
        {
            Images: [[{ Data.IsWiped: false }], ..],
            StandIn: null,
            Format: { HasAlpha: true, IsCompressed: false },
        };
        return isReadable && texel.X < texture.Width && texel.Y < texture.Height && texel is { X: >= 0, Y: >= 0 }
            ? texture.Images[0][0].GetPixel(texel.X, texel.Y).A
            : 1;
    }

    private static float AlphaOf(in Part part, QuadLook look, UInt4 firstRow, Vector2 fractions)
    {
        // A letter counts as its whole cell, or a label would be hard to hit.
        if (look.Flags.HasFlag(QuadFlags.IsField))
        {
            return (firstRow.Z >> 24) / 255f;
        }

        var texel = QuadRows.TexelAt(firstRow, fractions);
        return QuadRows.AlphaOf(firstRow) *
            (look.Blend == Blend.Opaque ? 1 : AlphaAt(part.Kind.Key.FirstTexture.Texture!, texel));
    }

    /// <summary>After a curved quad's first row come the x, the y and the z of its four corners.</summary>
    private static bool HitsCorners(ReadOnlySpan<Vector4> quad, Ray ray, out float distance)
    {
        Span<Vector3> corners = stackalloc Vector3[4];
        for (var i = 0; i < corners.Length; i++)
        {
            corners[i] = new(quad[1][i], quad[2][i], quad[3][i]);
        }

        return ray.Hits(corners[0], corners[1], corners[2], out distance) ||
            ray.Hits(corners[2], corners[1], corners[3], out distance);
    }

    /// <summary>Infinite if the ray meets no quad where it shows.</summary>
    private float FindDistance(in Part part, QuadLook look, Ray ray, bool includesClearPixels)
    {
        var key = part.Kind.Key;
        var meetsPlane = ray.Hits(new Plane(Vector3.UnitZ, 0), out var toPlane);
        var point = ray.At(toPlane);
        for (var rows = scene.Values.Read(part.Row, part.Rows)[key.HeaderRows..];
            !rows.IsEmpty;
            rows = rows[key.RowsPerRepeat..])
        {
            var quad = MemoryMarshal.Cast<UInt4, Vector4>(rows);
            var distance = toPlane;
            var fractions = Vector2.Zero;
            var isMet = look.Flags.HasFlag(QuadFlags.HasCorners)
                ? HitsCorners(quad, ray, out distance)
                : meetsPlane && Contains(quad[1], new(point.X, point.Y), out fractions);
            if (isMet && (includesClearPixels || AlphaOf(part, look, rows[0], fractions) >= LeastAlpha))
            {
                return distance;
            }
        }

        return float.PositiveInfinity;
    }

    /// <summary>
    /// Flattens the entity's matrix, and gives a ray in the units from its anchor. False for a pick with no pixel.
    /// </summary>
    private bool TryMoveToScreen(in Part part, in PickView view, ref Matrix4x4 matrix, out Ray ray)
    {
        ray = default;
        if (view.Screen is not { } screen)
        {
            return false;
        }

        var style = MemoryMarshal.Cast<UInt4, Vector4>(scene.Values.Read(part.Row, 1))[0];
        var anchor = Vector2.Round(new Vector2(style.Y, style.Z) * screen.Size, MidpointRounding.AwayFromZero);
        var point = (screen.Pixel - anchor) / screen.Scale;
        ray = new(new(point.X, -point.Y, 1e4f), -Vector3.UnitZ);
        matrix.M13 = 0;
        matrix.M23 = 0;
        matrix.M43 = 0;
        return true;
    }

    private Matrix4x4 FaceCamera(NodeId node, in Matrix4x4 matrix, in Matrix4x4 camera)
    {
        var scale = BillboardGroups.ScaleOf(matrix);
        var (inWorld, facing) = scene.Billboards.OffsetsOf(node);
        var turn = Matrix4x4.Create(
            Vector4.Normalize(camera.X), Vector4.Normalize(camera.Y), Vector4.Normalize(camera.Z), Vector4.UnitW);
        var placed = Matrix4x4.CreateScale(scale) * Matrix4x4.CreateTranslation(facing) * turn;
        placed.Translation += matrix.Translation - inWorld;
        return placed;
    }
}
