using Engine.Graphics.Imaging.Processing;

namespace Engine.Graphics.Imaging.Files.Jpeg;

/// <summary>
/// The size and components of a JPEG picture. A unit is the area that holds whole blocks of every component.
/// </summary>
internal sealed class JpegFrame
{
    public JpegFrame(ByteReader header, bool isProgressive, ImageLimits limits, int bytesLeft)
    {
        var bits = header.Byte();
        (Height, Width, var count, IsProgressive) = (header.UInt16(), header.UInt16(), header.Byte(), isProgressive);
        if (bits != 8 || count is not (1 or 3 or 4))
        {
            throw BadFile.Unsupported($"JPEG with {count} components of {bits} bits");
        }

        if (Height == 0 && Width > 0)
        {
            throw BadFile.Unsupported("JPEG that gives its height after its pixels");
        }

        Format = count == 1 ? PixelFormat.Luminance8 : PixelFormat.Rgb8;
        limits.Check(Width, Height, Format);
        var entries = header.Take(3 * count)
            .ToArray()
            .Chunk(3)
            .Select(entry => (Id: entry[0], Across: entry[1] >> 4, Down: entry[1] & 15, Table: entry[2]))
            .ToArray();
        if (entries.Any(entry => entry.Across is < 1 or > 4 || entry.Down is < 1 or > 4))
        {
            throw BadFile.Damaged("a JPEG component has an impossible sampling factor");
        }

        (MostAcross, MostDown) = (entries.Max(entry => entry.Across), entries.Max(entry => entry.Down));
        (UnitsAcross, UnitsDown) = (DivideUp(Width, 8 * MostAcross), DivideUp(Height, 8 * MostDown));

        // A block takes at least one bit.
        if (entries.Sum(entry => (long)(Width * entry.Across / MostAcross) * (Height * entry.Down / MostDown)) / 64 /
            8 > bytesLeft)
        {
            throw BadFile.Truncated();
        }

        Components =
        [
            .. entries.Select(entry => new JpegComponent(this, entry.Id, entry.Across, entry.Down, entry.Table)),
        ];
    }

    public int Width { get; }

    public int Height { get; }

    public PixelFormat Format { get; }

    public bool IsProgressive { get; }

    public int MostAcross { get; }

    public int MostDown { get; }

    public int UnitsAcross { get; }

    public int UnitsDown { get; }

    public JpegComponent[] Components { get; }

    public static int DivideUp(int value, int divisor) => (value + divisor - 1) / divisor;

    public Image ToImage(bool storesLumaAndChroma)
    {
        foreach (var component in IsProgressive ? Components : [])
        {
            component.TransformCoefficients();
        }

        var image = new Image(Width, Height, Format);
        RowBands.Run(Height, Width, (first, end) =>
        {
            var rows = new JpegRows(this, storesLumaAndChroma);
            for (var y = first; y < end; y++)
            {
                rows.Read(y).CopyTo(image.Row(y));
            }
        });
        return image;
    }
}
