using System.Text;

namespace Engine.Graphics.Imaging.Files;

internal static class DdsDecoder
{
    private const uint HasAlpha = 0x1, AlphaOnly = 0x2, HasCode = 0x4, Indexed = 0x20, Rgb = 0x40, Luminance = 0x20000;
    private const uint Cube = 0x200, AllFaces = 0xFC00, Volume = 0x200000;

    public static ImageFile Decode(ReadOnlySpan<byte> bytes, ImageLimits limits)
    {
        var reader = new ByteReader(bytes);
        reader.Skip(12);
        var (height, width, _, depth, levels) =
            (reader.UInt32(), reader.UInt32(), reader.UInt32(), reader.UInt32(), reader.UInt32());
        reader.Seek(80);
        var flags = reader.UInt32();
        var code = reader.Take(4);
        var bits = reader.UInt32();
        var masks =
            new ChannelMasks((int)(bits / 8), reader.UInt32(), reader.UInt32(), reader.UInt32(), reader.UInt32());
        var (_, shape) = (reader.UInt32(), reader.UInt32());
        reader.Seek(128);

        var faces = (shape & Cube) == 0 ? 1 : (uint)BitOperations.PopCount(shape & AllFaces);
        var isVolume = (shape & Volume) != 0;
        var layers = 1u;
        StoredFormat stored;
        if ((flags & HasCode) != 0 && code.SequenceEqual("DX10"u8))
        {
            stored = FormatCodes.FromDxgi(reader.UInt32());
            (isVolume, faces, layers, _) =
                (reader.UInt32() == 4, (reader.UInt32() & 4) != 0 ? 6u : 1, reader.UInt32(), reader.UInt32());
        }
        else
        {
            stored = (flags & HasCode) != 0
                ? FromCode(code)
                : FromMasks(flags, bits, (flags & (HasAlpha | AlphaOnly)) == 0 ? masks with { Alpha = 0 } : masks);
        }

        return new TextureLevels(stored, limits, width, height, isVolume ? depth : 1, layers, faces, levels)
            .ReadLayerByLayer(ref reader);
    }

    private static StoredFormat FromCode(ReadOnlySpan<byte> code) => Encoding.Latin1.GetString(code) switch
    {
        "DXT1" => PixelFormat.Dxt1,
        "DXT2" or "DXT3" => PixelFormat.Dxt3,
        "DXT4" or "DXT5" => PixelFormat.Dxt5,
        "ATI1" or "BC4U" => PixelFormat.Bc4,
        "ATI2" or "BC5U" => PixelFormat.Bc5,
        "ETC1" or "ETC " => PixelFormat.Etc1,

        // Direct3D 9 format numbers.
        _ when code is [36, 0, 0, 0] => PixelFormat.Rgba16,
        _ when code is [>= 111 and <= 116, 0, 0, 0] => code[0] switch
        {
            111 => PixelFormat.R16Float,
            112 => PixelFormat.Rg16Float,
            113 => PixelFormat.Rgba16Float,
            114 => PixelFormat.R32Float,
            115 => PixelFormat.Rg32Float,
            _ => PixelFormat.Rgba32Float,
        },
        var name => throw BadFile.Unsupported(
            $"DDS format {(name.All(char.IsAsciiLetterOrDigit) ? name : Convert.ToHexString(code))}", FormatCodes.Fix),
    };

    private static StoredFormat FromMasks(uint flags, uint bits, ChannelMasks masks) => (
        flags & (AlphaOnly | Indexed | Rgb | Luminance), bits) switch
    {
        (AlphaOnly, 8) => PixelFormat.Alpha8,
        (Luminance, 8) when masks.Alpha == 0 => PixelFormat.Luminance8,
        (Luminance, 16) when masks.Alpha == 0xFF00 => PixelFormat.LuminanceAlpha8,
        (Luminance, 8 or 16) => masks with { Green = masks.Red, Blue = masks.Red },
        (Rgb, 8 or 16 or 24 or 32) => masks,
        _ => throw BadFile.Unsupported($"DDS of {bits} bits with pixel flags 0x{flags:X}", FormatCodes.Fix),
    };
}
