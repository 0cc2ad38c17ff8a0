using System.Runtime.CompilerServices;

namespace Engine.Core.Data;

/// <summary>
/// A growing list whose elements are handed out as spans and references, for loops that cannot afford copies.
/// </summary>
internal sealed class Buffer<T>
{
    private T[] _elements = [];

    public int Count { get; private set; }

    public Span<T> Span => _elements.AsSpan(0, Count);

    public ref T this[int index] => ref Span[index];

    public ref T Last => ref Span[Count - 1];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in T element)
    {
        Arrays.Grow(ref _elements, Count + 1);
        _elements[Count++] = element;
    }

    /// <summary>Adds elements whose values are undefined, and returns them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Extend(int count)
    {
        Arrays.Grow(ref _elements, Count + count);
        Count += count;
        return _elements.AsSpan(Count - count, count);
    }

    /// <summary>Elements that this adds have undefined values.</summary>
    public Span<T> Resize(int count)
    {
        if (RuntimeHelpers.IsReferenceOrContainsReferences<T>() && count < Count)
        {
            Span[count..].Clear();
        }

        Arrays.Grow(ref _elements, count);
        Count = count;
        return Span;
    }

    /// <summary>Makes room now, so that later frames need not.</summary>
    public void Reserve(int count) => Arrays.Grow(ref _elements, count);

    public void Clear() => Resize(0);

    /// <summary>Also lets go of room that loading a scene needed, and frames do not.</summary>
    public void ClearAndTrim()
    {
        var used = Count;
        Clear();
        Arrays.ReleaseIfMostlyUnused(ref _elements, used);
    }

    public Span<T>.Enumerator GetEnumerator() => Span.GetEnumerator();
}
