using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Engine.Graphics.Imaging.Processing;

namespace Engine.Graphics.Imaging.Blocks;

/// <summary>
/// The blocks of a PVRTC1 image. Each holds one pixel of two small pictures, which are enlarged smoothly, and the
/// weights that mix the two. The grid wraps at its edges.
/// </summary>
internal readonly ref struct PvrtcGrid(Image image)
{
    public const int BlockHeight = 4;

    /// <summary>The bit of a block that selects its second way to store weights.</summary>
    public const ulong ModeBit = 1UL << 32;

    private readonly Span<ulong> _blocks = MemoryMarshal.Cast<byte, ulong>(image.Data.Bytes);
    private readonly int _widthShift = image.Format == PixelFormat.Pvrtc2Bpp ? 3 : 2;

    /// <summary>The weights, in eighths, that two bits stand for.</summary>
    public static ReadOnlySpan<byte> Eighths => [0, 3, 5, 8];

    public int BlockWidth => 1 << _widthShift;

    public int Across => Math.Max(2, image.Width >> _widthShift);

    public int Down => Math.Max(2, image.Height / BlockHeight);

    /// <summary>Blocks lie in Morton order, in squares as large as the shorter side.</summary>
    public ref ulong this[int column, int row]
    {
        get
        {
            int x = column & (Across - 1), y = row & (Down - 1), side = Math.Min(Across, Down);
            return ref _blocks[Spread(y & (side - 1)) | (Spread(x & (side - 1)) << 1) | (((x | y) & -side) * side)];
        }
    }

    /// <summary>
    /// One of a block's two colours, with 5 bits for red, green and blue and 4 for alpha. The first has one bit less of
    /// blue.
    /// </summary>
    public static Vector128<int> Color(ulong block, bool second)
    {
        var bits = (int)(block >> (second ? 48 : 32)) & 0xFFFF;
        static int Widen4(int value) => ((value & 15) << 1) | ((value >> 3) & 1);
        return bits >= 0x8000
            ? Vector128.Create((bits >> 10) & 31, (bits >> 5) & 31, second ? bits & 31 : Widen4(bits >> 1), 15)
            : Vector128.Create(
                Widen4(bits >> 8),
                Widen4(bits >> 4),
                second ? Widen4(bits) : ((bits & 14) << 1) | ((bits >> 2) & 3),
                (bits >> 12) << 1);
    }

    public void Decode(Image result)
    {
        var source = image;
        RowBands.Run(
            Down,
            4L * BlockHeight * image.Width,
            (first, end) => new PvrtcGrid(source).DecodeCells(first, end, result));
    }

    public Rgba Pixel(int x, int y)
    {
        int fromX = x - (BlockWidth / 2), fromY = y - (BlockHeight / 2);
        return Mix(new Cell(this, fromX >> _widthShift, fromY >> 2), fromX & (BlockWidth - 1), fromY & 3, x, y);
    }

    /// <summary>How much of the second picture a pixel shows, in eighths. -1 is half of each, and clear.</summary>
    public int Weight(int x, int y)
    {
        var block = this[x >> _widthShift, y >> 2];
        if (_widthShift == 2)
        {
            var code = (int)(block >> (((y & 3) * 8) + ((x & 3) * 2))) & 3;
            return (block & ModeBit) == 0 ? Eighths[code] : code switch { 0 => 0, 1 => 4, 2 => -1, _ => 8 };
        }

        if ((block & ModeBit) == 0 || ((x ^ y) & 1) == 0)
        {
            return StoredWeight(block, x, y);
        }

        int across =
            StoredWeight(this[(x - 1) >> 3, y >> 2], x - 1, y) + StoredWeight(this[(x + 1) >> 3, y >> 2], x + 1, y);
        int down =
            StoredWeight(this[x >> 3, (y - 1) >> 2], x, y - 1) + StoredWeight(this[x >> 3, (y + 1) >> 2], x, y + 1);
        return (block & 1) == 0 ? (across + down + 2) / 4 : (((block & (1 << 20)) == 0 ? across : down) + 1) / 2;
    }

    /// <summary>
    /// At 2 bits a pixel: one bit each, or two bits for every other pixel, of which bits 0 and 20 may be flags instead.
    /// </summary>
    private static int StoredWeight(ulong block, int x, int y)
    {
        var at = ((y & 3) * 8) + (x & 7);
        if ((block & ModeBit) == 0)
        {
            return (int)((block >> at) & 1) * 8;
        }

        at &= ~1;
        var code = (int)(block >> at) & 3;
        return at == 0 || (at == 20 && (block & 1) != 0) ? (code >> 1) * 8 : Eighths[code];
    }

    private static int Spread(int value)
    {
        value = (value | (value << 8)) & 0x00FF00FF;
        value = (value | (value << 4)) & 0x0F0F0F0F;
        value = (value | (value << 2)) & 0x33333333;
        return (value | (value << 1)) & 0x55555555;
    }

    private void DecodeCells(int firstRow, int endRow, Image result)
    {
        var pixels = MemoryMarshal.Cast<byte, Rgba>(result.Data.Bytes);
        for (var index = firstRow * Across; index < endRow * Across; index++)
        {
            var (row, column) = Math.DivRem(index, Across);
            var cell = new Cell(this, column, row);
            for (var i = 0; i < BlockWidth * BlockHeight; i++)
            {
                int u = i & (BlockWidth - 1), v = i >> _widthShift;
                var x = ((column * BlockWidth) + (BlockWidth / 2) + u) & ((Across * BlockWidth) - 1);
                var y = ((row * BlockHeight) + (BlockHeight / 2) + v) & ((Down * BlockHeight) - 1);
                if (x < result.Width && y < result.Height)
                {
                    pixels[(y * result.Width) + x] = Mix(cell, u, v, x, y);
                }
            }
        }
    }

    private Rgba Mix(in Cell cell, int u, int v, int x, int y)
    {
        u <<= 3 - _widthShift;
        var sum = (((cell.TopLeft * (8 - u)) + (cell.TopRight * u)) * (4 - v)) +
            (((cell.BottomLeft * (8 - u)) + (cell.BottomRight * u)) * v);
        var both = Vector256.ConditionalSelect(
            Vector256.Create(Vector128.Create(0, 0, 0, -1)), (sum >> 5) + (sum >> 1), (sum >> 7) + (sum >> 2));
        var weight = Weight(x, y);
        var share = weight < 0 ? 4 : weight;
        var color = ((both.GetLower() * (8 - share)) + (both.GetUpper() * share)) >> 3;
        return new((byte)color[0], (byte)color[1], (byte)color[2], (byte)(weight < 0 ? 0 : color[3]));
    }

    /// <summary>The area between the centres of four blocks, with both colours of each.</summary>
    private readonly struct Cell(PvrtcGrid grid, int column, int row)
    {
        public readonly Vector256<int> TopLeft = Both(grid[column, row]), TopRight = Both(grid[column + 1, row]);
        public readonly Vector256<int> BottomLeft = Both(grid[column, row + 1]);
        public readonly Vector256<int> BottomRight = Both(grid[column + 1, row + 1]);

        private static Vector256<int> Both(ulong block) =>
            Vector256.Create(Color(block, second: false), Color(block, second: true));
    }
}
