using System.Runtime.Intrinsics;
using Engine.Graphics.Imaging.Processing;

namespace Engine.Graphics.Imaging.Blocks;

/// <summary>
/// Starts from the principal axis of each block, then by turns picks the weights and refits the colours by least
/// squares.
/// </summary>
internal sealed class PvrtcEncoder
{
    private const int Rounds = 4;

    private readonly Image _source, _result;
    private readonly int _blockWidth, _across, _down;
    private readonly (Vector4 First, Vector4 Second)[] _colors;
    private readonly byte[] _weights;

    private PvrtcEncoder(Image source, Image result)
    {
        var grid = new PvrtcGrid(result);
        _source = source;
        _result = result;
        _blockWidth = grid.BlockWidth;
        _across = grid.Across;
        _down = grid.Down;
        (_colors, _weights) = (new (Vector4, Vector4)[_across * _down], new byte[_across * _down * BlockPixels]);
    }

    private int BlockPixels => _blockWidth * PvrtcGrid.BlockHeight;

    public static void Encode(Image source, Image result)
    {
        var encoder = new PvrtcEncoder(source, result);
        encoder.ForEachBlock(encoder.StartColors);
        for (var round = 0; round < Rounds; round++)
        {
            encoder.ForEachBlock(encoder.PickWeights);
            encoder.ForEachBlock(encoder.ReadWeights);

            // A block's fit depends on the rows beside it, so even and odd rows take turns, and threads cannot change
            // the result.
            encoder.ForEachBlock(encoder.RefitColors, firstRow: 0, rowStep: 2);
            encoder.ForEachBlock(encoder.RefitColors, firstRow: 1, rowStep: 2);
        }

        encoder.ForEachBlock(encoder.PickWeights);
    }

    private static uint Pack(Vector4 color, bool second)
    {
        color = Vector4.Clamp(color, Vector4.Zero, new(255)) / 255;
        static uint Steps(float value, int bits) => (uint)((value * ((1 << bits) - 1)) + 0.5f);
        return color.W > 29 / 30f
            ? 0x8000 | (Steps(color.X, 5) << 10) | (Steps(color.Y, 5) << 5) |
                (second ? Steps(color.Z, 5) : Steps(color.Z, 4) << 1)
            : ((uint)((color.W * 7.5f) + 0.5f) << 12) | (Steps(color.X, 4) << 8) | (Steps(color.Y, 4) << 4) |
                (second ? Steps(color.Z, 4) : Steps(color.Z, 3) << 1);
    }

    private static int NearestCode(float eighths) => eighths switch
    {
        < 1.5f => 0,
        < 4 => 1,
        < 6.5f => 2,
        _ => 3,
    };

    private void ForEachBlock(Action<int, int> work, int firstRow = 0, int rowStep = 1) => RowBands.Run(_down /
        rowStep, 16L * _across * BlockPixels, (first, end) =>
    {
        for (var i = first * _across; i < end * _across; i++)
        {
            work(i % _across, firstRow + (i / _across * rowStep));
        }
    });

    /// <summary>An image smaller than the grid repeats.</summary>
    private Vector4 Wanted(ReadOnlySpan<Rgba> pixels, int x, int y) =>
        pixels[((y & (_source.Height - 1)) * _source.Width) + (x & (_source.Width - 1))].ToVector4();

    private ref (Vector4 First, Vector4 Second) ColorsAt(int column, int row) =>
        ref _colors[((row & (_down - 1)) * _across) + (column & (_across - 1))];

    private ref byte WeightAt(int x, int y) =>
        ref _weights[((y & ((_down * 4) - 1)) * _across * _blockWidth) + (x & ((_across * _blockWidth) - 1))];

    /// <summary>Both enlarged pictures at a pixel.</summary>
    private (Vector4 First, Vector4 Second) Enlarged(int x, int y)
    {
        x = x - (_blockWidth / 2);
        y = y - 2;
        int column = x >> (_blockWidth == 8 ? 3 : 2), row = y >> 2;
        float u = (x & (_blockWidth - 1)) / (float)_blockWidth, v = (y & 3) / 4f;
        var a = ColorsAt(column, row);
        var b = ColorsAt(column + 1, row);
        var c = ColorsAt(column, row + 1);
        var d = ColorsAt(column + 1, row + 1);
        return (Vector4.Lerp(Vector4.Lerp(a.First, b.First, u), Vector4.Lerp(c.First, d.First, u), v),
            Vector4.Lerp(Vector4.Lerp(a.Second, b.Second, u), Vector4.Lerp(c.Second, d.Second, u), v));
    }

    private void SetColors(int column, int row, Vector4 first, Vector4 second)
    {
        ref var block = ref new PvrtcGrid(_result)[column, row];
        block = (block & ((PvrtcGrid.ModeBit << 1) - 1)) | ((ulong)Pack(first, second: false) << 32) |
            ((ulong)Pack(second, second: true) << 48);
        var scale = new Vector4(255 / 31f, 255 / 31f, 255 / 31f, 17);
        ColorsAt(column, row) = (Vector128.ConvertToSingle(PvrtcGrid.Color(block, second: false)).AsVector4() * scale,
            Vector128.ConvertToSingle(PvrtcGrid.Color(block, second: true)).AsVector4() * scale);
    }

    private void StartColors(int column, int row)
    {
        var pixels = _source.Data.Read<Rgba>();
        Span<Vector4> colors = stackalloc Vector4[BlockPixels];
        for (var i = 0; i < colors.Length; i++)
        {
            colors[i] = Wanted(pixels, (column * _blockWidth) + (i % _blockWidth), (row * 4) + (i / _blockWidth));
        }

        var (low, high) = PrincipalAxis.Ends(colors);
        SetColors(column, row, low, high);
    }

    private void PickWeights(int column, int row)
    {
        var pixels = _source.Data.Read<Rgba>();
        Span<float> ideal = stackalloc float[BlockPixels], importance = stackalloc float[BlockPixels];
        for (var i = 0; i < ideal.Length; i++)
        {
            int x = (column * _blockWidth) + (i % _blockWidth), y = (row * 4) + (i / _blockWidth);
            var (first, second) = Enlarged(x, y);
            importance[i] = Vector4.DistanceSquared(first, second) + 0.001f;
            ideal[i] = 8 * Vector4.Dot(Wanted(pixels, x, y) - first, second - first) / importance[i];
        }

        ulong fine = 0, coarse = 0;
        for (var i = 0; i < 16; i++)
        {
            // At 2 bits a pixel, the finer weights lie on a checkerboard.
            fine |= (ulong)NearestCode(ideal[_blockWidth == 4 ? i : (2 * i) + ((i >> 2) & 1)]) << (2 * i);
        }

        var gain = 0f;
        for (var i = 0; i < 32 && _blockWidth == 8; i++)
        {
            coarse |= ideal[i] < 4 ? 0 : 1UL << i;
            float coarseMiss = ideal[i] - (ideal[i] < 4 ? 0 : 8);
            float fineMiss = ideal[i] - CheckerWeight(fine, i & 7, i >> 3);
            gain += importance[i] * ((coarseMiss * coarseMiss) - (fineMiss * fineMiss));
        }

        ref var block = ref new PvrtcGrid(_result)[column, row];
        var weights = fine;
        if (_blockWidth != 4)
        {
            weights = gain > 0 ? (fine & ~1UL) | PvrtcGrid.ModeBit : coarse;
        }

        block = (block & ~((PvrtcGrid.ModeBit << 1) - 1)) | weights;
    }

    /// <summary>About what a checkerboard gives a pixel, judged from its own block alone.</summary>
    private static float CheckerWeight(ulong codes, int x, int y)
    {
        int Stored(int atX, int atY) => PvrtcGrid.Eighths[(int)(codes >> ((atY * 8) + (atX & 6))) & 3];
        return ((x ^ y) & 1) == 0
            ? Stored(x, y)
            : (Stored(Math.Abs(x - 1), y) + Stored(x == 7 ? 6 : x + 1, y) + Stored(x, Math.Abs(y - 1)) +
                Stored(x, y == 3 ? 2 : y + 1)) / 4f;
    }

    private void ReadWeights(int column, int row)
    {
        var grid = new PvrtcGrid(_result);
        for (var i = 0; i < BlockPixels; i++)
        {
            int x = (column * _blockWidth) + (i % _blockWidth), y = (row * 4) + (i / _blockWidth);
            WeightAt(x, y) = (byte)grid.Weight(x, y);
        }
    }

    private void RefitColors(int column, int row)
    {
        // The damping keeps a colour that few pixels use near where it is.
        const float Damping = 0.25f;
        var pixels = _source.Data.Read<Rgba>();
        float aa = Damping, ab = 0, bb = Damping;
        Vector4 ax = default, bx = default;
        for (var down = -3; down <= 3; down++)
        {
            for (var across = 1 - _blockWidth; across < _blockWidth; across++)
            {
                int x = (column * _blockWidth) + (_blockWidth / 2) + across, y = (row * 4) + 2 + down;
                float reach = (1 - (Math.Abs(across) / (float)_blockWidth)) * (1 - (Math.Abs(down) / 4f));
                float share = WeightAt(x, y) / 8f;
                var (first, second) = Enlarged(x, y);
                var miss = Wanted(pixels, x, y) - Vector4.Lerp(first, second, share);
                float a = reach * (1 - share), b = reach * share;
                aa = aa + (a * a);
                ab = ab + (a * b);
                bb = bb + (b * b);
                ax = ax + (miss * a);
                bx = bx + (miss * b);
            }
        }

        var colors = ColorsAt(column, row);
        var determinant = (aa * bb) - (ab * ab);
        SetColors(
            column,
            row,
            colors.First + (((ax * bb) - (bx * ab)) / determinant),
            colors.Second + (((bx * aa) - (ax * ab)) / determinant));
    }
}
