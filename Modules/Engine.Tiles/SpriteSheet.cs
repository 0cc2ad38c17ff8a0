using Engine.Core.Data;
using Engine.Core.Maths;
using Engine.Graphics.Resources;
using Engine.Graphics.Sprites;
using Engine.Tiles.Files;

namespace Engine.Tiles;

/// <summary>A named rectangle of a <see cref="SpriteSheet"/>'s frames, such as a hit box.</summary>
/// <param name="Name">Its name.</param>
/// <param name="FirstFrame">The frame from which it holds, until another of its name takes over.</param>
/// <param name="Area">Where it is, in pixels from a frame's top left.</param>
/// <param name="Pivot">Its pivot as <see cref="Sprite.Pivot"/> takes it, if it has one.</param>
public sealed record SheetSlice(string Name, int FirstFrame, PixelRect Area, Vector2? Pivot);

/// <summary>The frames, times and tags of an Aseprite sheet. Trimmed and rotated frames are restored.</summary>
public sealed class SpriteSheet
{
    private readonly OrderedDictionary<string, FlipBook> _tags;
    private readonly FlipBook _all;
    private readonly string _label;

    internal SpriteSheet(
        string label, Texture texture, FlipBook all, OrderedDictionary<string, FlipBook> tags, SheetSlice[] slices)
    {
        _label = label;
        _all = all;
        _tags = tags;
        Texture = texture;
        Slices = slices;
    }

    /// <summary>Its picture, read by the nearest pixel.</summary>
    public Texture Texture { get; }

    /// <summary>Each frame's region of <see cref="Texture"/>.</summary>
    public IReadOnlyList<PixelRect> Frames => _all.Frames;

    /// <summary>The names of its animations.</summary>
    public IReadOnlyList<string> Tags => _tags.Keys;

    /// <summary>Its slices, one for each frame at which one changes.</summary>
    public IReadOnlyList<SheetSlice> Slices { get; }

    /// <summary>
    /// Reads Aseprite's JSON, as a hash or an array, with the picture that it names or else the PNG of the same name.
    /// </summary>
    /// <exception cref="MapException">It or its picture is missing, damaged or too large.</exception>
    public static SpriteSheet Load(string path, MapOptions? options = null) =>
        MapFiles.Open("sprite sheet", path, options).Load(AsepriteReader.Read);

    /// <summary>Reads a sheet of an asset source.</summary>
    /// <inheritdoc cref="Load(string, MapOptions)" path="/exception"/>
    public static SpriteSheet Load(AssetSource source, string name, MapOptions? options = null) =>
        new MapFiles("sprite sheet", source, name, name, options).Load(AsepriteReader.Read);

    /// <summary>A sprite that shows one frame.</summary>
    public Sprite CreateSprite(int frame = 0) => (uint)frame < Frames.Count
        ? new(Texture, Frames[frame])
        : throw new ArgumentOutOfRangeException(
            nameof(frame), $"The {this} has no frame {frame}: it has {Frames.Count}, from 0.");

    /// <summary>
    /// A flip book of a tag's frames, in its direction and with their times; of all frames for null. It loops, unless
    /// the tag repeats a set number of times.
    /// </summary>
    public FlipBook CreateFlipBook(string? tag = null)
    {
        var book = _all;
        if (tag is not null && !_tags.TryGetValue(tag, out book))
        {
            throw new KeyNotFoundException($"The {this} has no tag '{tag}'. It has: {string.Join(", ", Tags)}.");
        }

        return book;
    }

    /// <inheritdoc/>
    public override string ToString() => $"sprite sheet '{_label}'";
}
