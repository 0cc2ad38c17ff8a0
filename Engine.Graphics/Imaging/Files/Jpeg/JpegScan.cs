using System.Buffers;
using System.Runtime.CompilerServices;

namespace Engine.Graphics.Imaging.Files.Jpeg;

/// <summary>
/// One pass over the blocks of some components. With no <paramref name="band"/> it gives each block whole.
/// </summary>
internal sealed class JpegScan(JpegFrame frame, JpegComponent[] members, ProgressiveBand? band)
{
    public void Decode(ref ByteReader file, int restartInterval)
    {
        // A component on its own is stored block by block, without the padding to whole units.
        var (across, down) = members is [var only]
            ? (JpegFrame.DivideUp(only.Width, 8), JpegFrame.DivideUp(only.Height, 8))
            : (frame.UnitsAcross, frame.UnitsDown);
        int units = across * down, interval = restartInterval > 0 ? restartInterval : units;
        var buffer = ArrayPool<byte>.Shared.Rent((int)Math.Min(Array.MaxLength, (long)file.Remaining + JpegBits.Slack));
        try
        {
            for (var first = 0; first < units; first += interval)
            {
                if (first > 0 && !JpegDecoder.IsRestart(file.Take(2)[1]))
                {
                    throw BadFile.Truncated();
                }

                DecodeUnits(new(ref file, buffer), first, Math.Min(units, first + interval), across);
            }
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(buffer);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void DecodeWholeBlock(ref JpegBits source, JpegComponent component, int column, int row)
    {
        // A copy can live in registers.
        var bits = source;
        var transform = component.Transform!;
        var codes = component.AcCodes!;
        var block = default(InverseDct.Block);
        transform.Add(ref block, 0, component.PreviousDc += bits.ReadValue(component.DcCodes!, out _));
        for (var index = 1; index < 64; index++)
        {
            var value = bits.ReadValue(codes, out var zeros);
            if (value == 0 && zeros < 15)
            {
                break;
            }

            index += zeros;
            transform.Add(
                ref block, index < 64 || value == 0 || bits.RanOut ? index & 63 : throw JpegBits.Undecodable(), value);
        }

        source = bits;
        component.Store(ref block, column, row);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DecodeUnits(JpegBits bits, int first, int end, int unitsAcross)
    {
        band?.Restart();
        Array.ForEach(members, component => component.PreviousDc = 0);
        for (var unit = first; unit < end; unit++)
        {
            var (unitRow, unitColumn) = Math.DivRem(unit, unitsAcross);
            foreach (var component in members)
            {
                var (across, down) = members.Length == 1 ? (1, 1) : (component.Across, component.Down);
                for (var row = unitRow * down; row < (unitRow + 1) * down; row++)
                {
                    for (var column = unitColumn * across; column < (unitColumn + 1) * across; column++)
                    {
                        if (band is null)
                        {
                            DecodeWholeBlock(ref bits, component, column, row);
                        }
                        else
                        {
                            band.Decode(ref bits, component, component.Coefficients(column, row));
                        }

                        if (bits.RanOut)
                        {
                            throw BadFile.Truncated();
                        }
                    }
                }
            }
        }
    }
}
