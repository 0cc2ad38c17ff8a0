using Engine.Core.Maths;
using Engine.Graphics.Imaging;

namespace Engine.Tiles;

/// <summary>Numbered tiles: the cells of one sheet, or a collection of pictures. Maps can share one.</summary>
public sealed class Tileset
{
    // A sheet's tiles are made when they are first asked for, since a map seldom uses them all.
    private readonly Dictionary<int, TileType> _types = [];
    private readonly List<Image> _images = [];
    private readonly Image? _sheet;
    private readonly Int2 _tileSize;
    private readonly int _margin;
    private readonly int _spacing;
    private readonly int _sheetCount;

    /// <summary>A collection with no tiles yet: <see cref="Add(Image, PixelRect?)"/> them.</summary>
    public Tileset()
    {
    }

    /// <summary>The whole cells of a sheet, numbered from 0, row by row from the top left.</summary>
    /// <param name="sheet">The picture. Its pixels are read when a map is first drawn with it.</param>
    /// <param name="tileWidth">The width of a tile, in pixels.</param>
    /// <param name="tileHeight">The height of a tile, in pixels.</param>
    /// <param name="margin">The pixels above and to the left of the first tile.</param>
    /// <param name="spacing">The pixels between tiles.</param>
    public Tileset(Image sheet, int tileWidth, int tileHeight, int margin = 0, int spacing = 0)
    {
        ArgumentNullException.ThrowIfNull(sheet);
        var fits = (long)margin + tileWidth <= sheet.Width && (long)margin + tileHeight <= sheet.Height;
        if (tileWidth < 1 || tileHeight < 1 || margin < 0 || spacing is < 0 or > short.MaxValue || !fits)
        {
            throw new ArgumentException(
                $"Tiles of {tileWidth}x{tileHeight}, with a margin of {margin} and a spacing of {spacing}, " +
                $"do not fit a sheet of {sheet.Width}x{sheet.Height}.");
        }

        _sheet = sheet;
        _tileSize = new(tileWidth, tileHeight);
        _margin = margin;
        _spacing = spacing;
        _images.Add(sheet);
        Columns = (sheet.Width - margin + spacing) / (tileWidth + spacing);
        _sheetCount = Columns * ((sheet.Height - margin + spacing) / (tileHeight + spacing));
        Count = _sheetCount;
    }

    /// <summary>Its name in the editor.</summary>
    public string Name { get; init; } = "";

    /// <summary>One more than its highest tile number. A collection from a file may skip some.</summary>
    public int Count { get; private set; }

    /// <summary>The tiles in a row of its sheet; 0 for a collection.</summary>
    public int Columns { get; }

    /// <summary>How far its tiles are drawn from their cells, in pixels with y up.</summary>
    public Vector2 Offset
    {
        get;
        init => field = Check.Distance(value, "A tileset's offset");
    }

    /// <summary>Whether its tiles are scaled to their cells. Otherwise they stand on a cell's bottom left.</summary>
    public bool FillsCells { get; init; }

    /// <summary>Whether a tile that is scaled, to a cell or to an object, keeps its proportions.</summary>
    public bool KeepsProportions { get; init; }

    /// <summary>Its custom properties.</summary>
    public MapProperties Properties { get; } = new();

    internal IReadOnlyList<Image> Images => _images;

    /// <summary>Rises when a tile is added or an animation is set.</summary>
    internal int Version { get; private set; }

    /// <summary>The tile of a number.</summary>
    public TileType this[int id]
    {
        get
        {
            // Maps that share it may be filled on several threads.
            lock (_types)
            {
                if (!_types.TryGetValue(id, out var type))
                {
                    type = new(this, id, _sheet, RegionOf(id));
                    _types.Add(id, type);
                }

                return type;
            }
        }
    }

    /// <summary>Whether it has a tile of this number.</summary>
    public bool Contains(int id)
    {
        lock (_types)
        {
            return (uint)id < _sheetCount || _types.ContainsKey(id);
        }
    }

    /// <summary>Adds a picture, or part of one, as the next tile.</summary>
    public TileType Add(Image image, PixelRect? region = null)
    {
        ArgumentNullException.ThrowIfNull(image);
        return Add(new TileType(this, Count, image, region ?? new(0, 0, image.Width, image.Height)));
    }

    /// <inheritdoc/>
    public override string ToString() => Name.Length == 0 ? "tileset" : $"tileset '{Name}'";

    internal TileType Add(TileType type)
    {
        var image = type.Image;
        if (image is not null
            && (type.Region.IsEmpty || !new PixelRect(0, 0, image.Width, image.Height).Contains(type.Region)))
        {
            throw new ArgumentException(
                $"The region {type.Region} of {type} is empty, " +
                $"or does not fit its image of {image.Width}x{image.Height}.");
        }

        lock (_types)
        {
            _types[type.Id] = type;
        }

        if (image is not null && !_images.Contains(image))
        {
            _images.Add(image);
        }

        Count = Math.Max(Count, type.Id + 1);
        NoteChange();
        return type;
    }

    /// <summary>The number of the sheet's tile at a pixel, or -1.</summary>
    internal int IdAt(int x, int y)
    {
        var column = (x - _margin) / (_tileSize.X + _spacing);
        var id = ((long)(y - _margin) / (_tileSize.Y + _spacing) * Columns) + column;
        return x >= _margin && y >= _margin && column < Columns && id < _sheetCount ? (int)id : -1;
    }

    internal void NoteChange() => Version++;

    private PixelRect RegionOf(int id)
    {
        if ((uint)id >= _sheetCount)
        {
            throw new ArgumentOutOfRangeException(
                nameof(id), $"The {this} has no tile {id}. Its numbers start at 0 and are below {Count}.");
        }

        var left = _margin + (id % Columns * (_tileSize.X + _spacing));
        var top = _margin + (id / Columns * (_tileSize.Y + _spacing));
        return new(left, top, _tileSize.X, _tileSize.Y);
    }
}
