using Engine.Core.Data;
using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using Engine.Graphics.Imaging.Files;
using Engine.Graphics.Resources;

namespace Engine.Graphics.Models;

/// <summary>
/// One load in progress: its limits, and what it has made so far. Importers report bad files as
/// <see cref="InvalidDataException"/>.
/// </summary>
internal sealed class ModelImport
{
    private const int MaxWarnings = 50;

    private readonly Lock _gate = new();
    private readonly IProgress<float>? _progress;
    private readonly CancellationToken _cancellation;
    private long _decodedBytes;
    private long _entities = 1;
    private float _reported = -1;

    public ModelImport(
        AssetSource source,
        string name,
        string label,
        ModelOptions? options,
        IProgress<float>? progress,
        CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(source);
        Label = label;
        Options = options ?? new();
        _progress = progress;
        _cancellation = cancellation;
        Files = new(source, AssetSource.Normalize(name), Options.MaxFileBytes);
    }

    public string Label { get; }

    public string Title => Path.GetFileNameWithoutExtension(Label);

    public ModelOptions Options { get; }

    public ModelFiles Files { get; }

    public List<ModelNode> Nodes { get; } = [];

    public List<AnimationClip> Clips { get; } = [];

    public List<string> Variants { get; } = [];

    public List<string> Warnings { get; } = [];

    public List<GraphicsResource> Resources { get; } = [];

    /// <summary>Text from a file, made safe to print and of a sane length.</summary>
    public static string Quote(ReadOnlySpan<char> text) =>
        $"'{string.Concat(text[..Math.Min(text.Length, 200)].ToArray().Select(c => char.IsControl(c) ? '?' : c))}'";

    /// <summary>The same pixels, marked as sRGB so that they are filtered in linear light.</summary>
    public static Image AsSrgb(Image rgba) => new(rgba.Width, rgba.Height, PixelFormat.Srgba8, rgba.Data);

    public T Own<T>(T resource, string label)
        where T : GraphicsResource
    {
        resource.BuiltInLabel = $"{Title}: {label}";
        Resources.Add(resource);
        return resource;
    }

    /// <summary>
    /// Textures may share an image, and each is uploaded in its own time, so each wipes a hold of its own.
    /// </summary>
    public Texture NewTexture(Image image, Sampler sampler, bool hasMipmaps, string label)
    {
        var pixels = Options.WipesPixels
            ? new(image.Width, image.Height, image.Format, image.Data.ShareAsWipeable())
            : image;
        return Own(new Texture(pixels, sampler, hasMipmaps), label);
    }

    public void Add(ModelNode node)
    {
        _entities += 1 + (node.Parts.Length > 1 ? node.Parts.Length : 0);
        RequireEntities(_entities);
        Nodes.Add(node);
    }

    public void RequireEntities(long count)
    {
        if (count > Options.MaxEntities)
        {
            throw new InvalidDataException(
                $"it needs more than {Options.MaxEntities} entities. " +
                $"Merge its nodes, or raise ModelOptions.MaxEntities.");
        }
    }

    /// <summary>Call before allocating.</summary>
    public void Spend(long bytes, string what)
    {
        if (bytes is < 0 or > int.MaxValue - 64)
        {
            throw new InvalidDataException(
                $"{what} would take {bytes} bytes, and one array holds at most 2 GiB. Split it.");
        }

        if (Interlocked.Add(ref _decodedBytes, bytes) > Options.MaxDecodedBytes)
        {
            throw new InvalidDataException(
                $"with {what} it decodes to more than {Options.MaxDecodedBytes} bytes. " +
                $"Simplify it, or raise ModelOptions.MaxDecodedBytes.");
        }
    }

    public void Warn(string message)
    {
        lock (_gate)
        {
            if (Warnings.Count < MaxWarnings && !Warnings.Contains(message))
            {
                Warnings.Add(message);
            }
        }
    }

    /// <summary>Passes progress on, and stops here if the load was cancelled.</summary>
    public void Report(float fraction)
    {
        _cancellation.ThrowIfCancellationRequested();
        lock (_gate)
        {
            if (fraction >= _reported + 0.01f || (fraction == 1 && _reported < 1))
            {
                _progress?.Report(_reported = fraction);
            }
        }
    }

    /// <summary>
    /// A texture's pixels as Rgba8, or null if it is bad and the options say to go on. Safe on any thread.
    /// </summary>
    public Image? DecodeImage(string name, Func<ReadOnlyMemory<byte>> read)
    {
        Image image;
        try
        {
            image =
                Decoders.Decode(read().Span, Quote(name)[1..^1], ImageLimits.Default, firstFrameOnly: true).Layers[0];
        }
        catch (Exception error) when (Options.SkipsBadTextures && error is InvalidDataException or ImageException)
        {
            Warn($"a texture is left out: {error.Message}");
            return null;
        }

        Spend(4L * image.Width * image.Height, $"the texture {Quote(name)}");
        return image.Format == PixelFormat.Rgba8 ? image : image.Convert(PixelFormat.Rgba8);
    }
}
