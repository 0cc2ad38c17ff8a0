using System.Runtime.CompilerServices;
using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using Engine.Graphics.Rendering;
using Engine.Graphics.Resources;
using Engine.Graphics.Shapes;
using Engine.Graphics.Sprites;

namespace Engine.Particles.Drawing;

/// <summary>
/// The materials and shapes that one world's emitters share. A texture that nothing else holds is let go.
/// </summary>
internal sealed class ParticleMaterials
{
    private const int DotSide = 64;

    private readonly ConditionalWeakTable<Texture, Dictionary<(DrawOrder, Blend, Filter), Material>> _byTexture = [];
    private readonly Dictionary<int, Shape> _quads = [];

    public static Texture Dot => field ??= PaintDot();

    public Material For(Texture texture, Placement placement, Blend blend)
    {
        var inWorld = placement == Placement.Billboard ? DrawOrder.BackToFront : DrawOrder.Layered;
        var order = placement.IsOnScreen ? DrawOrder.Overlay : inWorld;
        var known = _byTexture.GetOrCreateValue(texture);
        if (!known.TryGetValue((order, blend, texture.Sampler.MagFilter), out var material))
        {
            material = Create(texture, order, blend);
            known.Add((order, blend, texture.Sampler.MagFilter), material);
        }

        return material;
    }

    /// <summary>
    /// A shape with no attributes and at least this many quads. There are few sizes, so that emitters share them.
    /// </summary>
    public Shape Quads(int count)
    {
        var step = Math.Max(64, (int)BitOperations.RoundUpToPowerOf2((uint)count) / 16);
        count = (count + step - 1) / step * step;
        if (!_quads.TryGetValue(count, out var shape))
        {
            shape = new(Primitive.Triangles, 6 * count) { BuiltInLabel = "particles" };
            _quads.Add(count, shape);
        }

        return shape;
    }

    private static Material Create(Texture texture, DrawOrder order, Blend blend)
    {
        // The shader has multiplied by alpha already.
        var ours = blend.SourceColor == BlendFactor.SourceAlpha ? blend with { SourceColor = BlendFactor.One } : blend;
        var material = new Material(ParticleShader.Program)
        {
            Order = order,
            State = new()
            {
                Blend = ours,
                Cull = CullMode.None,
                DepthWrite = false,
                DepthTest = order == DrawOrder.Overlay ? false : null,
                DepthFunction = CompareFunction.LessOrEqual,
            },
        };
        var isPremultiplied = blend == Blend.Premultiplied;
        var mayHaveFringe = !isPremultiplied && texture != Dot;
        material.Uniforms
            .Set("uParticleTexture", texture)
            .Set("uParticleIsSrgb", texture.Format.IsSrgb)
            .Set("uParticleAddsLight", blend.DestinationColor == BlendFactor.One)
            .Set("uParticleIsPremultiplied", isPremultiplied)
            .Set("uParticleMendsEdges", mayHaveFringe && texture.Sampler.MagFilter == Filter.Linear);
        return material;
    }

    private static Texture PaintDot()
    {
        var image = new Image(DotSide, DotSide);
        for (var y = 0; y < DotSide; y++)
        {
            for (var x = 0; x < DotSide; x++)
            {
                var fromMiddle = (new Vector2(x + 0.5f, y + 0.5f) * 2 / DotSide) - Vector2.One;
                var inside = MathF.Max(0, 1 - fromMiddle.LengthSquared());
                image.SetPixel(x, y, Color.White with { A = inside * inside });
            }
        }

        return new(image, Sampler.LinearClamp, mipmaps: true) { BuiltInLabel = "particle dot" };
    }
}
