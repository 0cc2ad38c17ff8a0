using Engine.Core.Data;
using Engine.Graphics.Imaging.Files;

namespace Engine.Graphics.Imaging;

/// <summary>Every picture in an image file: its mip levels, and in each its faces, layers or frames.</summary>
public sealed class ImageFile
{
    internal ImageFile(Image image)
        : this(ImageFileKind.Flat, [[image]])
    {
    }

    internal ImageFile(ImageFileKind kind, IReadOnlyList<IReadOnlyList<Image>> levels)
    {
        Kind = kind;
        Levels = levels;
    }

    /// <summary>What its layers are.</summary>
    public ImageFileKind Kind { get; }

    /// <summary>The pictures, all of one format, as <c>Levels[level][layer]</c>. Level 0 is the largest.</summary>
    public IReadOnlyList<IReadOnlyList<Image>> Levels { get; }

    /// <summary>The full-size faces, layers or frames: level 0.</summary>
    public IReadOnlyList<Image> Layers => Levels[0];

    /// <summary>
    /// How long each frame of a GIF, APNG or WebP shows, as the file states it: 0 if it does not. Otherwise empty.
    /// </summary>
    public IReadOnlyList<TimeSpan> FrameDelays { get; internal init; } = [];

    /// <summary>
    /// How often an animation repeats after its first run; <see cref="int.MaxValue"/> means for ever.
    /// </summary>
    public int RepeatCount { get; internal init; }

    /// <summary>What the file has that was left out. These also go to the log.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>Reads a file. Its content, not its extension, decides the format.</summary>
    /// <exception cref="ImageException">It is not a whole image of a supported kind.</exception>
    /// <exception cref="IOException">It cannot be read.</exception>
    public static ImageFile Load(string path) => Decode(ReadFile(path), path);

    /// <summary>Reads a file of an asset source.</summary>
    /// <inheritdoc cref="Load(string)" path="/exception"/>
    public static ImageFile Load(AssetSource source, string name)
    {
        ArgumentNullException.ThrowIfNull(source);
        return Decode(source.ReadBytes(name), name);
    }

    /// <summary>Decodes the contents of a file.</summary>
    /// <param name="bytes">The whole file.</param>
    /// <param name="name">What to call it in an error.</param>
    /// <param name="limits">The limits, if not <see cref="ImageLimits.Default"/>.</param>
    /// <exception cref="ImageException">It is not a whole image of a supported kind.</exception>
    public static ImageFile Decode(ReadOnlySpan<byte> bytes, string name, ImageLimits? limits = null) =>
        Decoders.Decode(bytes, name, limits ?? ImageLimits.Default, firstFrameOnly: false);

    /// <summary>An animation that runs <paramref name="plays"/> times in all, or for ever if that is 0.</summary>
    internal static ImageFile Animated(IReadOnlyList<Image> frames, IReadOnlyList<TimeSpan> delays, long plays) =>
        new(frames.Count > 1 ? ImageFileKind.Animation : ImageFileKind.Flat, [frames])
        {
            FrameDelays = delays,
            RepeatCount = plays is > 0 and <= int.MaxValue ? (int)plays - 1 : int.MaxValue,
        };

    internal static byte[] ReadFile(string path) =>
        Directory.Exists(path)
            ? throw new IOException($"Cannot load the image '{path}': it is a folder.")
            : File.ReadAllBytes(path);
}
