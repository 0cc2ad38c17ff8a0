using System.Buffers.Binary;

namespace Engine.Graphics.Models.Gltf.Meshopt;

/// <summary>
/// Decodes indices. Most triangles take one byte, which names a recent edge and a recent or new vertex.
/// </summary>
internal sealed class MeshoptIndices
{
    private const int Remembered = 16;
    private const int Explicit = 15;

    private readonly (uint From, uint To)[] _edges = new (uint, uint)[Remembered];
    private readonly uint[] _vertices = new uint[Remembered];
    private int _edgeCount;
    private int _vertexCount;
    private uint _nextNew;
    private uint _lastExplicit;

    public static void DecodeTriangles(ReadOnlySpan<byte> stream, int stride, Span<byte> decoded)
    {
        var reader = MeshoptReader.Open(stream, 0xE1, 16);
        var commonPairs = stream[^16..];
        var codes = reader.Take(decoded.Length / (3 * stride));
        var history = new MeshoptIndices();
        for (var i = 0; i < codes.Length; i++)
        {
            var (a, b, c) = codes[i] < 0xF0
                ? history.FromEdge(codes[i], ref reader)
                : history.FromVertices(codes[i], commonPairs, ref reader);
            history.RememberEdge(c, b);
            history.RememberEdge(a, c);
            Store(decoded, stride, 3 * i, a);
            Store(decoded, stride, (3 * i) + 1, b);
            Store(decoded, stride, (3 * i) + 2, c);
        }

        reader.RequireEnd();
    }

    /// <summary>Each index is a step from one of two earlier ones, which its lowest bit chooses.</summary>
    public static void DecodeSequence(ReadOnlySpan<byte> stream, int stride, Span<byte> decoded)
    {
        var reader = MeshoptReader.Open(stream, 0xD1, 4);
        Span<uint> earlier = [0, 0];
        for (var i = 0; i < decoded.Length / stride; i++)
        {
            var code = reader.Varying();
            ref var index = ref earlier[(int)(code & 1)];
            index += MeshoptReader.Step(code >> 1);
            Store(decoded, stride, i, index);
        }

        reader.RequireEnd();
    }

    private static void Store(Span<byte> decoded, int stride, int place, uint index)
    {
        if (stride == 2)
        {
            BinaryPrimitives.WriteUInt16LittleEndian(decoded[(2 * place)..], (ushort)index);
        }
        else
        {
            BinaryPrimitives.WriteUInt32LittleEndian(decoded[(4 * place)..], index);
        }
    }

    private static int Recent(int count, int age) => (count - 1 - age) & (Remembered - 1);

    private (uint A, uint B, uint C) FromEdge(byte code, ref MeshoptReader reader)
    {
        var (a, b) = _edges[Recent(_edgeCount, code >> 4)];
        var choice = code & 15;
        if (choice is > 0 and < 13)
        {
            return (a, b, _vertices[Recent(_vertexCount, choice)]);
        }

        var c = choice switch
        {
            0 => _nextNew++,
            13 => --_lastExplicit,
            14 => ++_lastExplicit,
            _ => ReadExplicit(ref reader),
        };
        RememberVertex(c);
        return (a, b, c);
    }

    private (uint A, uint B, uint C) FromVertices(byte code, ReadOnlySpan<byte> commonPairs, ref MeshoptReader reader)
    {
        var isSpelledOut = code >= 0xFE;
        var pair = isSpelledOut ? reader.Byte() : commonPairs[code & 15];
        if (isSpelledOut && pair == 0)
        {
            _nextNew = 0;
        }

        var a = code == 0xFF ? ReadExplicit(ref reader) : _nextNew++;
        var b = Corner(pair >> 4, ref reader);
        var c = Corner(pair & 15, ref reader);
        RememberVertex(a);
        if (pair >> 4 is 0 or Explicit)
        {
            RememberVertex(b);
        }

        if ((pair & 15) is 0 or Explicit)
        {
            RememberVertex(c);
        }

        RememberEdge(b, a);
        return (a, b, c);
    }

    private uint Corner(int choice, ref MeshoptReader reader) => choice switch
    {
        0 => _nextNew++,
        Explicit => ReadExplicit(ref reader),
        _ => _vertices[Recent(_vertexCount, choice - 1)],
    };

    private uint ReadExplicit(ref MeshoptReader reader)
    {
        _lastExplicit += MeshoptReader.Step(reader.Varying());
        return _lastExplicit;
    }

    private void RememberEdge(uint from, uint to) => _edges[_edgeCount++ & (Remembered - 1)] = (from, to);

    private void RememberVertex(uint vertex) => _vertices[_vertexCount++ & (Remembered - 1)] = vertex;
}
