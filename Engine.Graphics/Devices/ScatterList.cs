using System.Runtime.InteropServices;
using Engine.Core.Data;

namespace Engine.Graphics.Devices;

/// <summary>
/// Packs scattered edits of a table into one upload, for a compute shader to put in place. The upload is 16-byte rows:
/// a header for each piece, then the pieces. A header holds the piece's row in the table, its row in the upload, and
/// its number of rows. Each invocation of the shader copies one piece.
/// </summary>
internal static class ScatterList
{
    /// <summary>The shaders' <c>local_size_x</c>.</summary>
    public const int GroupSize = 64;

    private const int RowBytes = 16;
    private const int MostPieceRows = 32;
    private const int MostGroups = ushort.MaxValue;
    private const int MostPlainCopies = 3;

    /// <summary>
    /// Whether there are too many ranges to copy one by one, and too little in them to copy all they span.
    /// </summary>
    public static bool IsScattered(ReadOnlySpan<(int Start, int End)> ranges)
    {
        if (ranges.Length <= MostPlainCopies)
        {
            return false;
        }

        var changed = 0L;
        foreach (var (start, end) in ranges)
        {
            changed += end - start;
        }

        // A call to the driver costs about as much as copying this many bytes.
        const int CallBytes = 4096;
        return (2 * changed) + CallBytes < ranges[^1].End - ranges[0].Start;
    }

    /// <summary>
    /// The ranges themselves if they are few, and otherwise the one that spans them, kept in <paramref name="span"/>.
    /// </summary>
    public static ReadOnlySpan<(int Start, int End)> AsFewCopies(
        ReadOnlySpan<(int Start, int End)> ranges, ref (int Start, int End) span)
    {
        span = (ranges[0].Start, ranges[^1].End);
        return ranges.Length <= MostPlainCopies ? ranges : new(ref span);
    }

    /// <summary>False when there are more pieces than one dispatch can copy.</summary>
    public static bool TryMeasure(ReadOnlySpan<(int Start, int End)> ranges, out int pieces, out int bytes)
    {
        var rows = 0;
        pieces = 0;
        foreach (var (start, end) in ranges)
        {
            var count = RowAfter(end) - (start / RowBytes);
            rows += count;
            pieces += (count + MostPieceRows - 1) / MostPieceRows;
        }

        bytes = (pieces + rows) * RowBytes;
        return pieces <= MostGroups * GroupSize;
    }

    public static uint GroupsFor(int pieces) => (uint)((pieces + GroupSize - 1) / GroupSize);

    /// <summary>Fills <paramref name="upload"/>, which may be memory that is slow to read.</summary>
    public static void Pack(
        ReadOnlySpan<byte> table, ReadOnlySpan<(int Start, int End)> ranges, int pieces, Span<byte> upload)
    {
        const int LookAhead = 4;
        var headers = MemoryMarshal.Cast<byte, Header>(upload);
        var piece = 0;
        var uploadRow = pieces;
        for (var i = 0; i < ranges.Length; i++)
        {
            if (i + LookAhead < ranges.Length)
            {
                Prefetch.Start(table[ranges[i + LookAhead].Start..ranges[i + LookAhead].End]);
            }

            var firstRow = ranges[i].Start / RowBytes;
            var endRow = RowAfter(ranges[i].End);
            var rows = table[(firstRow * RowBytes)..Math.Min(table.Length, endRow * RowBytes)];
            rows.CopyTo(upload[(uploadRow * RowBytes)..]);
            for (var row = firstRow; row < endRow; row += MostPieceRows)
            {
                var count = Math.Min(MostPieceRows, endRow - row);
                headers[piece++] = new(row, uploadRow, count, 0);
                uploadRow += count;
            }
        }
    }

    private static int RowAfter(int end) => (end + RowBytes - 1) / RowBytes;

    private readonly record struct Header(int TableRow, int UploadRow, int Rows, int Unused);
}
