using Engine.Graphics.Imaging;

namespace Engine.Graphics.Resources;

/// <summary>One layer or cube face of a texture, to draw into.</summary>
/// <param name="Texture">A texture from <see cref="Texture.ForTarget"/>.</param>
/// <param name="Layer">The layer, or the face in the order +X, -X, +Y, -Y, +Z, -Z.</param>
public readonly record struct ColorAttachment(Texture Texture, int Layer = 0)
{
    /// <summary>The mip level, for a texture from <see cref="Texture.ForTargetLevels"/>.</summary>
    public int Level { get; init; }
}

/// <summary>Textures that a camera draws into. Multisampled colour is resolved into them after each camera.</summary>
public sealed class RenderTarget : GraphicsResource
{
    private readonly bool _ownsTexture;

    /// <summary>
    /// A target with one new colour texture, and a depth and stencil buffer unless <paramref name="depth"/> is false.
    /// </summary>
    public RenderTarget(
        int width, int height, PixelFormat format = PixelFormat.Rgba8, bool depth = true, int samples = 1)
        : this([new(Texture.ForTarget(width, height, format))], depth, samples) => _ownsTexture = true;

    /// <summary>
    /// A target over colour textures, one for each fragment output, with a depth and stencil buffer unless
    /// <paramref name="depth"/> is false.
    /// </summary>
    public RenderTarget(IReadOnlyList<ColorAttachment> colors, bool depth = true, int samples = 1)
        : this(colors, null, depth ? PixelFormat.Depth24Stencil8 : null, samples)
    {
    }

    /// <summary>A target whose depth can be sampled afterwards. It may have no colour at all.</summary>
    public RenderTarget(IReadOnlyList<ColorAttachment> colors, Texture depth)
        : this(colors, depth, (depth ?? throw new ArgumentNullException(nameof(depth))).Format, 1)
    {
    }

    /// <summary>A target over colour textures, with a depth or stencil buffer of its own in a chosen format.</summary>
    public RenderTarget(IReadOnlyList<ColorAttachment> colors, PixelFormat depthFormat, int samples)
        : this(colors, null, depthFormat, samples)
    {
        if (!depthFormat.IsDepth)
        {
            throw new ArgumentException($"{depthFormat} is not a depth or stencil format.", nameof(depthFormat));
        }
    }

    private RenderTarget(
        IReadOnlyList<ColorAttachment> colors, Texture? depthTexture, PixelFormat? depthFormat, int samples)
    {
        ArgumentNullException.ThrowIfNull(colors);
        ColorArray = [.. colors];
        DepthTexture = depthTexture;
        DepthFormat = depthFormat;
        Samples = samples;
        var first = (colors.Count > 0 ? colors[0].Texture : depthTexture)
            ?? throw new ArgumentException("A render target needs a colour or depth texture.", nameof(colors));
        (Width, Height, _) = first.SizeOf(colors.Count > 0 ? colors[0].Level : 0);
        if (samples is not (1 or 2 or 4 or 8))
        {
            throw new ArgumentOutOfRangeException(
                nameof(samples), samples, "A render target has 1, 2, 4 or 8 samples.");
        }

        foreach (var color in colors)
        {
            Check(color.Texture, color.Level, asDepth: false);
            color.Texture.CheckImage(color.Layer, color.Level, color.Texture.MipLevels);
        }

        if (colors.Distinct().Count() < colors.Count)
        {
            throw new ArgumentException(
                "A render target cannot have the same image as two of its attachments.", nameof(colors));
        }

        if (depthTexture is not null)
        {
            Check(depthTexture, 0, asDepth: true);
        }
    }

    /// <summary>Its width in pixels.</summary>
    public int Width { get; }

    /// <summary>Its height in pixels.</summary>
    public int Height { get; }

    /// <summary>Samples for each pixel.</summary>
    public int Samples { get; }

    /// <summary>Its colour attachments.</summary>
    public IReadOnlyList<ColorAttachment> Colors => ColorArray;

    /// <summary>The texture of its first colour attachment, or its depth texture if it has none.</summary>
    public Texture Texture => ColorArray.Length > 0 ? ColorArray[0].Texture : DepthTexture!;

    /// <summary>The depth texture that it was given, if any.</summary>
    public Texture? DepthTexture { get; }

    internal ColorAttachment[] ColorArray { get; }

    internal PixelFormat? DepthFormat { get; }

    internal bool DrawsInto(Texture texture)
    {
        foreach (var color in ColorArray)
        {
            if (color.Texture == texture)
            {
                return true;
            }
        }

        return texture == DepthTexture;
    }

    private protected override void OnDisposed()
    {
        if (_ownsTexture)
        {
            Texture.Dispose();
        }
    }

    private void Check(Texture texture, int level, bool asDepth)
    {
        ArgumentNullException.ThrowIfNull(texture);
        var (width, height, _) = texture.SizeOf(level);
        var fault = texture switch
        {
            { Images.Length: > 0 } => "it was made from images; make it with Texture.ForTarget",
            { IsView: true } => "it is a view; draw into the texture that it shows",
            { GeneratesMipmaps: true } when level != 0 =>
                "its mip levels are generated; make it with Texture.ForTargetLevels",
            { Format.IsInteger: true } when Samples > 1 => "integers cannot be multisampled",
            _ when texture.Format.IsDepth != asDepth =>
                $"{texture.Format} is not a {(asDepth ? "depth" : "colour")} format",
            _ when (width, height) != (Width, Height) =>
                $"it is {width}x{height} and the first attachment is {Width}x{Height}",
            _ => null,
        };
        if (fault is not null)
        {
            throw new ArgumentException($"The {texture} cannot be an attachment: {fault}.");
        }
    }
}
