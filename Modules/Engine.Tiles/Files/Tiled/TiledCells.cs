using System.Buffers.Binary;
using System.Globalization;
using System.IO.Compression;
using System.Runtime.InteropServices;

namespace Engine.Tiles.Files.Tiled;

/// <summary>
/// Decodes a layer's or a chunk's cells a row at a time, so that a short file cannot claim much memory.
/// </summary>
internal sealed class TiledCells : IDisposable
{
    private readonly Node _data;
    private readonly Stream? _bytes;
    private readonly long _expected;
    private long _read;

    // Where the next number starts, in the text of CSV.
    private int _position;

    /// <param name="data">The node whose value or numbers are the cells.</param>
    /// <param name="format">The node that gives the encoding and the compression.</param>
    /// <param name="expected">How many cells there must be.</param>
    public TiledCells(Node data, Node format, long expected)
    {
        _data = data;
        _expected = expected;
        var encoding = format.Text("encoding");
        if (data.Numbers is null && encoding == "base64")
        {
            _bytes = Decompress(new MemoryStream(FromBase64(data)), format);
        }
        else if (encoding is not ("" or "csv" or "base64"))
        {
            throw format.Get("encoding").Expected("csv or base64");
        }
    }

    public static byte[] FromBase64(Node data)
    {
        try
        {
            return Convert.FromBase64String(data.Value);
        }
        catch (FormatException)
        {
            throw data.Fault("its data is not valid base64.");
        }
    }

    public void ReadRow(Span<uint> row)
    {
        var count = ReadUpTo(row);
        _read += count;
        if (count < row.Length)
        {
            throw _data.Fault($"the layer's data ends after {_read} cells, and its size needs {_expected}.");
        }
    }

    public void RequireEnd()
    {
        if (ReadUpTo(stackalloc uint[1]) > 0)
        {
            throw _data.Fault($"the layer's data has more than the {_expected} cells that its size needs.");
        }
    }

    public void Dispose() => _bytes?.Dispose();

    private static Stream Decompress(Stream stream, Node format) => format.Text("compression") switch
    {
        "" => stream,

        // Tiled takes either of these under either name.
        "gzip" or "zlib" when StartsAsGzip(stream) => new GZipStream(stream, CompressionMode.Decompress),
        "gzip" or "zlib" => new ZLibStream(stream, CompressionMode.Decompress),
        "zstd" => new ZstdSharp.DecompressionStream(stream),
        _ => throw format.Get("compression").Expected("gzip, zlib or zstd"),
    };

    private static bool StartsAsGzip(Stream stream)
    {
        var first = stream.ReadByte();
        stream.Position = 0;
        return first == 0x1F;
    }

    private int ReadUpTo(Span<uint> row)
    {
        if (_data.Numbers is { } numbers)
        {
            var count = (int)Math.Min(row.Length, numbers.Length - _read);
            numbers.AsSpan((int)_read, count).CopyTo(row);
            return count;
        }

        return _bytes is null ? ReadCsv(row) : ReadBinary(row);
    }

    private int ReadBinary(Span<uint> row)
    {
        try
        {
            var bytes = MemoryMarshal.AsBytes(row);
            var count = _bytes!.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) / sizeof(uint);
            if (!BitConverter.IsLittleEndian)
            {
                BinaryPrimitives.ReverseEndianness(row, row);
            }

            return count;
        }
        catch (Exception error) when (error is InvalidDataException or IOException or ZstdSharp.ZstdException)
        {
            throw _data.Fault("the layer's compressed data is damaged.");
        }
    }

    private int ReadCsv(Span<uint> row)
    {
        for (var i = 0; i < row.Length; i++)
        {
            var rest = _data.Value.AsSpan(_position).TrimStart();
            if (rest.IsEmpty)
            {
                return i;
            }

            var comma = rest.IndexOf(',');
            var field = comma < 0 ? rest : rest[..comma];
            if (!uint.TryParse(field, NumberStyles.Integer, CultureInfo.InvariantCulture, out row[i]))
            {
                throw _data.Fault(
                    $"cell {_read + i} of the layer is {Node.Quote(field.Trim().ToString())}, " +
                    "and must be a tile's number.");
            }

            _position = _data.Value.Length - rest.Length + field.Length + (comma < 0 ? 0 : 1);
        }

        return row.Length;
    }
}
