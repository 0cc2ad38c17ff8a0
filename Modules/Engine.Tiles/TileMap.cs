using Engine.Core.Ecs;
using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Tiles.Storage;

namespace Engine.Tiles;

/// <summary>
/// A component that draws layers of tiles, pictures and objects in its entity's XY plane. A unit is a pixel and y is
/// up, so the map hangs below and to the right of the entity. Changes show in the next frame, on every entity that has
/// it.
/// </summary>
/// <example><code>
/// app.UseTiles();
/// var map = app.Assets.Load&lt;TileMap&gt;("cave.tmx");
/// world.Create(map, Transform.Identity);
/// map.GetTileLayer("Walls")[4, 2] = Tile.Empty;
/// </code></example>
public sealed partial class TileMap : IStartsPlugin
{
    private readonly List<MapLayer> _layers = [];
    private readonly List<Tileset> _tilesets = [];
    private Bounds? _givenBounds;

    /// <summary>A map with no layers, whose cells are rectangles of this size in pixels.</summary>
    public TileMap(int cellWidth, int cellHeight)
        : this(new TileGrid(cellWidth, cellHeight))
    {
    }

    /// <summary>A map with no layers.</summary>
    public TileMap(TileGrid grid) => Grid = grid ?? throw new ArgumentNullException(nameof(grid));

    /// <summary>The grid of those tile layers that have none of their own.</summary>
    public TileGrid Grid { get; private set; }

    /// <summary>The file that it was read from; empty for a map made in code.</summary>
    public string FileName { get; internal set; } = "";

    /// <summary>All its layers from back to front, those within groups included.</summary>
    public IReadOnlyList<MapLayer> Layers => _layers;

    /// <summary>The tilesets that its file names, and any other whose tiles it has held.</summary>
    public IReadOnlyList<Tileset> Tilesets => _tilesets;

    /// <summary>The objects of all its layers.</summary>
    public IEnumerable<MapObject> Objects => _layers.OfType<ObjectLayer>().SelectMany(layer => layer.Objects);

    /// <summary>Its custom properties.</summary>
    public MapProperties Properties { get; private set; } = new();

    /// <summary>The colour behind it in the editor, if it has one. It is not drawn: give it to a camera.</summary>
    public Color? Background { get; set; }

    /// <summary>The point that a view looks at when layers with parallax lie where the editor shows them.</summary>
    public Vector2 ParallaxOrigin { get; set; }

    /// <summary>
    /// How its pictures are read when they are scaled or turned. The default, nearest, suits pixel art.
    /// </summary>
    public Filter Filter { get; set; } = Filter.Nearest;

    /// <summary>Whether objects with no tile are outlined, as in the editor.</summary>
    public bool ShowsShapes { get; set; }

    /// <summary>
    /// Its rectangle in its own space: as its file gives it, or else around the cells of its tile layers.
    /// </summary>
    public Bounds Bounds
    {
        get => _givenBounds ?? MeasureCells();
        set
        {
            _givenBounds = value;
            PictureBounds = null;
        }
    }

    /// <summary>Rises when a layer is added or removed.</summary>
    internal int LayersVersion { get; private set; }

    /// <summary>Adds a layer of tiles in front of the others.</summary>
    /// <param name="name">Its name.</param>
    /// <param name="parent">The layer whose look it takes on.</param>
    /// <param name="grid">Its grid, if that is not the map's.</param>
    public TileLayer AddTileLayer(string name, MapLayer? parent = null, TileGrid? grid = null) =>
        Add(new TileLayer(this, name, parent, grid ?? Grid));

    /// <summary>Adds a layer of objects in front of the others.</summary>
    public ObjectLayer AddObjectLayer(string name, MapLayer? parent = null) => Add(new ObjectLayer(this, name, parent));

    /// <summary>Adds a picture in front of the other layers.</summary>
    public ImageLayer AddImageLayer(string name, Graphics.Imaging.Image image, MapLayer? parent = null)
    {
        ArgumentNullException.ThrowIfNull(image);
        return Add(new ImageLayer(this, name, parent, image));
    }

    /// <summary>Adds a group, to be the parent of layers that are added later.</summary>
    public GroupLayer AddGroup(string name, MapLayer? parent = null) => Add(new GroupLayer(this, name, parent));

    /// <summary>
    /// Adds a tileset ahead of its first use, so that no later edit has to pack the map's pictures again.
    /// </summary>
    public void AddTileset(Tileset tileset)
    {
        ArgumentNullException.ThrowIfNull(tileset);
        if (!_tilesets.Contains(tileset))
        {
            _tilesets.Add(tileset);
        }
    }

    /// <summary>Removes a layer, and those within it. Returns whether it was there.</summary>
    public bool RemoveLayer(MapLayer layer)
    {
        ArgumentNullException.ThrowIfNull(layer);
        LayersVersion++;
        return _layers.RemoveAll(other => IsWithin(other, layer)) > 0;
    }

    /// <summary>
    /// The first layer of a name. A path such as <c>Cellar/Walls</c> picks one within a group or level.
    /// </summary>
    public MapLayer GetLayer(string name) => Find<MapLayer>(name, "layer");

    /// <summary>The first tile layer of a name or path.</summary>
    public TileLayer GetTileLayer(string name) => Find<TileLayer>(name, "tile layer");

    /// <summary>The first object layer of a name or path.</summary>
    public ObjectLayer GetObjectLayer(string name) => Find<ObjectLayer>(name, "object layer");

    /// <summary>The first object with this name or, if there is none, of this class.</summary>
    public MapObject FindObject(string nameOrClass) =>
        Objects.FirstOrDefault(item => item.Name == nameOrClass)
        ?? Objects.FirstOrDefault(item => item.Class == nameOrClass)
        ?? throw new KeyNotFoundException($"The {this} has no object with the name or class '{nameOrClass}'.");

    /// <summary>The object that a property links to.</summary>
    public MapObject FindObject(ObjectLink link) =>
        Objects.FirstOrDefault(item => item.Id == link.Id)
        ?? throw new KeyNotFoundException(
            $"The {this} has no object {link.Id}. It was removed, or is in another level.");

    /// <inheritdoc/>
    public override string ToString() => FileName.Length == 0 ? "map" : $"map '{FileName}'";

    void IStartsPlugin.StartPlugin(World world) => world.UseTiles();

    /// <summary>Takes all that another map has, which is not to be used again.</summary>
    internal void Become(TileMap other)
    {
        _layers.Clear();
        _layers.AddRange(other._layers);
        _layers.ForEach(layer => layer.Map = this);
        _tilesets.Clear();
        _tilesets.AddRange(other._tilesets);
        _givenBounds = other._givenBounds;
        PictureBounds = other.PictureBounds;
        Grid = other.Grid;
        Properties = other.Properties;
        Background = other.Background;
        ParallaxOrigin = other.ParallaxOrigin;
        LayersVersion++;
    }

    internal T Add<T>(T layer)
        where T : MapLayer
    {
        _layers.Add(layer);
        LayersVersion++;
        return layer;
    }

    private static bool IsWithin(MapLayer? layer, MapLayer ancestor) =>
        layer is not null && (layer == ancestor || IsWithin(layer.Parent, ancestor));

    private static string PathOf(MapLayer layer) =>
        layer.Parent is null ? layer.Name : $"{PathOf(layer.Parent)}/{layer.Name}";

    private T Find<T>(string name, string kind)
        where T : MapLayer
    {
        foreach (var layer in _layers)
        {
            if (layer is T found && layer.Name == name)
            {
                return found;
            }
        }

        var candidates = _layers.OfType<T>().ToList();
        return candidates.Find(layer => PathOf(layer) == name) ?? throw new KeyNotFoundException(
            $"The {this} has no {kind} '{name}'. It has: {string.Join(", ", candidates.Take(30).Select(PathOf))}.");
    }

    private Bounds MeasureCells()
    {
        var bounds = Bounds.Empty;
        foreach (var any in _layers)
        {
            if (any is TileLayer { Area.IsEmpty: false } layer)
            {
                var box = GridFrame.Around(layer.Grid, layer.Area);
                var offset = new Vector3(layer.TotalOffset, 0);
                bounds = bounds.Including(box.Min + offset).Including(box.Max + offset);
            }
        }

        return bounds.IsEmpty ? default : bounds;
    }
}
