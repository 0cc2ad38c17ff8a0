using Engine.Core.Diagnostics;
using Engine.Graphics.Imaging.Files.Jpeg;

namespace Engine.Graphics.Imaging.Files;

/// <summary>
/// Tells formats apart by content, and puts the file's name on whatever their decoders refuse or leave out.
/// </summary>
internal static class Decoders
{
    private const string Supported =
        "PNG, JPEG, WebP, TGA, BMP, PSD, GIF, HDR, PIC, ION raw, DDS, KTX, KTX2, PKM or PVR";

    public static ImageFile Decode(ReadOnlySpan<byte> bytes, string name, ImageLimits limits, bool firstFrameOnly)
    {
        ArgumentNullException.ThrowIfNull(name);
        try
        {
            var file = Dispatch(bytes, limits, firstFrameOnly);
            foreach (var warning in file.Warnings)
            {
                Log.Write(LogLevel.Warning, $"The image '{name}': {warning}");
            }

            return file;
        }
        catch (InvalidDataException cause)
        {
            throw new ImageException(name, cause);
        }
    }

    private static ImageFile Dispatch(ReadOnlySpan<byte> bytes, ImageLimits limits, bool firstFrameOnly) => bytes switch
    {
        [] => throw new InvalidDataException("the file is empty."),
        [0x89, (byte)'P', (byte)'N', (byte)'G', ..] => PngDecoder.Decode(bytes, limits, firstFrameOnly),
        [0x89, (byte)'R', (byte)'A', (byte)'W', ..] => new(IonRaw.Decode(bytes, limits)),
        [0xFF, 0xD8, 0xFF, ..] => new(JpegDecoder.Decode(bytes, limits)),
        [0x53, 0x80, 0xF6, 0x34, ..] => new(PicDecoder.Decode(bytes, limits)),
        [0xAB, (byte)'K', (byte)'T', (byte)'X', ..] => KtxDecoder.Decode(bytes, limits),
        _ when bytes.StartsWith("BM"u8) => new(BmpDecoder.Decode(bytes, limits)),
        _ when bytes.StartsWith("8BPS"u8) => PsdDecoder.Decode(bytes, limits),
        _ when bytes.StartsWith("#?"u8) => new(HdrDecoder.Decode(bytes, limits)),
        _ when bytes.StartsWith("GIF8"u8) => GifDecoder.Decode(bytes, limits, firstFrameOnly),
        _ when bytes.StartsWith("DDS "u8) => DdsDecoder.Decode(bytes, limits),
        _ when bytes.StartsWith("PKM "u8) => PkmDecoder.Decode(bytes, limits),
        _ when WebpDecoder.Recognizes(bytes) => WebpDecoder.Decode(bytes, limits, firstFrameOnly),
        _ when PvrDecoder.Recognizes(bytes) => PvrDecoder.Decode(bytes, limits),
        _ when ForeignFormats.Identify(bytes) is { } format => throw BadFile.Unsupported(format),
        _ when TgaDecoder.Recognizes(bytes) => new(TgaDecoder.Decode(bytes, limits)),
        _ when bytes.StartsWith("version https://git-lfs"u8) =>
            throw new InvalidDataException("it is a Git LFS pointer, not the picture. Run 'git lfs pull'."),
        { Length: < 18 } =>
            throw new InvalidDataException($"it is truncated or not an image: it has only {bytes.Length} bytes."),
        _ => throw new InvalidDataException(
            $"its format is unknown: it starts with {Convert.ToHexString(bytes[..8])}, and is not {Supported}."),
    };
}
