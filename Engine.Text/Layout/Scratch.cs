using System.Runtime.InteropServices;

namespace Engine.Text.Layout;

internal static class Scratch
{
    /// <summary>Sets a reused list's length and returns its elements; new ones hold whatever was there.</summary>
    public static Span<T> Resize<T>(this List<T> list, int count)
    {
        CollectionsMarshal.SetCount(list, count);
        return CollectionsMarshal.AsSpan(list);
    }

    public static Span<T> AsSpan<T>(this List<T> list) => CollectionsMarshal.AsSpan(list);
}
