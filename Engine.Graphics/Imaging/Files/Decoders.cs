using Engine.Graphics.Imaging.Files.Jpeg;

namespace Engine.Graphics.Imaging.Files;

/// <summary>Tells formats apart by content, and puts the file's name on whatever their decoders refuse.</summary>
internal static class Decoders
{
    private const string Supported = "PNG, JPEG, TGA, BMP, PSD, GIF, HDR, PIC, ION raw, DDS, KTX, KTX2, PKM or PVR";

    public static ImageFile Decode(ReadOnlySpan<byte> bytes, string name, ImageLimits limits, bool firstFrameOnly)
    {
        ArgumentNullException.ThrowIfNull(name);
        try
        {
            return bytes switch
            {
                [] => throw new InvalidDataException("the file is empty."),
                [0x89, (byte)'P', (byte)'N', (byte)'G', ..] => new(PngDecoder.Decode(bytes, limits)),
                [0x89, (byte)'R', (byte)'A', (byte)'W', ..] => new(IonRaw.Decode(bytes, limits)),
                [0xFF, 0xD8, 0xFF, ..] => new(JpegDecoder.Decode(bytes, limits)),
                [0x53, 0x80, 0xF6, 0x34, ..] => new(PicDecoder.Decode(bytes, limits)),
                [0xAB, (byte)'K', (byte)'T', (byte)'X', ..] => KtxDecoder.Decode(bytes, limits),
                _ when bytes.StartsWith("BM"u8) => new(BmpDecoder.Decode(bytes, limits)),
                _ when bytes.StartsWith("8BPS"u8) => new(PsdDecoder.Decode(bytes, limits)),
                _ when bytes.StartsWith("#?"u8) => new(HdrDecoder.Decode(bytes, limits)),
                _ when bytes.StartsWith("GIF8"u8) => GifDecoder.Decode(bytes, limits, firstFrameOnly),
                _ when bytes.StartsWith("DDS "u8) => DdsDecoder.Decode(bytes, limits),
                _ when bytes.StartsWith("PKM "u8) => PkmDecoder.Decode(bytes, limits),
                _ when PvrDecoder.Recognizes(bytes) => PvrDecoder.Decode(bytes, limits),
                _ when ForeignFormat(bytes) is { } format => throw BadFile.Unsupported(format),
                _ when TgaDecoder.Recognizes(bytes) => new(TgaDecoder.Decode(bytes, limits)),
                _ when bytes.StartsWith("version https://git-lfs"u8) =>
                    throw new InvalidDataException("it is a Git LFS pointer, not the picture. Run 'git lfs pull'."),
                { Length: < 18 } => throw new InvalidDataException($"it is truncated or not an image: it has only {bytes.Length} bytes."),
                _ => throw new InvalidDataException($"its format is unknown: it starts with {Convert.ToHexString(bytes[..8])}, and is not {Supported}."),
            };
        }
        catch (InvalidDataException cause)
        {
            throw new ImageException(name, cause);
        }
    }

    private static string? ForeignFormat(ReadOnlySpan<byte> bytes) => bytes switch
    {
        { Length: < 12 } => null,
        _ when bytes.StartsWith("RIFF"u8) && bytes[8..].StartsWith("WEBP"u8) => "WebP",
        _ when bytes[4..].StartsWith("ftyp"u8) => bytes[..Math.Min(64, bytes.Length)].IndexOf("avi"u8) >= 0 ? "AVIF" : "HEIF or MP4",
        _ when bytes[4..].StartsWith("JXL "u8) || bytes is [0xFF, 0x0A, ..] => "JPEG XL",
        _ when bytes[4..].StartsWith("jP  "u8) => "JPEG 2000",
        _ when bytes.StartsWith("II*\0"u8) || bytes.StartsWith("MM\0*"u8) => "TIFF",
        _ when bytes.StartsWith("qoif"u8) => "QOI",
        _ when bytes.StartsWith("<svg"u8) || bytes.StartsWith("<?xml"u8) => "SVG or other XML",
        [0x76, 0x2F, 0x31, 0x01, ..] => "OpenEXR",
        [0x13, 0xAB, 0xA1, 0x5C, ..] => "ASTC",
        _ => null,
    };
}
