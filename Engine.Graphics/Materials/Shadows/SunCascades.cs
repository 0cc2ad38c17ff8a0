using Engine.Core.Maths;
using Engine.Graphics.Rendering;
using Engine.Graphics.Resources;

namespace Engine.Graphics.Materials.Shadows;

/// <summary>
/// A sun's tiles, at the top left of the atlas, each fitted round a slice of what a camera sees. A tile covers a sphere
/// and moves by whole texels, so that shadows do not shimmer as the camera moves and turns.
/// </summary>
internal static class SunCascades
{
    // In radii of the last sphere: how far towards the sun a caster can be.
    private const float CasterReach = 7;

    // The shader fades shadows out over this outer part of a tile.
    private const float Margin = 1.045f;

    // Each cascade ends this many times as far away as the one before.
    private const float Growth = 3;

    public static Int2 SizeOf(DirectionalLight sun) =>
        new(SideOf(sun) * Math.Min(sun.ShadowCascades, 2), SideOf(sun) * ((sun.ShadowCascades + 1) / 2));

    public static Matrix4x4 LookAlong(Vector3 direction) =>
        Matrix4x4.CreateLookTo(Vector3.Zero, direction, MathF.Abs(direction.Y) < 0.99f ? Vector3.UnitY : Vector3.UnitZ);

    /// <summary>Adds a view for each cascade, and sets the uniforms that <c>sunShadow</c> reads.</summary>
    public static void Aim(
        DirectionalLight sun, Vector3 towards, in Eye eye,
        RenderTarget atlas, List<ShadowView> views, Uniforms uniforms)
    {
        Matrix4x4.Invert(eye.Projection, out var unproject);
        var (near, far) = DepthsOf(unproject, sun.ShadowDistance * eye.Unit);
        var turn = LookAlong(-towards);
        var toSun = eye.ToWorldAxes() * turn;
        var eyeFromSun = Vector3.Transform(eye.Position, turn);
        var side = SideOf(sun);

        // Depths are measured alike in all cascades, from the eye, and cover the whole distance.
        var whole = SphereAround(unproject, near, far);
        var wholeRadius = whole.Radius * Margin / eye.Unit;
        var depthStep = (CasterReach + 1) * wholeRadius / 256;
        var middleDepth =
            MathF.Round((Vector3.Transform(whole.Center, toSun).Z + eyeFromSun.Z) / depthStep) * depthStep;
        var depths = Matrix4x4.CreateOrthographic(2, 2, -CasterReach * wholeRadius, wholeRadius + depthStep);

        var cascades = default(Matrix4x4);
        var tiles = new Matrix4x4 { X = new(float.MaxValue) };
        var start = near;
        for (var i = 0; i < sun.ShadowCascades; i++)
        {
            var end = EndOf(i, sun.ShadowCascades, near, far, eye.IsPerspective);
            var (center, radius) = SphereAround(unproject, start, end);
            radius *= Margin / eye.Unit;
            var texel = 2 * radius / side;
            var middle = Vector3.Round((Vector3.Transform(center, toSun) + eyeFromSun) / texel) * texel;
            var view = turn with { Translation = -(middle with { Z = middleDepth }) };
            var area = new PixelRect(i % 2 * side, i / 2 * side, side, side);
            views.Add(new(atlas, area, view, depths with { M11 = 1 / radius, M22 = 1 / radius }));

            var offset = (eyeFromSun - middle) / radius;
            cascades[i] = new(offset.X, offset.Y, 1 / radius, texel * eye.Unit * (sun.HasSoftShadows ? 2.4f : 1.5f));
            tiles[0, i] = start;
            start = end;
        }

        tiles.Y = new(side / 2f / atlas.Width, side / 2f / atlas.Height, 2f / side, 0);
        var toDepth = (toSun with { M43 = eyeFromSun.Z - middleDepth }) * depths;
        toDepth.M43 -= ShadowAtlas.DepthBias;
        uniforms.Set("uShadowMatrix", toDepth).Set("uCascades", cascades).Set("uCascadeTiles", tiles);
    }

    private static int SideOf(DirectionalLight sun) =>
        sun.ShadowCascades == 1 ? sun.ShadowMapSize : Math.Min(sun.ShadowMapSize, 4096);

    private static float EndOf(int cascade, int count, float near, float far, bool isPerspective) =>
        float.Lerp(near, far, isPerspective ? MathF.Pow(Growth, cascade + 1 - count) : (cascade + 1f) / count);

    /// <summary>The depths that a camera sees within a distance. It may see behind itself, or to infinity.</summary>
    private static (float Near, float Far) DepthsOf(in Matrix4x4 unproject, float distance)
    {
        var first = -Unproject(unproject, 0, 0, 0).Z;
        var last = MathF.Abs(Unproject(unproject, 0, 0, 1).Z);
        var near = MathF.Max(MathF.Min(first, last), -distance);
        return (near, float.IsNaN(last) ? distance : MathF.Min(MathF.Max(first, last), distance));
    }

    private static Vector3 Unproject(in Matrix4x4 unproject, float x, float y, float z)
    {
        var point = Vector4.Transform(new Vector4(x, y, z, 1), unproject);
        return point.AsVector3() / point.W;
    }

    /// <summary>In view space, round the part of the view between two depths.</summary>
    private static (Vector3 Center, float Radius) SphereAround(in Matrix4x4 unproject, float near, float far)
    {
        Span<Vector3> corners = stackalloc Vector3[8];
        var sum = Vector3.Zero;
        for (var i = 0; i < corners.Length; i++)
        {
            var x = ((i & 1) * 2) - 1;
            var y = (i & 2) - 1;
            var from = Unproject(unproject, x, y, 0.1f);
            var along = Unproject(unproject, x, y, 0.9f) - from;
            var depth = i < 4 ? near : far;
            corners[i] = from + (along * ((-depth - from.Z) / along.Z));
            sum += corners[i];
        }

        // The centre lies on the view's axis, as far from the near corners as from the far ones.
        var center = sum / corners.Length;
        var nearSide = (corners[0] - center).AsVector4().AsVector2().LengthSquared();
        var farSide = (corners[4] - center).AsVector4().AsVector2().LengthSquared();
        center.Z = -MathF.Min(far, ((near + far) / 2) + ((farSide - nearSide) / MathF.Max(2 * (far - near), 1e-20f)));
        var radius = 0f;
        foreach (var corner in corners)
        {
            radius = MathF.Max(radius, Vector3.Distance(corner, center));
        }

        return (center, radius);
    }
}
