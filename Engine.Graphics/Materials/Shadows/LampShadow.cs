using Engine.Core.Maths;
using Engine.Graphics.Materials.Lamps;
using Engine.Graphics.Rendering;
using Engine.Graphics.Resources;

namespace Engine.Graphics.Materials.Shadows;

/// <summary>A lamp's tiles in the atlas: one for a cone, or three by two for a cube.</summary>
/// <param name="Lamp">The lamp.</param>
/// <param name="Corner">The top left texel of its tiles.</param>
internal readonly record struct LampShadow(Lamp Lamp, Int2 Corner)
{
    // Tiles see a little more than they need, so that filtering never reads a neighbour.
    private const float BorderTexels = 2;

    // From the lamp's space to each face's, as `lighting_lampShadow` does it: Z, X and Y, then their opposites.
    private static readonly Matrix4x4[] _faces =
    [
        Matrix4x4.Identity,
        Axes(Vector3.UnitY, Vector3.UnitZ, Vector3.UnitX),
        Axes(Vector3.UnitZ, Vector3.UnitX, Vector3.UnitY),
        Axes(-Vector3.UnitX, Vector3.UnitY, -Vector3.UnitZ),
        Axes(-Vector3.UnitY, Vector3.UnitZ, -Vector3.UnitX),
        Axes(-Vector3.UnitZ, Vector3.UnitX, -Vector3.UnitY),
    ];

    public Int2 Size => IsCube ? new(3 * Side, 2 * Side) : new(Side, Side);

    private int Side => Lamp.Settings.ShadowMapSize;

    /// <summary>One map would spread too thin over a cone of more than 60° from its axis.</summary>
    private bool IsCube => Lamp.Settings.Cone is not { Outer: >= 0.499f };

    private float Far => Lamp.Settings.Range;

    private float Near => MathF.Min(Far / 100, 0.1f);

    /// <summary>One over the tangent of half of a tile's angle.</summary>
    private float Zoom
    {
        get
        {
            var cosine = IsCube ? MathF.Sqrt(0.5f) : MathF.Min(Lamp.Settings.Cone!.Value.Outer, 0.9999f);
            return cosine / MathF.Sqrt(1 - (cosine * cosine)) * (1 - (2 * BorderTexels / Side));
        }
    }

    /// <summary>From the world's axes to the lamp's.</summary>
    private Matrix4x4 Turn => IsCube ? Matrix4x4.Identity : SunCascades.LookAlong(Lamp.Direction);

    private Matrix4x4 Projection => Matrix4x4.CreatePerspective(2 * Near / Zoom, 2 * Near / Zoom, Near, Far);

    public void AddViews(RenderTarget atlas, List<ShadowView> views)
    {
        var toLamp = Matrix4x4.CreateTranslation(-Lamp.Position) * Turn;
        for (var face = 0; face < (IsCube ? _faces.Length : 1); face++)
        {
            var area = new PixelRect(Corner.X + (face % 3 * Side), Corner.Y + (face / 3 * Side), Side, Side);
            views.Add(new(atlas, area, toLamp * _faces[face], Projection));
        }
    }

    /// <summary>
    /// The turn, the tiles, and the lens: zoom (negative for a cube), depth terms and the lift off a surface.
    /// </summary>
    public void Write(Span<Vector4> record)
    {
        var projection = Projection;
        record[0] = Quaternion.CreateFromRotationMatrix(Turn).AsVector4();
        record[1] = new(Corner.X, Corner.Y, Side, Side);
        record[2] = new(
            IsCube ? -Zoom : Zoom, -projection.M33 - ShadowAtlas.DepthBias, projection.M43, 3 / (Zoom * Side));
    }

    private static Matrix4x4 Axes(Vector3 x, Vector3 y, Vector3 z) =>
        Matrix4x4.Transpose(Matrix4x4.Create(x.AsVector4(), y.AsVector4(), z.AsVector4(), Vector4.UnitW));
}
