namespace Engine.Graphics.Models.Gltf.Meshopt;

/// <summary>Reads a compressed stream from its start, and never past its end.</summary>
internal ref struct MeshoptReader(ReadOnlySpan<byte> bytes)
{
    private ReadOnlySpan<byte> _rest = bytes;

    /// <summary>A reader of what lies between a stream's first byte, which names its format, and its tail.</summary>
    public static MeshoptReader Open(ReadOnlySpan<byte> stream, byte format, int tailLength)
    {
        if (stream.Length <= tailLength)
        {
            throw Truncated();
        }

        return stream[0] == format
            ? new(stream[1..^tailLength])
            : throw new InvalidDataException($"it starts with 0x{stream[0]:X2}, and this extension has 0x{format:X2}.");
    }

    public ReadOnlySpan<byte> Take(int count)
    {
        var taken = count <= _rest.Length ? _rest[..count] : throw Truncated();
        _rest = _rest[count..];
        return taken;
    }

    public byte Byte() => Take(1)[0];

    /// <summary>A number stored seven bits to a byte, lowest first.</summary>
    public uint Varying()
    {
        var number = 0u;
        for (var shift = 0; shift < 35; shift += 7)
        {
            var next = Byte();
            number |= (next & 0x7Fu) << shift;
            if (next < 0x80)
            {
                break;
            }
        }

        return number;
    }

    public readonly void RequireEnd()
    {
        if (!_rest.IsEmpty)
        {
            throw new InvalidDataException($"{_rest.Length} of its bytes are left over.");
        }
    }

    /// <summary>The step that a number stands for, where 0, 1, 2, 3 mean 0, -1, 1, -2.</summary>
    public static uint Step(uint zigzag) => (zigzag >> 1) ^ (0 - (zigzag & 1));

    private static InvalidDataException Truncated() => new("it ends too soon.");
}
