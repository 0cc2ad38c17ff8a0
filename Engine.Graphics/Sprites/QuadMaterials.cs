using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Engine.Core.Ecs;
using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Rendering;
using Engine.Graphics.Rendering.Retained;
using Engine.Graphics.Shapes;

namespace Engine.Graphics.Sprites;

/// <summary>One world's materials for quads. They hold no textures, so there are few, and those that blend alike share draws.</summary>
internal sealed class QuadMaterials
{
    private static readonly Shape _corners = new(Primitive.TriangleStrip, 4) { BuiltInLabel = "quad" };

    // For the default blend, by draw order and features.
    private readonly Material?[] _common = new Material?[3 * 8 * 2];
    private readonly Dictionary<(int Kind, Blend Blend), Material> _others = [];

    public Shape Corners { get; } = _corners;

    public static QuadMaterials Of(World world) => world.Service(static _ => new QuadMaterials());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Material For(in QuadStyle style, QuadFeatures features)
    {
        var kind = (((style.Placement.Mode * 8) + (int)features) * 2) + (style.SortLayer is null ? 0 : 1);
        return (style.Blend is null ? _common[kind] : null) ?? Find(kind, style, features);
    }

    private static DrawOrder OrderOf(in QuadStyle style)
    {
        if (style.Placement.IsOnScreen)
        {
            return DrawOrder.Overlay;
        }

        return style.Placement.IsBillboard || style.SortLayer is null ? DrawOrder.BackToFront : DrawOrder.Layered;
    }

    private static Material Create(in QuadStyle style, QuadFeatures features)
    {
        var state = new StateTable
        {
            Blend = style.Blend ?? Blend.Alpha,
            Cull = CullMode.None,
            DepthWrite = false,
            DepthFunction = CompareFunction.LessOrEqual,
        };

        // The offset lets a quad lie on a surface.
        var material = new Material(QuadShader.Program)
        {
            State = style.Placement.IsOnScreen ? state with { DepthTest = false } : state with { PolygonOffset = (-1, -4) },
            Order = OrderOf(style),
            HasNoFront = true,
            Features = (int)features,
        };
        Span<UInt4> plainStyle = stackalloc UInt4[2];
        QuadShader.WriteStyle(plainStyle, style.Placement, QuadFlags.None, default);
        material.Uniforms.SetArray<Vector4>(QuadShader.Style, MemoryMarshal.Cast<UInt4, Vector4>(plainStyle));
        foreach (var sampler in QuadShader.Samplers)
        {
            material.Uniforms.Set(sampler, TextureSet.Unused);
        }

        QuadFog.Prepare(material, style.Blend ?? Blend.Alpha);
        return material;
    }

    private Material Find(int kind, in QuadStyle style, QuadFeatures features)
    {
        if (style.Blend is not { } blend)
        {
            return _common[kind] = Create(style, features);
        }

        ref var known = ref CollectionsMarshal.GetValueRefOrAddDefault(_others, (kind, blend), out _);
        return known ??= Create(style, features);
    }
}
