using Engine.Graphics.Imaging.Processing;

namespace Engine.Graphics.Imaging.Files.Jpeg;

/// <summary>Walks the segments of a baseline or progressive JPEG file, keeping the tables that its scans use.</summary>
internal sealed class JpegDecoder(ImageLimits limits)
{
    // Each scan is a pass over the whole picture. Real progressive files have about ten.
    private const int MostScans = 256;
    private const int Baseline = 0xC0;
    private const int Extended = 0xC1;
    private const int Progressive = 0xC2;
    private const int Huffman = 0xC4;
    private const int EndOfImage = 0xD9;
    private const int Scan = 0xDA;
    private const int Quantization = 0xDB, RestartInterval = 0xDD, Jfif = 0xE0, Metadata = 0xE1, Adobe = 0xEE;
    private const int LineCount = 0xDC, Hierarchy = 0xDE, LosslessFrame = 0xF7, LosslessPresets = 0xF8, EndOfFile = -1;

    private readonly Dictionary<int, HuffmanTable> _huffmanTables = [];
    private readonly Dictionary<int, InverseDct> _quantizationTables = [];
    private JpegFrame? _frame;
    private Reorientation _orientation;
    private int _restartInterval, _scans;
    private int? _adobeTransform;
    private bool _isJfif;

    public static Image Decode(ReadOnlySpan<byte> bytes, ImageLimits limits) =>
        new JpegDecoder(limits).Read(new(bytes[2..], bigEndian: true));

    public static bool IsRestart(int marker) => marker is >= 0xD0 and <= 0xD7;

    /// <summary>Some writers leave padding between segments.</summary>
    private static int NextMarker(ref ByteReader reader)
    {
        var previous = 0;
        while (reader.Remaining > 0)
        {
            var next = reader.Byte();
            if (previous == 0xFF && next is not (0 or 0xFF) && !IsRestart(next))
            {
                return next;
            }

            previous = next;
        }

        return EndOfFile;
    }

    private static InvalidDataException Missing() =>
        BadFile.Damaged("a JPEG scan needs a table or component that has not been given");

    private Image Read(ByteReader file)
    {
        var marker = NextMarker(ref file);
        while (marker is not (EndOfImage or EndOfFile))
        {
            var length = file.UInt16();
            ReadSegment(
                marker,
                length >= 2 ? file.Take(length - 2) : throw BadFile.Damaged("a JPEG segment has no length"),
                ref file);
            marker = NextMarker(ref file);
        }

        // Without the end marker, only the scans can show that nothing is missing.
        if (marker == EndOfFile && _frame?.Components.All(component => component.IsComplete) != true)
        {
            throw BadFile.Truncated();
        }

        if (_frame is null || _frame.Components.Any(component => component.Transform is null))
        {
            throw BadFile.Damaged("its JPEG data ends before every colour has been given");
        }

        var storesLumaAndChroma = _frame.Components switch
        {
            { Length: 4 } => _adobeTransform > 0,
            _ when _isJfif => true,
            [{ Id: 'R' }, { Id: 'G' }, { Id: 'B' }] => _adobeTransform > 0,
            _ => _adobeTransform != 0,
        };
        return Reorienter.Upright(_frame.ToImage(storesLumaAndChroma), _orientation);
    }

    private void ReadSegment(int marker, ReadOnlySpan<byte> data, ref ByteReader file)
    {
        var reader = new ByteReader(data, bigEndian: true);
        switch (marker)
        {
            case Baseline or Extended or Progressive when _frame is null:
                _frame = new(reader, marker == Progressive, limits, file.Remaining);
                break;
            case Huffman:
                while (reader.Remaining > 0)
                {
                    _huffmanTables[reader.Byte()] = new(ref reader);
                }

                break;
            case Quantization:
                while (reader.Remaining > 0)
                {
                    var kind = reader.Byte();
                    _quantizationTables[kind & 15] = new(ref reader, wideSteps: kind >= 16);
                }

                break;
            case RestartInterval:
                _restartInterval = reader.UInt16();
                break;
            case Scan when _frame is not null:
                ReadScanHeader(reader, _frame).Decode(ref file, _restartInterval);
                break;
            case Jfif when data.StartsWith("JFIF\0"u8):
                _isJfif = true;
                break;
            case Metadata when data.StartsWith("Exif\0\0"u8) && _orientation == Reorientation.None:
                _orientation = Exif.ReadOrientation(data[6..]);
                break;
            case Adobe when data.StartsWith("Adobe"u8) && data.Length >= 12:
                _adobeTransform = data[11];
                break;
            case LosslessFrame or LosslessPresets:
                throw BadFile.Unsupported("JPEG-LS");
            case >= 0xC9 and <= 0xCF:
                throw BadFile.Unsupported("arithmetic-coded JPEG");
            case (> Progressive and < 0xC9) or Hierarchy:
                throw BadFile.Unsupported("lossless or hierarchical JPEG");
            case LineCount:
                break;
            case < Jfif:
                throw BadFile.Damaged($"the JPEG marker 0x{marker:X2} is out of place");
        }
    }

    private HuffmanTable FindCodes(int id) =>
        _huffmanTables.GetValueOrDefault(id) ?? StandardHuffmanTables.Find(id) ?? throw Missing();

    private JpegScan ReadScanHeader(ByteReader reader, JpegFrame frame)
    {
        if (++_scans > MostScans)
        {
            throw BadFile.Unsupported($"JPEG with more than {MostScans} scans");
        }

        var members = new JpegComponent[reader.Byte()];
        var choices = reader.Take(2 * members.Length);
        var first = reader.Byte();
        var last = reader.Byte();
        var bits = reader.Byte();
        var band = frame.IsProgressive ? new ProgressiveBand(first, last, bits & 15, isRefinement: bits >= 16) : null;
        if (members.Length == 0 ||
            (band is not null && (first > last || last > 63 || (first == 0 ? last > 0 : members.Length > 1))))
        {
            throw BadFile.Damaged("a JPEG scan covers an impossible range");
        }

        bool setsDc = band is null || (first == 0 && bits < 16), setsAc = band is null || first > 0;
        for (var i = 0; i < members.Length; i++)
        {
            // Some writers give every component the same id.
            int id = choices[2 * i], tables = choices[(2 * i) + 1];
            var member = members[i] = Array.Find(
                frame.Components, component => component.Id == id && !members.Contains(component)) ?? throw Missing();
            member.Transform ??=
                (setsDc ? _quantizationTables.GetValueOrDefault(member.QuantizationTable) : null) ?? throw Missing();
            member.DcCodes = setsDc ? FindCodes(tables >> 4) : null;
            member.AcCodes = setsAc ? FindCodes(16 | (tables & 15)) : null;
            if (band is null)
            {
                member.NoteFinished(0, 63);
            }
            else if ((bits & 15) == 0)
            {
                member.NoteFinished(first, last);
            }
        }

        return new(frame, members, band);
    }
}
