using Engine.Core.Data;
using Engine.Core.Maths;

namespace Engine.Tiles.Storage;

/// <summary>
/// A 16-bit number for every cell of a sparse grid. Chunks lie one after another in one array, and a table of pages
/// finds them. Both arrays are also the pixels of the textures that the shaders read, so nothing is kept twice.
/// </summary>
internal sealed class CellStore
{
    public const int ChunkShift = 5;
    public const int ChunkSide = 1 << ChunkShift;
    public const int ChunkCells = ChunkSide * ChunkSide;
    public const int MaxChunks = 1 << 16;

    /// <summary>Coordinates run from minus this, to one less than this.</summary>
    public const int MaxCoordinate = 1 << 15;

    // A texture holds one chunk in a row while that leaves it this low, and then eight.
    private const int MaxNarrowChunks = 1024;
    private const int WideRowChunks = 8;

    private readonly List<Int2> _chunks = [];
    private ushort[] _cells = [];

    // One more than the chunk's index, or 0 for none. Floats, since every device can read those from a texture.
    private float[] _pages = [];

    /// <summary>The place of each chunk, counted in chunks.</summary>
    public IReadOnlyList<Int2> Chunks => _chunks;

    /// <summary>The chunks that the table of pages covers.</summary>
    public PixelRect PageArea { get; private set; }

    /// <summary>Replaced whenever it grows.</summary>
    public DataContainer? CellData { get; private set; }

    /// <summary>Replaced whenever it grows.</summary>
    public DataContainer? PageData { get; private set; }

    public int CellsInTextureRow => Capacity <= MaxNarrowChunks ? ChunkCells : ChunkCells * WideRowChunks;

    private int Capacity => _cells.Length / ChunkCells;

    public ushort Get(int x, int y)
    {
        var chunk = Find(x >> ChunkShift, y >> ChunkShift);
        return chunk < 0 ? default : _cells[IndexOf(chunk, x, y)];
    }

    public ReadOnlySpan<ushort> CellsOf(int chunk) => _cells.AsSpan(chunk * ChunkCells, ChunkCells);

    /// <summary>The index of the chunk at a place, or -1.</summary>
    public int Find(int chunkX, int chunkY)
    {
        var column = chunkX - PageArea.X;
        var row = chunkY - PageArea.Y;
        return (uint)column < PageArea.Width && (uint)row < PageArea.Height
            ? (int)_pages[(row * PageArea.Width) + column] - 1
            : -1;
    }

    /// <summary>Sets cells of one row.</summary>
    public void Fill(int x, int y, int count, ushort value)
    {
        while (count > 0)
        {
            var run = Math.Min(count, ChunkSide - (x & (ChunkSide - 1)));
            var chunk = Find(x >> ChunkShift, y >> ChunkShift);
            if (chunk >= 0 || value != 0)
            {
                Edit(x, y, run).Fill(value);
            }

            x += run;
            count -= run;
        }
    }

    /// <summary>Opens cells of one row of one chunk for writing.</summary>
    public Span<ushort> Edit(int x, int y, int count)
    {
        var chunk = Find(x >> ChunkShift, y >> ChunkShift);
        if (chunk < 0)
        {
            chunk = Add(new(x >> ChunkShift, y >> ChunkShift));
        }

        return CellData!.Write<ushort>(IndexOf(chunk, x, y), count);
    }

    /// <summary>Makes room for every chunk of an area at once, so that nothing is left over.</summary>
    public void Reserve(PixelRect cells)
    {
        var left = cells.X >> ChunkShift;
        var top = cells.Y >> ChunkShift;
        var right = (cells.X + cells.Width - 1) >> ChunkShift;
        var bottom = (cells.Y + cells.Height - 1) >> ChunkShift;
        var needed = _chunks.Count;
        for (var y = top; y <= bottom; y++)
        {
            for (var x = left; x <= right; x++)
            {
                needed += Find(x, y) < 0 ? 1 : 0;
            }
        }

        GrowCells(needed);
    }

    /// <summary>Lets go of the room that was made for more chunks.</summary>
    public void Trim() => Resize(_chunks.Count);

    private static int IndexOf(int chunk, int x, int y) =>
        (chunk * ChunkCells) + ((y & (ChunkSide - 1)) << ChunkShift) + (x & (ChunkSide - 1));

    private int Add(Int2 place)
    {
        GrowCells(_chunks.Count + 1);
        if (!PageArea.Contains(new(place.X, place.Y, 1, 1)))
        {
            GrowPages(place);
        }

        _chunks.Add(place);
        PageData!.Write<float>(PageOf(place), 1)[0] = _chunks.Count;
        return _chunks.Count - 1;
    }

    private int PageOf(Int2 place) => ((place.Y - PageArea.Y) * PageArea.Width) + place.X - PageArea.X;

    private void GrowCells(int chunks)
    {
        if (chunks > MaxChunks)
        {
            throw new InvalidOperationException(
                $"A layer holds at most {MaxChunks} chunks of {ChunkSide}x{ChunkSide} cells, and this one would need " +
                $"{chunks}. Spread the tiles over more layers or maps.");
        }

        if (chunks > Capacity)
        {
            // Spare room costs video memory too, so it grows by little.
            Resize(Math.Clamp(Capacity + (Capacity / 4), chunks, MaxChunks));
        }
    }

    private void Resize(int chunks)
    {
        if (chunks > MaxNarrowChunks)
        {
            chunks = (chunks + WideRowChunks - 1) / WideRowChunks * WideRowChunks;
        }

        if (chunks != Capacity)
        {
            Array.Resize(ref _cells, chunks * ChunkCells);
            CellData = chunks == 0 ? null : DataContainer.Borrow<ushort>(_cells);
        }
    }

    private void GrowPages(Int2 place)
    {
        var old = PageArea.IsEmpty ? new(place.X, place.Y, 1, 1) : PageArea;
        var (left, width) = Widen(old.X, old.Width, place.X);
        var (top, height) = Widen(old.Y, old.Height, place.Y);
        PageArea = new(left, top, width, height);
        _pages = new float[width * height];
        for (var i = 0; i < _chunks.Count; i++)
        {
            _pages[PageOf(_chunks[i])] = i + 1;
        }

        PageData = DataContainer.Borrow<float>(_pages);
    }

    /// <summary>A range that also holds <paramref name="wanted"/>, with room to go on in that direction.</summary>
    private static (int Start, int Length) Widen(int start, int length, int wanted)
    {
        const int Limit = MaxCoordinate >> ChunkShift;
        var end = start + length;
        if (wanted < start)
        {
            start = Math.Max(-Limit, wanted - (length / 2));
        }
        else if (wanted >= end)
        {
            end = Math.Min(Limit, wanted + 1 + (length / 2));
        }

        return (start, end - start);
    }
}
