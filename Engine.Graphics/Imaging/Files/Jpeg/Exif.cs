using Engine.Graphics.Imaging.Processing;

namespace Engine.Graphics.Imaging.Files.Jpeg;

internal static class Exif
{
    private static readonly Reorientation[] Orientations =
    [
        Reorientation.None,
        Reorientation.FlipX,
        Reorientation.FlipX | Reorientation.FlipY,
        Reorientation.FlipY,
        Reorientation.Transpose,
        Reorientation.Transpose | Reorientation.FlipY,
        Reorientation.Transpose | Reorientation.FlipX | Reorientation.FlipY,
        Reorientation.Transpose | Reorientation.FlipX,
    ];

    public static Reorientation ReadOrientation(ReadOnlySpan<byte> tiff)
    {
        try
        {
            var reader = new ByteReader(tiff, bigEndian: tiff.StartsWith("MM"u8));
            reader.Skip(4);
            reader.Seek(reader.UInt32());
            for (int entries = reader.UInt16(); entries > 0; entries--)
            {
                var entry = new ByteReader(reader.Take(12), reader.BigEndian);
                var (tag, type, _) = (entry.UInt16(), entry.UInt16(), entry.UInt32());
                if (tag == 0x0112 && (type == 4 ? entry.UInt32() : entry.UInt16()) is >= 1 and <= 8 and var value)
                {
                    return Orientations[value - 1];
                }
            }
        }
        catch (InvalidDataException)
        {
            // Editors often leave EXIF broken, and the picture is still good.
        }

        return Reorientation.None;
    }
}
