using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Engine.Core.Data;

/// <summary>
/// Scattered edits spend their time waiting for memory. Asking for all their elements first lets the waits overlap.
/// </summary>
internal static unsafe class Prefetch
{
    // More would push the first out of the cache before they are used.
    private const int Most = 4096;

    /// <summary>Indices outside the array are passed over.</summary>
    public static void Elements<T>(T[] array, ReadOnlySpan<int> indices)
    {
        foreach (var index in Sse.IsSupported && indices.Length <= Most ? indices : [])
        {
            Element(array, index);
        }
    }

    /// <summary>The elements that <paramref name="map"/> leads to.</summary>
    public static void Elements<T>(T[] array, int[] map, ReadOnlySpan<int> indices)
    {
        foreach (var index in Sse.IsSupported && indices.Length <= Most ? indices : [])
        {
            Element(array, index < map.Length ? map[index] : 0);
        }
    }

    /// <summary>The first few lines. The CPU follows on by itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Start(ReadOnlySpan<byte> bytes)
    {
        for (var at = 0; at < Math.Min(bytes.Length, 256); at += 64)
        {
            Value(ref Unsafe.AsRef(in bytes[at]));
        }
    }

    /// <summary>
    /// The start of an object, without reading it. If the collector moves it meanwhile, no harm is done.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Instance(object instance, int bytes)
    {
        var start = (byte*)Unsafe.As<object, nint>(ref instance);
        for (var at = 0; Sse.IsSupported && at < bytes; at += 64)
        {
            Sse.Prefetch0(start + at);
        }
    }

    /// <summary>The reference may be null.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Value<T>(ref T value)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(Unsafe.AsPointer(ref value));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Element<T>(T[] array, int index)
    {
        if (Sse.IsSupported && (uint)index < (uint)array.Length)
        {
            Sse.Prefetch0(Unsafe.AsPointer(ref array[index]));
        }
    }
}
