using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;

namespace Engine.Graphics.Resources;

/// <summary>
/// Images that shaders sample; coordinates start at the top left. It shares the images that it is given, and uploads
/// whatever changes in them. A format that a device lacks is converted for it.
/// </summary>
public sealed partial class Texture : GraphicsResource
{
    private Sampler _sampler;

    /// <summary>
    /// A 2D texture. With <paramref name="mipmaps"/>, smaller levels are generated and kept up to date.
    /// </summary>
    public Texture(Image image, Sampler sampler = default, bool mipmaps = false)
        : this(TextureKind.Flat, [image], sampler, mipmaps)
    {
    }

    /// <summary>A texture from its layers, faces or slices.</summary>
    public Texture(TextureKind kind, IReadOnlyList<Image> layers, Sampler sampler = default, bool mipmaps = false)
        : this(kind, [layers], sampler)
    {
        if (mipmaps && (Format.IsDepth || Format.IsInteger || Format.IsAstc))
        {
            throw new ArgumentException($"A {Format} texture cannot have mipmaps generated.", nameof(mipmaps));
        }

        GeneratesMipmaps = mipmaps;
    }

    /// <summary>
    /// A texture from its mip levels, largest first, each a list of layers, faces or slices. The chain may stop early.
    /// </summary>
    public Texture(TextureKind kind, IReadOnlyList<IReadOnlyList<Image>> levels, Sampler sampler = default)
    {
        ArgumentNullException.ThrowIfNull(levels);
        Images = [.. levels.Select(level => level?.ToArray() ?? [])];
        if (Images is not [[{ } first, ..] top, ..])
        {
            throw new ArgumentException("A texture needs at least one image.", nameof(levels));
        }

        Kind = kind;
        Format = first.Format;
        Width = first.Width;
        Height = first.Height;
        Layers = top.Length;
        Sampler = sampler;
        CheckSize();
        CheckLevels();
    }

    private Texture(TextureKind kind, PixelFormat format, int width, int height, int layers)
    {
        Kind = kind;
        Format = format;
        Width = width;
        Height = height;
        Layers = layers;
        Images = [];
        CheckSize();
    }

    /// <summary>The arrangement of its images.</summary>
    public TextureKind Kind { get; }

    /// <summary>How its texels are stored.</summary>
    public PixelFormat Format { get; private set; }

    /// <summary>The width of its largest level.</summary>
    public int Width { get; private set; }

    /// <summary>The height of its largest level.</summary>
    public int Height { get; private set; }

    /// <summary>Its layers, faces or slices; 1 for a 2D texture.</summary>
    public int Layers { get; private set; }

    /// <summary>The number of mip levels.</summary>
    public int MipLevels => GeneratesMipmaps ? FullChain : Math.Max(DeviceLevels, Images.Length);

    /// <summary>How it is read. An integer format is never filtered, whatever this says.</summary>
    public Sampler Sampler
    {
        get => _sampler;
        set
        {
            var isValid = Enum.IsDefined(value.MinFilter) &&
                Enum.IsDefined(value.MagFilter) &&
                Enum.IsDefined(value.MipFilter) &&
                Enum.IsDefined(value.WrapU) &&
                Enum.IsDefined(value.WrapV) &&
                Enum.IsDefined(value.WrapW) &&
                Enum.IsDefined(value.Compare ?? default) &&
                float.IsFinite(value.MaxAnisotropy) && value.MinLod <= (value.MaxLod ?? float.MaxValue);
            if (!isValid)
            {
                throw new ArgumentException(
                    $"The {this} cannot use {value}: check its modes, and that MinLod is at most MaxLod.",
                    nameof(value));
            }

            if (value.Compare is not null && !Format.IsDepth)
            {
                throw new ArgumentException(
                    $"The {this} is {Format}, and only depth textures can compare.", nameof(value));
            }

            if (value != _sampler)
            {
                _sampler = value;
                NoteEdit();
            }
        }
    }

    /// <summary>By level, then layer. Empty when only the GPU holds the texels.</summary>
    internal Image[][] Images { get; private set; }

    internal bool GeneratesMipmaps { get; private set; }

    /// <summary>The mip levels of a texture with no images, unless they are generated.</summary>
    private int DeviceLevels { get; set; } = 1;

    private int FullChain => int.Log2(Math.Max(Math.Max(Width, Height), Kind == TextureKind.Volume ? Layers : 1)) + 1;

    /// <summary>
    /// A texture for a <see cref="RenderTarget"/> to draw into. It starts as transparent black, or at the far depth,
    /// and clamps at its edges. A cube has 6 layers whatever is passed.
    /// </summary>
    public static Texture ForTarget(
        int width,
        int height,
        PixelFormat format = PixelFormat.Rgba8,
        TextureKind kind = TextureKind.Flat,
        int layers = 1,
        bool mipmaps = false)
    {
        var fault = format switch
        {
            { IsCompressed: true } => $"{format} is compressed",
            _ when kind == TextureKind.Volume => "it is a volume; use an array",
            { IsDepth: true } when mipmaps => "depth has no mipmaps",
            { IsDepth: true } when kind != TextureKind.Flat => "a depth texture must be 2D",
            { IsInteger: true } when mipmaps => "integers cannot be filtered into mipmaps",
            _ => null,
        };
        if (fault is not null)
        {
            throw new ArgumentException($"This texture cannot be drawn into: {fault}.");
        }

        return new(kind, format, width, height, kind == TextureKind.Cube ? 6 : layers)
        {
            GeneratesMipmaps = mipmaps,
            Sampler = format.IsDepth ? Sampler.NearestClamp : Sampler.LinearClamp,
        };
    }

    /// <summary>
    /// As <see cref="ForTarget"/>, with mip levels that are not generated: draw into each through
    /// <see cref="ColorAttachment.Level"/>.
    /// </summary>
    public static Texture ForTargetLevels(
        int width, int height, int levels, PixelFormat format = PixelFormat.Rgba8, TextureKind kind = TextureKind.Flat,
        int layers = 1)
    {
        var texture = ForTarget(width, height, format, kind, layers);
        texture.SetDeviceLevels(levels);
        return texture;
    }

    internal (int Width, int Height, int Layers) SizeOf(int level) =>
        (Math.Max(1, Width >> level), Math.Max(1, Height >> level),
            Kind == TextureKind.Volume ? Math.Max(1, Layers >> level) : Layers);

    internal void CheckImage(int layer, int level, int levels)
    {
        if ((uint)level >= levels || (uint)layer >= SizeOf(level).Layers)
        {
            throw new ArgumentOutOfRangeException(
                nameof(layer),
                $"The {this} has no layer {layer} at level {level}: " +
                $"it has {Layers} layers and {levels} such levels, counted from 0.");
        }
    }

    private protected override void WatchParts()
    {
        foreach (var image in Images.SelectMany(level => level))
        {
            image.Data.Watch(this);
        }
    }

    private void SetDeviceLevels(int levels)
    {
        var most = Format.IsDepth ? 1 : FullChain;
        if (levels < 1 || levels > most)
        {
            throw new ArgumentOutOfRangeException(
                nameof(levels), levels, $"A {Width}x{Height} {Format} texture has 1 to {most} mip levels.");
        }

        DeviceLevels = levels;
    }

    private void CheckSize()
    {
        _ = Format.BlockBytes;
        var fault = Kind switch
        {
            _ when !Enum.IsDefined(Kind) => "there is no such kind",
            _ when Width < 1 || Height < 1 || Layers < 1 => "every size must be at least 1",
            TextureKind.Flat when Layers != 1 => "it has one layer; use an array",
            TextureKind.Cube when Layers != 6 || Width != Height => "it has six square faces",
            _ => null,
        };
        if (fault is not null)
        {
            throw new ArgumentException($"A {Kind} texture cannot be {Width}x{Height} with {Layers} layers: {fault}.");
        }
    }

    private void CheckLevels()
    {
        if (Format.IsDeviceOnly || (Format.IsDepth && (Kind != TextureKind.Flat || Images.Length > 1)))
        {
            throw new ArgumentException(
                $"A {Kind} texture cannot be made from these {Format} images. " +
                $"Depth is one 2D image, of Depth16 or Depth32Float.");
        }

        for (var level = 0; level < Images.Length; level++)
        {
            var (width, height, layers) = SizeOf(level);
            if (level >= FullChain ||
                Images[level].Length != layers ||
                Images[level].Any(image =>
                    image is null || (image.Width, image.Height, image.Format) != (width, height, Format)))
            {
                throw new ArgumentException(
                    $"Level {level} of a {Width}x{Height} {Kind} texture, which has at most {FullChain} levels, " +
                    $"must be {layers} {Format} images of {width}x{height}.");
            }
        }
    }
}
