using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using Engine.Graphics.Rendering.Drawing;
using Engine.Graphics.Resources;

namespace Engine.Graphics.Materials;

/// <summary>
/// A sun's depth picture, fitted round what a camera sees. It covers a sphere and moves by whole texels, so that shadows
/// do not shimmer as the camera moves and turns.
/// </summary>
internal sealed class ShadowMap : IDisposable
{
    // In radii of that sphere: how far towards the sun a caster can be.
    private const float CasterReach = 7;

    private RenderTarget? _target;

    /// <param name="light">The sun.</param>
    /// <param name="towards">The unit vector to it.</param>
    /// <param name="camera">The view that shadows are for.</param>
    /// <param name="toMap">From that view's space to the map's coordinates and depth.</param>
    /// <param name="bias">How far off a surface to look up its shadow, in that view's units.</param>
    public ShadowView Aim(DirectionalLight light, Vector3 towards, View camera, out Matrix4x4 toMap, out float bias)
    {
        Matrix4x4.Invert(camera.ViewMatrix, out var pose);
        var unit = camera.ViewMatrix.X.Length();
        var (center, radius) = SphereAround(camera.Projection, light.ShadowDistance * unit);
        radius *= 1.04f / unit;

        var texel = 2 * radius / light.ShadowMapSize;
        var view = Matrix4x4.CreateLookTo(Vector3.Zero, -towards, MathF.Abs(towards.Y) < 0.99f ? Vector3.UnitY : Vector3.UnitZ);
        view.Translation = -Vector3.Round(Vector3.Transform(center, pose * view) / texel) * texel;
        var projection = Matrix4x4.CreateOrthographic(2 * radius, 2 * radius, -CasterReach * radius, radius);

        // The last offset is two steps of the map's 16 bits.
        toMap = pose * view * projection * Matrix4x4.CreateScale(0.5f, -0.5f, 1) * Matrix4x4.CreateTranslation(0.5f, 0.5f, -2f / ushort.MaxValue);
        bias = texel * unit * (light.HasSoftShadows ? 2.4f : 1.5f);
        return new(TargetOf(light.ShadowMapSize), view, projection);
    }

    public void Dispose()
    {
        _target?.Texture.Dispose();
        _target?.Dispose();
    }

    /// <summary>In view space, round the part of the view that is within a distance of the camera's plane.</summary>
    private static (Vector3 Center, float Radius) SphereAround(Matrix4x4 projection, float distance)
    {
        Matrix4x4.Invert(projection, out var inverse);
        Vector3 Unproject(float x, float y, float z) => Vector4.Transform(new Vector4(x, y, z, 1), inverse) is var point ? point.AsVector3() / point.W : default;

        // An orthographic camera may see behind itself, and a far plane may be at infinity.
        float first = -Unproject(0, 0, 0).Z, last = MathF.Abs(Unproject(0, 0, 1).Z);
        float near = MathF.Max(MathF.Min(first, last), -distance), far = MathF.Min(float.IsNaN(last) ? distance : MathF.Max(first, last), distance);
        Span<Vector3> corners = stackalloc Vector3[8];
        var sum = Vector3.Zero;
        for (var i = 0; i < corners.Length; i++)
        {
            var (x, y) = (((i & 1) * 2) - 1, (i & 2) - 1);
            Vector3 from = Unproject(x, y, 0.1f), along = Unproject(x, y, 0.9f) - from;
            sum += corners[i] = from + (along * ((-(i < 4 ? near : far) - from.Z) / along.Z));
        }

        // The centre lies on the view's axis, as far from the near corners as from the far ones.
        var center = sum / corners.Length;
        float nearSide = (corners[0] - center).AsVector4().AsVector2().LengthSquared(), farSide = (corners[4] - center).AsVector4().AsVector2().LengthSquared();
        center.Z = -MathF.Min(far, ((near + far) / 2) + ((farSide - nearSide) / MathF.Max(2 * (far - near), 1e-20f)));
        var radius = 0f;
        foreach (var corner in corners)
        {
            radius = MathF.Max(radius, Vector3.Distance(corner, center));
        }

        return (center, radius);
    }

    private RenderTarget TargetOf(int size)
    {
        if (_target?.Width != size)
        {
            Dispose();
            var depth = Texture.ForTarget(size, size, PixelFormat.Depth16);
            (depth.Label, depth.Sampler) = ("shadow map", Sampler.LinearClamp with { Compare = CompareFunction.LessOrEqual });
            _target = new([], depth) { BuiltInLabel = "shadow map" };
        }

        return _target;
    }
}
