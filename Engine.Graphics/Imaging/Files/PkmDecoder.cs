namespace Engine.Graphics.Imaging.Files;

/// <summary>The bare ETC file of Android's and Ericsson's tools.</summary>
internal static class PkmDecoder
{
    public static ImageFile Decode(ReadOnlySpan<byte> bytes, ImageLimits limits)
    {
        var reader = new ByteReader(bytes, bigEndian: true);
        reader.Skip(6);
        StoredFormat stored = reader.UInt16() switch
        {
            0 => PixelFormat.Etc1,
            1 or 9 => PixelFormat.Etc2Rgb,
            3 or 10 => PixelFormat.Etc2Rgba,
            4 or 11 => PixelFormat.Etc2RgbA1,
            var other => throw BadFile.Unsupported($"PKM format {other}", FormatCodes.Fix),
        };
        var paddedWidth = reader.UInt16();
        var paddedHeight = reader.UInt16();
        var width = reader.UInt16();
        var height = reader.UInt16();
        var levels = new TextureLevels(stored, limits, width, height);
        return paddedWidth == ((width + 3) & ~3) && paddedHeight == ((height + 3) & ~3)
            ? levels.ReadLayerByLayer(ref reader)
            : throw BadFile.Damaged($"its {width}x{height} pixels do not pad to {paddedWidth}x{paddedHeight}");
    }
}
