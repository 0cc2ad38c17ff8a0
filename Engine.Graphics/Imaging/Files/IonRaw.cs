using System.Buffers.Binary;

namespace Engine.Graphics.Imaging.Files;

/// <summary>
/// Ion's raw format: a signature, a byte-order mark, the format, the size, and each pixel as one word.
/// </summary>
internal static class IonRaw
{
    private static readonly PixelFormat[] Formats =
    [
        PixelFormat.Rgba8,
        PixelFormat.Rgb565,
        PixelFormat.Rgba4444,
        PixelFormat.Alpha8,
    ];

    public static Image Decode(ReadOnlySpan<byte> bytes, ImageLimits limits)
    {
        var reader = new ByteReader(bytes);
        reader.Skip(4);
        reader.BigEndian = reader.UInt16() switch
        {
            0x0001 => false,
            0x0100 => true,
            _ => throw BadFile.Damaged("its ION raw byte-order mark is neither 01 00 nor 00 01"),
        };
        var code = reader.UInt16();
        var format = code < Formats.Length
            ? Formats[code]
            : throw BadFile.Damaged($"ION raw has no pixel format {code}");
        long width = reader.UInt32(), height = reader.UInt32();
        limits.Check(width, height, format);
        var image = new Image((int)width, (int)height, format, reader.Take(width * height * format.BlockBytes));
        ByteOrder.Swap(image.Data.Bytes, reader.BigEndian ? format.BlockBytes : 1);
        return reader.Remaining == 0
            ? image
            : throw BadFile.Damaged($"{reader.Remaining} bytes follow its {width}x{height} {format} pixels");
    }

    public static void Write(Image image, Stream stream)
    {
        var code = Math.Max(0, Array.IndexOf(Formats, image.Format));
        Span<byte> header = [0x89, (byte)'R', (byte)'A', (byte)'W', 1, 0, (byte)code, 0, 0, 0, 0, 0, 0, 0, 0, 0];
        BinaryPrimitives.WriteInt32LittleEndian(header[8..], image.Width);
        BinaryPrimitives.WriteInt32LittleEndian(header[12..], image.Height);
        stream.Write(header);
        stream.Write(image.As(Formats[code]).Pixels);
    }
}
