using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Engine.Core.Ecs;
using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Rendering;
using Engine.Graphics.Rendering.Retained;
using Engine.Graphics.Shaders;
using Engine.Graphics.Shapes;

namespace Engine.Graphics.Sprites;

/// <summary>A material for quads, with what it was made for.</summary>
/// <param name="Kind">All but the blend that tells it from the others, as bits.</param>
/// <param name="Mode">That of its placement.</param>
/// <param name="Blend">The blend that was asked for.</param>
/// <param name="Flags">What its shader is told.</param>
/// <param name="Material">The material.</param>
internal sealed record QuadLook(int Kind, int Mode, Blend? Blend, QuadFlags Flags, Material Material)
{
    // On the screen a sprite has rows for its anchor, and an opaque one changes its material as it fades.
    private readonly bool _isSimple = Material.Order != DrawOrder.Overlay && Blend != Devices.Blend.Opaque;
    private readonly bool _hasBlend = Blend is not null;

    /// <summary>
    /// Whether a sprite that had it, and has the same texture now, needs no other and no more rows than one quad's.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Suits(in Sprite sprite) =>
        _isSimple &&
        sprite.Placement.Mode == Mode &&
        sprite.HasBlend == _hasBlend &&
        (!_hasBlend || sprite.Blend == Blend);
}

/// <summary>
/// One world's materials for quads. They hold no textures, so there are few, and those that blend alike share draws.
/// </summary>
internal sealed class QuadMaterials
{
    private readonly Dictionary<(int Kind, Blend? Blend), QuadLook> _all = [];
    private readonly QuadLook?[] _recent = new QuadLook?[61];

    public static Shape Corners { get; } = new(Primitive.TriangleStrip, 4) { BuiltInLabel = "quad" };

    public static QuadMaterials Of(World world) => world.Service(static _ => new QuadMaterials());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public QuadLook For(in QuadStyle style, QuadFeatures features, QuadFlags flags)
    {
        var kind = ((((int)flags | style.Placement.Mode) * 8) + (int)features) * 2;
        kind += style.SortLayer is null ? 0 : 1;
        ref var recent = ref _recent[kind % 61];
        if (recent is null || recent.Kind != kind || recent.Blend != style.Blend)
        {
            recent = Find(kind, style, features, flags);
        }

        return recent;
    }

    private static DrawOrder OrderOf(in QuadStyle style)
    {
        if (style.Placement.IsOnScreen)
        {
            return DrawOrder.Overlay;
        }

        return style.Placement.IsBillboard || style.SortLayer is null ? DrawOrder.BackToFront : DrawOrder.Layered;
    }

    /// <summary>
    /// A blend that does not weigh colour by alpha fades as the colour nears the one that leaves the target alone.
    /// </summary>
    private static QuadFlags FadeOf(Blend blend) => blend switch
    {
        { ColorEquation: BlendEquation.Min } => QuadFlags.FadesToWhite,
        { ColorEquation: BlendEquation.Max } => QuadFlags.FadesToBlack,
        { SourceColor: BlendFactor.SourceAlpha } => QuadFlags.None,
        { SourceColor: BlendFactor.One, DestinationColor: BlendFactor.Zero } => QuadFlags.None,
        { SourceColor: BlendFactor.DestinationColor, DestinationColor: BlendFactor.SourceColor } =>
            QuadFlags.FadesToGray,
        { SourceColor: BlendFactor.DestinationColor, DestinationColor: BlendFactor.Zero } => QuadFlags.FadesToWhite,
        { SourceColor: BlendFactor.Zero, DestinationColor: BlendFactor.SourceColor } => QuadFlags.FadesToWhite,
        _ => QuadFlags.FadesToBlack,
    };

    private static int FeaturesOf(QuadFeatures features, QuadFlags flags, Blend blend)
    {
        const QuadFlags Rare = QuadFlags.FadesToWhite | QuadFlags.IgnoresAlpha | QuadFlags.HasMipmaps;
        var isWeighedByAlpha = blend.SourceColor == BlendFactor.SourceAlpha && !flags.HasFlag(QuadFlags.IgnoresAlpha);
        var bits = (int)(features | ((flags & Rare) != 0 ? QuadFeatures.Extras : 0));
        return bits | (isWeighedByAlpha && features == QuadFeatures.Pictures ? VariantKey.PremultipliesPictures : 0);
    }

    private static Material Create(in QuadStyle style, Blend blend, QuadFeatures features, QuadFlags flags)
    {
        var state = new StateTable
        {
            Blend = blend,
            Cull = CullMode.None,
            DepthWrite = false,
            DepthFunction = CompareFunction.LessOrEqual,
        };

        // The offset lets a quad lie on a surface.
        var material = new Material(QuadShader.Program)
        {
            State = style.Placement.IsOnScreen
                ? state with { DepthTest = false }
                : state with { PolygonOffset = (-1, -4) },
            Order = OrderOf(style),
            HasNoFront = true,
            Features = FeaturesOf(features, flags, blend),
        };
        Span<UInt4> plainStyle = stackalloc UInt4[2];
        QuadShader.WriteStyle(plainStyle, style.Placement, flags, default);
        material.Uniforms.SetArray<Vector4>(QuadShader.Style, MemoryMarshal.Cast<UInt4, Vector4>(plainStyle));
        foreach (var sampler in QuadShader.Samplers)
        {
            material.Uniforms.Set(sampler, TextureSet.Unused);
        }

        QuadFog.Prepare(material, blend);
        return material;
    }

    private QuadLook Find(int kind, in QuadStyle style, QuadFeatures features, QuadFlags flags)
    {
        if (_all.TryGetValue((kind, style.Blend), out var look))
        {
            return look;
        }

        var blend = flags.HasFlag(QuadFlags.IgnoresAlpha) ? Blend.Alpha : style.Blend ?? Blend.Alpha;
        flags |= features == QuadFeatures.Pictures ? FadeOf(blend) : 0;
        look = new(kind, style.Placement.Mode, style.Blend, flags, Create(style, blend, features, flags));
        _all[(kind, style.Blend)] = look;
        return look;
    }
}
