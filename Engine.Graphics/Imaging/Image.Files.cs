using Engine.Core.Data;
using Engine.Graphics.Imaging.Files;
using Engine.Graphics.Imaging.Files.Jpeg;

namespace Engine.Graphics.Imaging;

public sealed partial class Image
{
    /// <summary>
    /// Reads the first picture of a file, in the pixel format nearest to the file's own. The content, not the
    /// extension, decides how it is decoded. <see cref="ImageFile"/> gives mip levels, faces and frames too.
    /// </summary>
    /// <exception cref="ImageException">It is not a whole image of a supported kind.</exception>
    /// <exception cref="IOException">It cannot be read.</exception>
    public static Image Load(string path) => Decode(ImageFile.ReadFile(path), path);

    /// <summary>Reads the first picture of a file in an asset source.</summary>
    /// <inheritdoc cref="Load(string)" path="/exception"/>
    public static Image Load(AssetSource source, string name)
    {
        ArgumentNullException.ThrowIfNull(source);
        return Decode(source.ReadBytes(name), name);
    }

    /// <summary>
    /// Decodes the first picture in the contents of a file, which errors call <paramref name="name"/>.
    /// </summary>
    /// <exception cref="ImageException">It is not a whole image of a supported kind.</exception>
    public static Image Decode(ReadOnlySpan<byte> bytes, string name) =>
        Decoders.Decode(bytes, name, ImageLimits.Default, firstFrameOnly: true).Layers[0];

    /// <summary>
    /// Writes a file in the <see cref="ImageFileFormat"/> that its extension names. A failure leaves the old file
    /// whole.
    /// </summary>
    /// <param name="path">Ends in <c>.png</c>, <c>.jpg</c>, <c>.jpeg</c> or <c>.raw</c>.</param>
    /// <param name="quality">For JPEG, 1 to 100.</param>
    public void Save(string path, int quality = 90)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        var format = Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".PNG" => ImageFileFormat.Png,
            ".JPG" or ".JPEG" => ImageFileFormat.Jpeg,
            ".RAW" => ImageFileFormat.IonRaw,
            _ => throw new ArgumentException(
                $"Cannot save the image '{path}': end its name in .png, .jpg, .jpeg or .raw.", nameof(path)),
        };
        AtomicFile.Write(path, stream => Write(stream, format, quality));
    }

    /// <summary>The contents of a file that holds this image.</summary>
    /// <param name="format">The kind of file.</param>
    /// <param name="quality">For JPEG, 1 to 100.</param>
    public byte[] Encode(ImageFileFormat format = ImageFileFormat.Png, int quality = 90)
    {
        using var stream = new MemoryStream();
        Write(stream, format, quality);
        return stream.ToArray();
    }

    private void Write(Stream stream, ImageFileFormat format, int quality)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(quality, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(quality, 100);
        switch (format)
        {
            case ImageFileFormat.Png:
                PngEncoder.Write(this, stream);
                break;
            case ImageFileFormat.Jpeg:
                JpegEncoder.Write(this, stream, quality);
                break;
            case ImageFileFormat.IonRaw:
                IonRaw.Write(this, stream);
                break;
            default:
                throw new ArgumentOutOfRangeException(nameof(format), format, "This is not an image file format.");
        }

        GC.KeepAlive(this);
    }
}
