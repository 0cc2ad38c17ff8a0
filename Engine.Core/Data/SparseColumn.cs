using System.Runtime.CompilerServices;

namespace Engine.Core.Data;

/// <summary>A value for each id, which takes no memory until some id has other than the default.</summary>
internal struct SparseColumn<T>()
    where T : struct, IEquatable<T>
{
    private T[] _values = [];

    public T this[int id]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        readonly get => (uint)id < (uint)_values.Length ? _values[id] : default;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            if (id < _values.Length || !value.Equals(default))
            {
                Arrays.Grow(ref _values, id + 1);
                _values[id] = value;
            }
        }
    }

    /// <summary>Makes room for the ids below <paramref name="count"/> in one step.</summary>
    public void Reserve(int count) => Arrays.Grow(ref _values, count);

    /// <summary>A hint that the value is about to be used.</summary>
    public readonly void Anticipate(int id) => Prefetch.Element(_values, id);

    public readonly void Clear() => _values.AsSpan().Clear();
}
