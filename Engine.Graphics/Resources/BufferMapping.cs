namespace Engine.Graphics.Resources;

/// <summary>What a mapping is for.</summary>
[Flags]
public enum MapAccess
{
    /// <summary>Reading: nothing is uploaded afterwards.</summary>
    Read = 1,

    /// <summary>Writing: the range is uploaded afterwards.</summary>
    Write = 2,

    /// <summary>Both.</summary>
    ReadWrite = Read | Write,
}

/// <summary>Direct access to a range of a buffer's elements. Put it in a <c>using</c>.</summary>
public readonly ref struct BufferMapping<T> : IDisposable
    where T : unmanaged
{
    private readonly GeometryBuffer _buffer;
    private readonly Span<T> _elements;
    private readonly int _first;
    private readonly MapAccess _access;
    private readonly long _number;

    internal BufferMapping(GeometryBuffer buffer, Span<T> elements, int first, MapAccess access, long number)
    {
        _elements = elements;
        _buffer = buffer;
        _first = first;
        _access = access;
        _number = number;
    }

    /// <summary>The elements, to read.</summary>
    public ReadOnlySpan<T> Read() => Open();

    /// <summary>The elements, to change.</summary>
    /// <exception cref="InvalidOperationException">It was mapped only for reading.</exception>
    public Span<T> Write() =>
        (_access & MapAccess.Write) != 0
            ? Open()
            : throw new InvalidOperationException(
                $"The {_buffer} was mapped only to read. Map it with MapAccess.Write.");

    /// <summary>Ends the mapping.</summary>
    public void Dispose()
    {
        if (_buffer is not null && _buffer.IsOpen(_number))
        {
            _buffer.Unmap(_first, (_access & MapAccess.Write) != 0 ? _elements.Length : 0);
        }
    }

    private Span<T> Open() =>
        _buffer.IsOpen(_number)
            ? _elements
            : throw new InvalidOperationException($"This mapping of {_buffer} has ended. Map it again.");
}
