using System.Runtime.CompilerServices;
using Engine.Core.Data;
using Engine.Graphics.Imaging;
using Engine.Graphics.Resources;

namespace Engine.Graphics.Rendering.Retained;

/// <summary>The textures that an item is drawn with, by its program's slots. Equal ones are the same object.</summary>
internal sealed class TextureSet : IInterned<TextureSet>
{
    private Texture?[] _slots = [];
    private int _count;

    /// <summary>
    /// Fills a slot that an item does not read, and that others in its draw may so fill as they like.
    /// </summary>
    public static Texture Unused { get; } = new(new Image(1, 1)) { BuiltInLabel = "unused" };

    /// <summary>Null where the view supplies the texture.</summary>
    public Span<Texture?> Slots => _slots.AsSpan(0, _count);

    /// <summary>The parts of its program that the item needs: see <see cref="Material.Features"/>.</summary>
    public int Features { get; private set; }

    public int Number { get; private init; }

    public int Users { get; set; }

    /// <summary>Readies a scratch set to be filled in.</summary>
    public void Reset(int slots, int features)
    {
        Slots.Clear();
        Arrays.Grow(ref _slots, slots);
        _count = slots;
        Features = features;
    }

    public TextureSet Copy(int number) =>
        new() { _slots = Slots.ToArray(), _count = _count, Features = Features, Number = number };

    public void Forgotten()
    {
        // It counts towards nothing.
    }

    public bool Equals(TextureSet? other)
    {
        if (other is null || other._count != _count || other.Features != Features)
        {
            return false;
        }

        for (var slot = 0; slot < _count; slot++)
        {
            if (_slots[slot] != other._slots[slot])
            {
                return false;
            }
        }

        return true;
    }

    public override bool Equals(object? obj) => Equals(obj as TextureSet);

    public override int GetHashCode()
    {
        var hash = Features;
        foreach (var texture in Slots)
        {
            hash = (hash * 31) + RuntimeHelpers.GetHashCode(texture);
        }

        return hash;
    }
}
