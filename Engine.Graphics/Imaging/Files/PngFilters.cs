using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Engine.Graphics.Imaging.Files;

/// <summary>
/// PNG's five row predictors. Vectors run past the end of a row, so every span holds <see cref="Slack"/> bytes more
/// than the row; that is checked once a call.
/// </summary>
internal static class PngFilters
{
    public const int Slack = 16;

    private const int None = 0, Sub = 1, Up = 2, Average = 3, Paeth = 4;

    /// <summary>
    /// Rebuilds <paramref name="length"/> bytes of a row whose pixels are <paramref name="step"/> bytes, at most 8.
    /// </summary>
    public static void Undo(
        int filter, ReadOnlySpan<byte> residuals, ReadOnlySpan<byte> above, Span<byte> row, int length, int step)
    {
        ref var input = ref MemoryMarshal.GetReference(residuals[..(length + Slack)]);
        ref var prior = ref MemoryMarshal.GetReference(above[..(length + Slack)]);
        ref var output = ref MemoryMarshal.GetReference(row[..(length + Slack)]);
        Vector128<short> left = default, corner = default, low = Vector128.Create((short)255);
        switch (filter)
        {
            case None:
                residuals[..length].CopyTo(row);
                break;
            case Sub:
                for (nuint at = 0; at < (nuint)length; at += (nuint)step)
                {
                    Store(left += Load(ref input, at), ref output, at);
                }

                break;
            case Up:
                for (nuint at = 0; at < (nuint)length; at += 16)
                {
                    (Vector128.LoadUnsafe(ref input, at) + Vector128.LoadUnsafe(ref prior, at))
                        .StoreUnsafe(ref output, at);
                }

                break;
            case Average:
                for (nuint at = 0; at < (nuint)length; at += (nuint)step)
                {
                    Store(left = (Load(ref input, at) + ((left + Load(ref prior, at)) >> 1)) & low, ref output, at);
                }

                break;
            case Paeth:
                for (nuint at = 0; at < (nuint)length; at += (nuint)step)
                {
                    var up = Load(ref prior, at);
                    Store(left = (Load(ref input, at) + Nearest(left, up, corner)) & low, ref output, at);
                    corner = up;
                }

                break;
            default:
                throw BadFile.Damaged($"PNG has no row filter {filter}");
        }
    }

    /// <summary>
    /// Writes a row's residuals, and returns the sum of their sizes: the smaller, the better they compress.
    /// <paramref name="row"/> and <paramref name="above"/> start with one pixel of zeros.
    /// </summary>
    public static long Apply(
        int filter, ReadOnlySpan<byte> row, ReadOnlySpan<byte> above, Span<byte> residuals, int length, int step)
    {
        ref var input = ref MemoryMarshal.GetReference(row[..(step + length + Slack)]);
        ref var prior = ref MemoryMarshal.GetReference(above[..(step + length + Slack)]);
        ref var output = ref MemoryMarshal.GetReference(residuals[..(length + Slack)]);
        var cost = Vector128<uint>.Zero;
        for (nuint at = 0; at < (nuint)length; at += 8)
        {
            Vector128<short> left = Load(ref input, at), up = Load(ref prior, at + (nuint)step);
            var residual = Load(ref input, at + (nuint)step) - filter switch
            {
                None => default,
                Sub => left,
                Up => up,
                Average => (left + up) >> 1,
                _ => Nearest(left, up, Load(ref prior, at)),
            };
            Store(residual, ref output, at);
            var (lower, upper) = Vector128.Widen(Vector128.Abs((residual << 8) >> 8).AsUInt16());
            cost += lower + upper;
        }

        return Vector128.Sum(cost);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<short> Nearest(Vector128<short> left, Vector128<short> up, Vector128<short> corner)
    {
        Vector128<short> toLeft = Vector128.Abs(up - corner);
        Vector128<short> toUp = Vector128.Abs(left - corner);
        Vector128<short> toCorner = Vector128.Abs(left + (up - corner - corner));
        var other = Vector128.ConditionalSelect(Vector128.GreaterThan(toUp, toCorner), corner, up);
        return Vector128.ConditionalSelect(Vector128.GreaterThan(toLeft, Vector128.Min(toUp, toCorner)), other, left);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<short> Load(ref byte source, nuint at) =>
        Vector128.WidenLower(
            Vector128.CreateScalarUnsafe(Unsafe.ReadUnaligned<ulong>(ref Unsafe.Add(ref source, at))).AsByte())
            .AsInt16();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(Vector128<short> value, ref byte target, nuint at) =>
        Unsafe.WriteUnaligned(
            ref Unsafe.Add(ref target, at),
            Vector128.Shuffle(value.AsByte(), Vector128.Create(0x0E0C0A0806040200).AsByte()).AsUInt64().ToScalar());
}
