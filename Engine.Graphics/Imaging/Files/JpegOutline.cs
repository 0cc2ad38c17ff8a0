using Engine.Graphics.Imaging.Processing;

namespace Engine.Graphics.Imaging.Files;

/// <summary>
/// Walks a JPEG file's segments and checks what stb takes on trust: that the file is whole, that its tables are sound and
/// come before their use, and that every component is filled.
/// </summary>
internal sealed class JpegOutline
{
    // Each scan is a pass over the whole picture. Real progressive files have about ten.
    private const int MostScans = 256;
    private const int Baseline = 0xC0, Extended = 0xC1, Progressive = 0xC2, Huffman = 0xC4, EndOfImage = 0xD9, Scan = 0xDA;
    private const int Quantization = 0xDB, RestartInterval = 0xDD, Jfif = 0xE0, Exif = 0xE1, Adobe = 0xEE;

    private static readonly Reorientation[] ExifOrientations =
    [
        Reorientation.None, Reorientation.FlipX, Reorientation.FlipX | Reorientation.FlipY, Reorientation.FlipY, Reorientation.Transpose,
        Reorientation.Transpose | Reorientation.FlipY, Reorientation.Transpose | Reorientation.FlipX | Reorientation.FlipY,
        Reorientation.Transpose | Reorientation.FlipX,
    ];

    private readonly HashSet<int> _huffmanTables = [], _quantizationTables = [];
    private Component[] _components = [];
    private int _width, _height, _restartInterval, _scans;
    private bool _progressive;

    public JpegOutline(ReadOnlySpan<byte> bytes, ImageLimits limits)
    {
        Essentials = new(bytes.Length);
        var reader = new ByteReader(bytes, bigEndian: true);
        Essentials.Write(reader.Take(2));
        for (var marker = NextMarker(ref reader); marker != EndOfImage; marker = NextMarker(ref reader))
        {
            var start = reader.Position - 2;
            var length = reader.UInt16();
            var data = length >= 2 ? reader.Take(length - 2) : throw BadFile.Damaged("a JPEG segment has no length");
            if (ReadSegment(marker, data, ref reader, limits))
            {
                Essentials.Write(bytes[start..reader.Position]);
            }
        }

        if (_scans == 0 || !_components.All(component => component.Filled))
        {
            throw BadFile.Damaged("its JPEG data ends before every colour has been given");
        }

        Essentials.Write([0xFF, EndOfImage]);
    }

    /// <summary>The file with only the segments that decide its pixels.</summary>
    public MemoryStream Essentials { get; }

    public PixelFormat Format => _components.Length == 1 ? PixelFormat.Luminance8 : PixelFormat.Rgb8;

    public Reorientation Orientation { get; private set; }

    private static bool IsRestart(int marker) => marker is >= 0xD0 and <= 0xD7;

    /// <summary>Some writers leave padding between segments.</summary>
    private static int NextMarker(ref ByteReader reader)
    {
        for (int previous = 0, next; ; previous = next)
        {
            next = reader.Byte();
            if (previous == 0xFF && next is not (0 or 0xFF) && !IsRestart(next))
            {
                return next;
            }
        }
    }

    private static Reorientation ReadOrientation(ReadOnlySpan<byte> tiff)
    {
        try
        {
            var reader = new ByteReader(tiff, bigEndian: tiff.StartsWith("MM"u8));
            reader.Skip(4);
            reader.Seek(reader.UInt32());
            for (int entries = reader.UInt16(); entries > 0; entries--)
            {
                var entry = new ByteReader(reader.Take(12), reader.BigEndian);
                var (tag, type, _) = (entry.UInt16(), entry.UInt16(), entry.UInt32());
                if (tag == 0x0112 && (type == 4 ? entry.UInt32() : entry.UInt16()) is >= 1 and <= 8 and var value)
                {
                    return ExifOrientations[value - 1];
                }
            }
        }
        catch (InvalidDataException)
        {
            // Editors often leave EXIF broken, and the picture is still good.
        }

        return Reorientation.None;
    }

    /// <returns>Whether the decoder needs the segment.</returns>
    private bool ReadSegment(int marker, ReadOnlySpan<byte> data, ref ByteReader file, ImageLimits limits)
    {
        var reader = new ByteReader(data, bigEndian: true);
        switch (marker)
        {
            case Baseline or Extended or Progressive when _components.Length == 0:
                _progressive = marker == Progressive;
                ReadFrame(reader, limits, file.Remaining);
                return true;
            case Huffman:
                ReadHuffmanTables(reader);
                return true;
            case Quantization:
                while (reader.Remaining > 0)
                {
                    var kind = reader.Byte();
                    reader.Skip(kind < 16 ? 64 : 128);
                    _quantizationTables.Add(kind & 15);
                }

                return true;
            case RestartInterval:
                _restartInterval = reader.UInt16();
                return true;
            case Scan when _components.Length > 0:
                SkipScanData(ref file, ReadScanHeader(reader));
                return true;
            case Exif when data.StartsWith("Exif\0\0"u8) && Orientation == Reorientation.None:
                Orientation = ReadOrientation(data[6..]);
                return false;
            case >= 0xE0 and <= 0xFE:
                return marker is Jfif or Adobe;
            case > Progressive and <= 0xCF:
                throw BadFile.Unsupported(marker >= 0xC9 ? "arithmetic-coded JPEG" : "lossless or hierarchical JPEG");
            default:
                throw BadFile.Damaged($"the JPEG marker 0x{marker:X2} is out of place");
        }
    }

    private void ReadFrame(ByteReader reader, ImageLimits limits, int bytesLeft)
    {
        var bits = reader.Byte();
        (_height, _width, _components) = (reader.UInt16(), reader.UInt16(), new Component[reader.Byte()]);
        if (bits != 8 || _components.Length is not (1 or 3 or 4))
        {
            throw BadFile.Unsupported($"JPEG with {_components.Length} components of {bits} bits");
        }

        limits.Check(_width, _height, Format);
        foreach (ref var component in _components.AsSpan())
        {
            var (id, sampling, table) = (reader.Byte(), reader.Byte(), reader.Byte());
            component = (sampling >> 4, sampling & 15) is ( >= 1 and <= 4, >= 1 and <= 4)
                ? new(id, sampling >> 4, sampling & 15, table, Filled: false)
                : throw BadFile.Damaged("a JPEG component has an impossible sampling factor");
        }

        // A block takes at least one bit.
        if (_components.Sum(component => Units(component.Across, component.Down)) / 8 > bytesLeft)
        {
            throw BadFile.Truncated();
        }
    }

    private void ReadHuffmanTables(ByteReader reader)
    {
        while (reader.Remaining > 0)
        {
            _huffmanTables.Add(reader.Byte());
            int symbols = 0, freeCodes = 1;
            foreach (var count in reader.Take(16))
            {
                (symbols, freeCodes) = (symbols + count, (freeCodes * 2) - count);
            }

            reader.Skip(symbols <= 256 && freeCodes >= 0 ? symbols : throw BadFile.Damaged("a JPEG Huffman table has too many codes"));
        }
    }

    /// <returns>How many units of blocks the scan holds.</returns>
    private long ReadScanHeader(ByteReader reader)
    {
        if (++_scans > MostScans)
        {
            throw BadFile.Unsupported($"JPEG with more than {MostScans} scans");
        }

        var members = reader.Take(2 * reader.Byte());
        var (firstCoefficient, _, refining) = (reader.Byte(), reader.Byte(), reader.Byte() >= 16);
        bool setsDc = !_progressive || (firstCoefficient == 0 && !refining), setsAc = !_progressive || firstCoefficient > 0;
        var index = 0;
        for (var at = 0; at < members.Length; at += 2)
        {
            int id = members[at], tables = members[at + 1];
            index = Array.FindIndex(_components, component => component.Id == id);
            if (index < 0 || !(setsDc || _components[index].Filled) || !_quantizationTables.Contains(_components[index].Table) ||
                (setsDc && !_huffmanTables.Contains(tables >> 4)) || (setsAc && !_huffmanTables.Contains(16 | (tables & 15))))
            {
                throw BadFile.Damaged("a JPEG scan needs a table or component that has not been given");
            }

            _components[index].Filled = true;
        }

        return members.Length == 2 ? Units(_components[index].Across, _components[index].Down) : Units(1, 1);
    }

    private void SkipScanData(ref ByteReader file, long units)
    {
        var data = file.Rest;
        int end = 0, restarts = 0;
        while (true)
        {
            var next = data[end..].IndexOf((byte)0xFF);
            end += next >= 0 && end + next + 1 < data.Length ? next : throw BadFile.Truncated();
            if (IsRestart(data[end + 1]))
            {
                restarts += data[(end + 2)..] is [0xFF, not 0, ..] ? 0 : 1;
            }
            else if (data[end + 1] is not (0 or 0xFF))
            {
                break;
            }

            end++;
        }

        file.Skip(_restartInterval == 0 || restarts >= (units - 1) / _restartInterval ? end : throw BadFile.Truncated());
    }

    /// <summary>The 8x8 blocks of a component with these sampling factors.</summary>
    private long Units(int across, int down)
    {
        int wide = 8 * _components.Max(component => component.Across), high = 8 * _components.Max(component => component.Down);
        return (long)(((_width * across) + wide - 1) / wide) * (((_height * down) + high - 1) / high);
    }

    private record struct Component(int Id, int Across, int Down, int Table, bool Filled);
}
