using System.Runtime.CompilerServices;
using Engine.Core.Data;
using Engine.Graphics.Devices;
using Engine.Graphics.Resources;

namespace Engine.Graphics.Rendering.Scenes;

/// <summary>The part of a <see cref="Look"/> that has a fixed size.</summary>
internal record struct LookKey
{
    /// <summary>Null for a clear.</summary>
    public ProgramUse? Use;

    public RenderState State;
    public uint Layers;
    public DrawOrder Order;
    public int SortLayer;
    public bool IsMirrored;
    public bool HasNoShadow;

    /// <summary>An entity has set its own view or projection, so the camera's view does not apply.</summary>
    public bool IgnoresCamera;

    /// <summary>The uniforms that each camera supplies.</summary>
    public ulong FromView;

    /// <summary>The bit of <see cref="Material.RepeatedUniform"/>, if any. Records then end with their number of repeats.</summary>
    public ulong Repeated;
}

/// <summary>All that draws must share, besides their shape, to be instances of one draw call. Looks are interned.</summary>
internal sealed class Look : IEquatable<Look>
{
    public LookKey Key;
    public ClearValues Clear;

    /// <summary>By uniform: the row of one that is never per instance, and otherwise 0.</summary>
    public int[] SharedRows = [];

    /// <summary>By slot; null where the camera supplies it.</summary>
    public Texture?[] Textures = [];

    public int Number;
    public int BatchCount;

    private int _uniformCount;
    private int _textureCount;

    public int RecordLength => (Key.Use?.RecordLength ?? 1) + (Key.Repeated != 0 ? 1 : 0);

    /// <summary>Whether its draws must keep their place in tree order.</summary>
    public bool IsOrdered => Key.Order == DrawOrder.Tree && (Key.Use is null || !Key.State.IsOpaque);

    /// <summary>Whether it is a solid thing in the world, which stops light.</summary>
    public bool CastsShadow =>
        Key is { Use: not null, Order: DrawOrder.Tree, HasNoShadow: false, IgnoresCamera: false, State: { IsOpaque: true, Table: { Viewport: null, Scissor: null, DepthRange: null } } };

    /// <summary>Readies a scratch look to be filled in.</summary>
    public void Reset(in LookKey key, in ClearValues clear = default)
    {
        (Key, Clear, _uniformCount, _textureCount) = (key, clear, key.Use?.NameIds.Length ?? 0, key.Use?.TextureCount ?? 0);
        Arrays.Grow(ref SharedRows, _uniformCount);
        Arrays.Grow(ref Textures, _textureCount);
        SharedRows.AsSpan(0, _uniformCount).Clear();
        Textures.AsSpan().Clear();
    }

    public Look Copy(int number) => new()
    {
        Key = Key,
        Clear = Clear,
        SharedRows = SharedRows[.._uniformCount],
        Textures = Textures[.._textureCount],
        Number = number,
        _uniformCount = _uniformCount,
        _textureCount = _textureCount,
    };

    public bool Equals(Look? other)
    {
        if (other is null || Key.Use != other.Key.Use || Key.State != other.Key.State || Key.Layers != other.Key.Layers || Key.Order != other.Key.Order ||
            Key.IsMirrored != other.Key.IsMirrored || Key.IgnoresCamera != other.Key.IgnoresCamera || Key.FromView != other.Key.FromView ||
            Key.Repeated != other.Key.Repeated || Key.SortLayer != other.Key.SortLayer || Key.HasNoShadow != other.Key.HasNoShadow || (Key.Use is null && Clear != other.Clear) ||
            !SharedRows.AsSpan(0, _uniformCount).SequenceEqual(other.SharedRows.AsSpan(0, _uniformCount)))
        {
            return false;
        }

        for (var slot = 0; slot < _textureCount; slot++)
        {
            if (Textures[slot] != other.Textures[slot])
            {
                return false;
            }
        }

        return true;
    }

    public override bool Equals(object? obj) => Equals(obj as Look);

    public override int GetHashCode()
    {
        var hash = default(HashCode);
        hash.Add(Key);
        hash.Add(Clear);
        foreach (var row in SharedRows.AsSpan(0, _uniformCount))
        {
            hash.Add(row);
        }

        foreach (var texture in Textures.AsSpan(0, _textureCount))
        {
            hash.Add(RuntimeHelpers.GetHashCode(texture));
        }

        return hash.ToHashCode();
    }
}
