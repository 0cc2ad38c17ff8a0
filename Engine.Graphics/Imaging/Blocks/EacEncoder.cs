using System.Buffers.Binary;
using Engine.Graphics.Imaging.Processing;

namespace Engine.Graphics.Imaging.Blocks;

/// <summary>ETC2's alpha: a base, a multiplier, one of sixteen tables of steps, and a step for each pixel.</summary>
internal static class EacEncoder
{
    public static void EncodeWithColor(ReadOnlySpan<Rgba> pixels, Span<byte> block)
    {
        int least = byte.MaxValue, most = 0;
        foreach (var pixel in pixels)
        {
            least = Math.Min(least, pixel.A);
            most = Math.Max(most, pixel.A);
        }

        var best = (Word: 0UL, Error: int.MaxValue);
        for (var table = 0; table < 16 && best.Error > 0; table++)
        {
            var tried = Fit(pixels, table, least, most);
            best = tried.Error < best.Error ? tried : best;
        }

        BinaryPrimitives.WriteUInt64BigEndian(block, best.Word);
        EtcEncoder.Encode(pixels, block[8..]);
    }

    // Stretches the table's lowest and highest steps over the block's range.
    private static (ulong Word, int Error) Fit(ReadOnlySpan<Rgba> pixels, int table, int least, int most)
    {
        var lowest = EtcDecoder.AlphaStep(table, 3);
        var reach = EtcDecoder.AlphaStep(table, 7) - lowest;
        var multiplier = Math.Clamp((most - least + reach - 1) / reach, 1, 15);
        var center = Rgba.Clamp(least - (lowest * multiplier));
        var word = ((ulong)center << 56) | ((ulong)multiplier << 52) | ((ulong)table << 48);
        var error = 0;
        for (var i = 0; i < 16; i++)
        {
            var wanted = pixels[((i & 3) * 4) + (i >> 2)].A;
            var nearest = (Index: 0, Distance: int.MaxValue);
            for (var index = 0; index < 8; index++)
            {
                var distance = Math.Abs(
                    wanted - Rgba.Clamp(center + (EtcDecoder.AlphaStep(table, index) * multiplier)));
                nearest = distance < nearest.Distance ? (index, distance) : nearest;
            }

            word |= (ulong)nearest.Index << (45 - (3 * i));
            error += nearest.Distance * nearest.Distance;
        }

        return (word, error);
    }
}
