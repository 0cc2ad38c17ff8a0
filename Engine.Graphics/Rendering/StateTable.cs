using System.Runtime.CompilerServices;
using Engine.Core.Maths;
using Engine.Graphics.Devices;

namespace Engine.Graphics.Rendering;

/// <summary>
/// A component that changes drawing state for its entity's subtree. Items left null are inherited. At the root, depth
/// is tested and written, back faces are culled, and nothing blends.
/// </summary>
public record struct StateTable
{
    /// <summary>A <see cref="Scissor"/> that undoes an inherited one.</summary>
    public static PixelRect NoScissor => new(0, 0, int.MaxValue, int.MaxValue);

    /// <summary>How fragments mix with the target.</summary>
    public Blend? Blend { get; set; }

    /// <summary>The colour of the constant blend factors.</summary>
    public Color? BlendColor { get; set; }

    /// <summary>The channels that are written.</summary>
    public ColorChannels? ColorMask { get; set; }

    /// <summary>Which triangles are dropped.</summary>
    public CullMode? Cull { get; set; }

    /// <summary>Which winding is the front, before any mirroring transform swaps it.</summary>
    public FrontFace? FrontFace { get; set; }

    /// <summary>Whether depth is tested. With the test off it is not written either.</summary>
    public bool? DepthTest { get; set; }

    /// <summary>When a fragment passes the depth test.</summary>
    public CompareFunction? DepthFunction { get; set; }

    /// <summary>Whether depth is written.</summary>
    public bool? DepthWrite { get; set; }

    /// <summary>The stored depths, within 0..1, that the near and far planes map to.</summary>
    public (float Near, float Far)? DepthRange
    {
        get;
        set => field = Checked(value, value is null or ( >= 0 and <= 1, >= 0 and <= 1), "both ends lie in 0..1");
    }

    /// <summary>Pushes triangles back by a factor of their slope, plus units of depth precision.</summary>
    public (float Factor, float Units)? PolygonOffset
    {
        get;
        set =>
            field = Checked(
                value, value is not var (factor, units) || float.IsFinite(factor + units), "both numbers are finite");
    }

    /// <summary>The stencil test of front faces, lines and points.</summary>
    public Stencil? FrontStencil { get; set; }

    /// <summary>The stencil test of back faces.</summary>
    public Stencil? BackStencil { get; set; }

    /// <summary>The stencil test of both faces; null when they differ.</summary>
    public Stencil? Stencil
    {
        readonly get => FrontStencil == BackStencil ? FrontStencil : null;
        set => FrontStencil = BackStencil = value;
    }

    /// <summary>The only pixels of the target that are drawn or cleared.</summary>
    public PixelRect? Scissor
    {
        get;
        set => field = Checked(value, value is null or { Width: >= 0, Height: >= 0 }, "its size is not negative");
    }

    /// <summary>The pixels of the target that the view fills, in place of the camera's.</summary>
    public PixelRect? Viewport
    {
        get;
        set => field = Checked(
            value,
            value is null or
            {
                X: >= -16384 and <= 16384,
                Y: >= -16384 and <= 16384,
                Width: >= 0 and <= 16383,
                Height: >= 0 and <= 16383,
            },
            "its size is from 0 to 16383, and its corner within 16384 pixels of the target's");
    }

    /// <summary>The width of lines in pixels, up to <see cref="DeviceCapabilities.MaxLineWidth"/>.</summary>
    public float? LineWidth
    {
        get;
        set => field = Checked(value, value is null or > 0, "it is positive");
    }

    /// <summary>Whether edges are smoothed on a multisampled target.</summary>
    public bool? Multisample { get; set; }

    /// <summary>Whether alpha picks how many samples of a pixel are covered.</summary>
    public bool? AlphaToCoverage { get; set; }

    /// <summary>
    /// Clears colour when drawing reaches the entity. A clear is not inherited, and ignores write masks.
    /// </summary>
    public Color? ClearColor { get; set; }

    /// <summary>Clears depth when drawing reaches the entity.</summary>
    public float? ClearDepth
    {
        get;
        set => field = Checked(value, value is null or (>= 0 and <= 1), "it lies in 0..1");
    }

    /// <summary>Clears the stencil when drawing reaches the entity.</summary>
    public byte? ClearStencil { get; set; }

    internal readonly ClearValues Clears => new(ClearColor, ClearDepth, ClearStencil);

    /// <summary>
    /// What a subtree with this table gets: its items, then those of <paramref name="inherited"/>, and no clears.
    /// </summary>
    internal readonly StateTable Over(in StateTable inherited) => new()
    {
        Blend = Blend ?? inherited.Blend,
        BlendColor = BlendColor ?? inherited.BlendColor,
        ColorMask = ColorMask ?? inherited.ColorMask,
        Cull = Cull ?? inherited.Cull,
        FrontFace = FrontFace ?? inherited.FrontFace,
        DepthTest = DepthTest ?? inherited.DepthTest,
        DepthFunction = DepthFunction ?? inherited.DepthFunction,
        DepthWrite = DepthWrite ?? inherited.DepthWrite,
        DepthRange = DepthRange ?? inherited.DepthRange,
        PolygonOffset = PolygonOffset ?? inherited.PolygonOffset,
        FrontStencil = FrontStencil ?? inherited.FrontStencil,
        BackStencil = BackStencil ?? inherited.BackStencil,
        Scissor = Scissor ?? inherited.Scissor,
        Viewport = Viewport ?? inherited.Viewport,
        LineWidth = LineWidth ?? inherited.LineWidth,
        Multisample = Multisample ?? inherited.Multisample,
        AlphaToCoverage = AlphaToCoverage ?? inherited.AlphaToCoverage,
    };

    private static T Checked<T>(T value, bool isValid, string rule, [CallerMemberName] string item = "") =>
        isValid
            ? value
            : throw new ArgumentOutOfRangeException(
                nameof(value), $"A state table's {item} cannot be {value}: make sure that {rule}.");
}
