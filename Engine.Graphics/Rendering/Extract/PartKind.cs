using System.Runtime.CompilerServices;
using Engine.Graphics.Rendering.Retained;
using Engine.Graphics.Resources;
using Engine.Graphics.Shaders;
using Engine.Graphics.Shapes;

namespace Engine.Graphics.Rendering.Extract;

[Flags]
internal enum PartTraits
{
    None = 0,
    HasBounds = 1,
    HasSortLayer = 2,
    FacesCamera = 4,

    /// <summary>It is sorted by its entity's origin, and with its owner if it has no sort layer.</summary>
    IsQuad = 8,
}

/// <summary>A 2D texture that a drawable gives a sampler, with no <see cref="Uniforms"/> to hold it.</summary>
internal readonly record struct NamedTexture(int NameId, Texture? Texture);

/// <summary>What an emitted drawable is, apart from the numbers that can change with no new batch.</summary>
internal struct PartKey : IEquatable<PartKey>
{
    /// <summary>Which emitter it is from. An entity's drawables are in the order of these.</summary>
    public long Emitter;
    public Shape Shape;
    public Material? Material;
    public Uniforms? Uniforms;
    public NamedTexture FirstTexture;
    public NamedTexture SecondTexture;
    public PartTraits Traits;
    public DrawDistance? Distance;

    /// <summary>The uniform that its own rows are for, after any header.</summary>
    public int ValueName;
    public UniformType ValueType;

    /// <summary>It is drawn once for each this many rows; 0 for as many as the uniform has.</summary>
    public int RowsPerRepeat;

    /// <summary>An array of <c>vec4</c> that its first rows are for, and that all its repeats share.</summary>
    public int HeaderName;
    public int HeaderRows;

    /// <summary>What its maker knows of its material.</summary>
    public object? Look;

    public readonly bool Equals(PartKey other) => Matches(other);

    // The names of textures and headers follow from the material.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool Matches(in PartKey other) =>
        FirstTexture.Texture == other.FirstTexture.Texture &&
        SecondTexture.Texture == other.SecondTexture.Texture &&
        Material == other.Material &&
        Shape == other.Shape &&
        Uniforms == other.Uniforms &&
        Emitter == other.Emitter &&
        Traits == other.Traits &&
        ValueName == other.ValueName &&
        ValueType == other.ValueType &&
        RowsPerRepeat == other.RowsPerRepeat &&
        HeaderRows == other.HeaderRows &&
        Distance == other.Distance;

    public override readonly bool Equals(object? obj) => obj is PartKey other && Matches(other);

    public override readonly int GetHashCode() =>
        HashCode.Combine(Shape, Material, Uniforms, FirstTexture.Texture, Distance);
}

/// <summary>One <see cref="PartKey"/> in one scene, shared by all the parts that have it.</summary>
internal sealed class PartKind(in PartKey key)
{
    private readonly PartKey _key = key;

    public ref readonly PartKey Key => ref _key;

    /// <summary>Its own textures, as the uniform scope takes them.</summary>
    public (int NameId, Texture[] Textures)[] Textures { get; } = ListTextures(key);

    public UniformRows? MaterialRows { get; set; }

    public UniformRows? UniformRows { get; set; }

    /// <summary>How many parts it has.</summary>
    public int Count { get; set; }

    /// <summary>
    /// Whether a game can edit its uniforms, and so have its parts resolved again. That of quads is the engine's own.
    /// </summary>
    public bool ListsParts => !Has(PartTraits.IsQuad);

    /// <summary>The head of the list of its parts.</summary>
    public PartId First { get; set; }

    /// <summary>Whether it has had no parts since the last sweep.</summary>
    public bool IsIdle { get; set; }

    public bool IsBillboard => Has(PartTraits.IsQuad) && Has(PartTraits.FacesCamera);

    /// <summary>Whether it has any of these.</summary>
    public bool Has(PartTraits traits) => (_key.Traits & traits) != 0;

    private static (int, Texture[])[] ListTextures(in PartKey key)
    {
        NamedTexture[] all = [key.FirstTexture, key.SecondTexture];
        return
        [
            .. all.Where(named => named.Texture is not null).Select(named => (named.NameId, new[] { named.Texture! })),
        ];
    }
}
