using System.Runtime.CompilerServices;

namespace Engine.Core.Data;

internal static class Arrays
{
    /// <summary>Makes room for at least <paramref name="length"/> elements, keeping those there are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Grow<T>(ref T[] array, int length)
    {
        if (length > array.Length)
        {
            Array.Resize(ref array, GrownLength(array.Length, length));
        }
    }

    /// <summary>For a handful of words, where the call in <c>CopyTo</c> costs more than the copy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void CopyFew<T>(ReadOnlySpan<T> from, Span<T> to)
    {
        for (var i = 0; i < from.Length; i++)
        {
            to[i] = from[i];
        }
    }

    /// <summary>Drops a scratch array that loading a scene made far larger than frames need.</summary>
    public static void ReleaseIfMostlyUnused<T>(ref T[] scratch, int used)
    {
        if (scratch.Length > 32768 && used < scratch.Length / 64)
        {
            scratch = [];
        }
    }

    // Large arrays grow by an eighth: most of a big scene's memory is in them.
    public static int GrownLength(int current, int needed)
    {
        var grown = current < 16384 ? Math.Max(current * 2, 4) : current + (current / 8);
        return Math.Max(needed, grown);
    }
}
