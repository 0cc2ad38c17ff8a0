using Engine.Core.Maths;
using Engine.Graphics.Imaging;

namespace Engine.Tiles;

/// <summary>One tile of a <see cref="Tiles.Tileset"/>: a picture, and what every cell that holds it shares.</summary>
public sealed class TileType
{
    private TileFrame[] _frames = [];
    private double _cycleSeconds;

    internal TileType(Tileset tileset, int id, Image? image, PixelRect region)
    {
        Tileset = tileset;
        Id = id;
        Image = image;
        Region = region;
    }

    /// <summary>The tileset that it belongs to.</summary>
    public Tileset Tileset { get; }

    /// <summary>Its number in its tileset, from 0.</summary>
    public int Id { get; }

    /// <summary>The image that its picture is part of; null for a tile that is never drawn.</summary>
    public Image? Image { get; }

    /// <summary>Where its picture lies in <see cref="Image"/>.</summary>
    public PixelRect Region { get; }

    /// <summary>The class that the editor gave it, such as "water"; empty for none.</summary>
    public string Class { get; set; } = "";

    /// <summary>Its custom properties.</summary>
    public MapProperties Properties { get; internal init; } = new();

    /// <summary>
    /// Its collision shapes, in pixels from the top left of its picture, with y up.
    /// <see cref="TileLayer.TileToMap"/> places them.
    /// </summary>
    public IList<MapObject> Colliders { get; internal init; } = [];

    /// <summary>The pictures that it shows in turn, over and over; none for a still tile.</summary>
    public IReadOnlyList<TileFrame> Animation
    {
        get => _frames;
        set
        {
            ArgumentNullException.ThrowIfNull(value);
            foreach (var frame in value)
            {
                if (frame.Type?.Tileset != Tileset || !(frame.Seconds >= 0) || float.IsInfinity(frame.Seconds))
                {
                    throw new ArgumentException(
                        $"The {this} cannot show {frame.Type} for {frame.Seconds} s. " +
                        "A frame is a tile of the same tileset, with a finite time of zero or more.",
                        nameof(value));
                }
            }

            _frames = [.. value];
            _cycleSeconds = _frames.Sum(frame => (double)frame.Seconds);
            Tileset.NoteChange();
        }
    }

    /// <summary>How far it is drawn from its cell, in pixels with y down, besides its tileset's offset.</summary>
    internal Vector2 Nudge { get; init; }

    internal float Opacity { get; init; } = 1;

    /// <summary>The tile whose picture it shows at a time.</summary>
    internal TileType FrameAt(double seconds)
    {
        if (_cycleSeconds == 0)
        {
            return _frames.Length == 0 ? this : _frames[0].Type;
        }

        // A frame that is due at this very moment shows, however its time was rounded.
        var left = (Math.Max(seconds, 0) + 1e-5) % _cycleSeconds;
        foreach (var frame in _frames)
        {
            left -= frame.Seconds;
            if (left < 0)
            {
                return frame.Type;
            }
        }

        return _frames[^1].Type;
    }

    /// <inheritdoc/>
    public override string ToString() => $"tile {Id} of the {Tileset}";
}
