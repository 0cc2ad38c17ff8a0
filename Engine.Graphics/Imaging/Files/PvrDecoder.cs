using System.Text;
using Engine.Graphics.Imaging.Processing;

namespace Engine.Graphics.Imaging.Files;

/// <summary>PowerVR texture files: version 3, and the older kind with a 52-byte header.</summary>
internal static class PvrDecoder
{
    private const uint Twiddled = 0x200, Cube = 0x1000, Volume = 0x4000, Flipped = 0x10000, OrientationKey = 3;

    private static ReadOnlySpan<byte> Signature => "PVR\x03"u8;

    public static bool Recognizes(ReadOnlySpan<byte> bytes) =>
        bytes.StartsWith(Signature) ||
        (bytes is [52, 0, 0, 0, ..] && bytes.Length >= 48 && bytes[44..].StartsWith("PVR!"u8));

    public static ImageFile Decode(ReadOnlySpan<byte> bytes, ImageLimits limits)
    {
        var reader = new ByteReader(bytes);
        if (!reader.Take(4).SequenceEqual(Signature))
        {
            return ReadLegacy(reader, limits);
        }

        reader.Skip(4);
        var code = reader.Take(8);
        var (_, channelType, height, width) = (reader.UInt32(), reader.UInt32(), reader.UInt32(), reader.UInt32());
        var stored = code[4] == 0 ? FromCode(new ByteReader(code).UInt32()) : FromChannels(code, channelType);
        var levels = new TextureLevels(
            stored, limits, width, height, depth: reader.UInt32(), layers: reader.UInt32(), faces: reader.UInt32(),
            levels: reader.UInt32());
        var change = Reorientation.None;
        for (var metadata = new ByteReader(reader.Take(reader.UInt32())); metadata.Remaining > 0;)
        {
            var isOrientation = metadata.Take(4).SequenceEqual(Signature) & metadata.UInt32() == OrientationKey;
            if (metadata.Take(metadata.UInt32()) is [var x, var y, ..] && isOrientation)
            {
                change = Reorienter.Flips(x != 0, y != 0);
            }
        }

        for (var level = 0; level < levels.Count; level++)
        {
            levels.ReadLevel(ref reader, level);
        }

        return levels.Finish(change);
    }

    private static ImageFile ReadLegacy(ByteReader reader, ImageLimits limits)
    {
        var height = reader.UInt32();
        var width = reader.UInt32();
        var smallerLevels = reader.UInt32();
        var flags = reader.UInt32();
        reader.Seek(48);
        var surfaces = reader.UInt32();
        StoredFormat stored = (flags & 0xFF) switch
        {
            0x0C or 0x18 => PixelFormat.Pvrtc2Bpp,
            0x0D or 0x19 => PixelFormat.Pvrtc4Bpp,
            0x10 => PixelFormat.Rgba4444,
            0x11 => PixelFormat.Rgba5551,
            0x12 => PixelFormat.Rgba8,
            0x13 => PixelFormat.Rgb565,
            0x15 => PixelFormat.Rgb8,
            0x16 => PixelFormat.Luminance8,
            0x17 => PixelFormat.LuminanceAlpha8,
            0x1A => PixelFormat.Bgra8,
            0x1B => PixelFormat.Alpha8,
            0x20 => PixelFormat.Dxt1,
            0x21 or 0x22 => PixelFormat.Dxt3,
            0x23 or 0x24 => PixelFormat.Dxt5,
            0x36 => PixelFormat.Etc1,
            var other => throw BadFile.Unsupported($"legacy PVR format 0x{other:X}", FormatCodes.Fix),
        };
        if ((flags & Volume) != 0 || ((flags & Twiddled) != 0 && !stored.Format.IsCompressed))
        {
            throw BadFile.Unsupported("legacy PVR with twiddled pixels or a volume", "Export it as PVR version 3");
        }

        var faces = (flags & Cube) != 0 ? 6u : 1;
        return new TextureLevels(stored, limits, width, height, depth: 1, surfaces / faces, faces, smallerLevels + 1)
            .ReadLayerByLayer(ref reader, Reorienter.Flips(x: false, y: (flags & Flipped) != 0));
    }

    private static StoredFormat FromCode(uint code) => code switch
    {
        0 or 1 => PixelFormat.Pvrtc2Bpp,
        2 or 3 => PixelFormat.Pvrtc4Bpp,
        4 or 5 => throw BadFile.Unsupported("PVRTC2", FormatCodes.Fix),
        6 => PixelFormat.Etc1,
        7 => PixelFormat.Dxt1,
        8 or 9 => PixelFormat.Dxt3,
        10 or 11 => PixelFormat.Dxt5,
        12 => PixelFormat.Bc4,
        13 => PixelFormat.Bc5,
        14 => PixelFormat.Bc6H,
        15 => PixelFormat.Bc7,
        22 => PixelFormat.Etc2Rgb,
        23 => PixelFormat.Etc2Rgba,
        24 => PixelFormat.Etc2RgbA1,
        >= 27 and <= 40 => PixelFormats.Astc[(int)code - 27],
        >= 41 and <= 50 => throw BadFile.Unsupported("3D ASTC", FormatCodes.Fix),
        _ => throw BadFile.Unsupported($"PVR format {code}", FormatCodes.Fix),
    };

    /// <summary>Four letters name the channels, and four bytes give their bits.</summary>
    private static StoredFormat FromChannels(ReadOnlySpan<byte> code, uint channelType)
    {
        var names = Encoding.ASCII.GetString(code[..4]).TrimEnd('\0');
        var bits = code[4..].TrimEnd((byte)0);
        var kind = channelType switch
        {
            12 or 13 => "float",
            _ when channelType % 2 == 0 => "unsigned",
            _ => "signed",
        };
        var each = bits.Length == names.Length && !bits.ContainsAnyExcept(bits[0]) ? bits[0] : 0;
        return (names, each, kind) switch
        {
            ("r" or "rg" or "rgb" or "rgba", 8, "unsigned") => PixelFormats.Plain(ChannelType.UNorm8, names.Length),
            ("r" or "rg" or "rgb" or "rgba", 16, "unsigned") => PixelFormats.Plain(ChannelType.UNorm16, names.Length),
            ("r" or "rg" or "rgb" or "rgba", 16, "float") => PixelFormats.Plain(ChannelType.Half, names.Length),
            ("r" or "rg" or "rgb" or "rgba", 32, "float") => PixelFormats.Plain(ChannelType.Float, names.Length),
            ("bgra", 8, "unsigned") => PixelFormat.Bgra8,
            ("a", 8, "unsigned") => PixelFormat.Alpha8,
            ("l" or "i", 8, "unsigned") => PixelFormat.Luminance8,
            ("la", 8, "unsigned") => PixelFormat.LuminanceAlpha8,
            ("rgba", 4, "unsigned") => PixelFormat.Rgba4444,
            ("rgba", _, "unsigned") when bits is [5, 5, 5, 1] => PixelFormat.Rgba5551,
            ("rgb", _, "unsigned") when bits is [5, 6, 5] => PixelFormat.Rgb565,
            _ => throw BadFile.Unsupported(
                $"PVR with the {kind} channels 0x{Convert.ToHexString(code)}", FormatCodes.Fix),
        };
    }
}
