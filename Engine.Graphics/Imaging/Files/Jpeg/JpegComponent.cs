using Engine.Graphics.Imaging.Processing;

namespace Engine.Graphics.Imaging.Files.Jpeg;

/// <summary>
/// One plane of a JPEG picture, padded to whole units, and the tables of the scan that is filling it.
/// </summary>
internal sealed class JpegComponent
{
    private readonly byte[] _samples;
    private readonly short[] _coefficients;
    private readonly int _stride;

    // A bit for each coefficient that some scan has given in full.
    private ulong _finished;

    public JpegComponent(JpegFrame frame, int id, int across, int down, int quantizationTable)
    {
        Id = id;
        Across = across;
        Down = down;
        QuantizationTable = quantizationTable;
        _stride = frame.UnitsAcross * across * 8;
        (Width, Height) = (
            JpegFrame.DivideUp(frame.Width * across, frame.MostAcross),
            JpegFrame.DivideUp(frame.Height * down, frame.MostDown));
        var length = (_stride * 8L * frame.UnitsDown * down) + JpegRows.Slack;
        _samples = length <= Array.MaxLength
            ? GC.AllocateUninitializedArray<byte>((int)length)
            : throw BadFile.Unsupported("JPEG with a plane of 2 GiB", "Split it");
        _coefficients = new short[frame.IsProgressive ? length : 0];
    }

    public int Id { get; }

    /// <summary>How many of its blocks lie side by side in a unit.</summary>
    public int Across { get; }

    public int Down { get; }

    public int Width { get; }

    public int Height { get; }

    public int QuantizationTable { get; }

    /// <summary>Fixed by its first scan: the file may reuse the table's slot afterwards.</summary>
    public InverseDct? Transform { get; set; }

    public HuffmanTable? DcCodes { get; set; }

    public HuffmanTable? AcCodes { get; set; }

    /// <summary>Each block stores its mean as a difference from this.</summary>
    public int PreviousDc { get; set; }

    /// <summary>Whether no scan could add to it.</summary>
    public bool IsComplete => _finished == ulong.MaxValue;

    public void NoteFinished(int firstCoefficient, int lastCoefficient) =>
        _finished |= (ulong.MaxValue << firstCoefficient) & (ulong.MaxValue >> (63 - lastCoefficient));

    /// <summary>The samples from the start of a row on. Rows beyond the edges repeat them.</summary>
    public ReadOnlySpan<byte> Row(int y) => _samples.AsSpan(Math.Clamp(y, 0, Height - 1) * _stride);

    /// <summary>A progressive block, in zigzag order.</summary>
    public Span<short> Coefficients(int column, int row) =>
        _coefficients.AsSpan((row * 8 * _stride) + (column * 64), 64);

    public void Store(ref InverseDct.Block block, int column, int row) =>
        InverseDct.Finish(ref block, _samples.AsSpan(8 * ((row * _stride) + column)), _stride);

    public void TransformCoefficients() => RowBands.Run(JpegFrame.DivideUp(Height, 8), 8L * Width, (first, end) =>
    {
        for (var row = first; row < end; row++)
        {
            for (var column = 0; column * 8 < Width; column++)
            {
                var block = default(InverseDct.Block);
                Transform!.AddAll(ref block, Coefficients(column, row));
                Store(ref block, column, row);
            }
        }
    });
}
