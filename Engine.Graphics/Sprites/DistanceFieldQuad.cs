using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Engine.Core.Maths;
using Engine.Graphics.Resources;

namespace Engine.Graphics.Sprites;

/// <summary>
/// A rectangle that shows a cell of a signed distance field, sharp at any size, as a glyph or an icon does. The
/// default draws nothing.
/// </summary>
public readonly record struct DistanceFieldQuad
{
    // The low bits of _details, which the shader reads.
    private const uint ShadowKind = 0;
    private const uint OutlineKind = 1;
    private const uint FillKind = 2;
    private const uint KindMask = 3;
    private const uint PictureFlag = 4;

    private readonly uint _cellCorner;
    private readonly uint _cellSize;
    private readonly uint _color;

    // The kind and flag, the fill's alpha from bit 8, and sixteenths of texels to an em from bit 16.
    private readonly uint _details;
    private readonly Vector4 _box;

    /// <summary>The filled shape of a cell.</summary>
    /// <param name="min">Its bottom left, in its entity's XY plane.</param>
    /// <param name="max">Its top right.</param>
    /// <param name="cell">In pixels from the texture's top left, padding included.</param>
    /// <param name="color">Its colour, from 0 to 1.</param>
    /// <param name="texelsPerEm">
    /// The size in the cell of the unit that <see cref="DistanceFieldStyle"/> measures in.
    /// </param>
    /// <param name="isPicture">
    /// Whether the cell is in <see cref="DistanceFieldStyle.Pictures"/>, and takes only the alpha.
    /// </param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public DistanceFieldQuad(
        Vector2 min, Vector2 max, PixelRect cell, Color color, float texelsPerEm, bool isPicture = false)
    {
        if ((uint)(cell.X | cell.Y | cell.Width | cell.Height) > ushort.MaxValue)
        {
            ThrowBadCell(cell);
        }

        _cellCorner = (uint)(cell.X | (cell.Y << 16));
        _cellSize = (uint)(cell.Width | (cell.Height << 16));
        _color = Pack(color);
        var sixteenths = (uint)Math.Clamp((int)(16 * texelsPerEm), 0, ushort.MaxValue);
        _details = FillKind | (isPicture ? PictureFlag : 0) | (_color >> 24 << 8) | (sixteenths << 16);
        _box = new(min, max.X, max.Y);
    }

    private DistanceFieldQuad(in DistanceFieldQuad fill, uint kind, Color color, Vector2 offset)
    {
        this = fill;
        _color = Pack(color);
        _details = (fill._details & ~KindMask) | kind;
        _box += new Vector4(offset, offset.X, offset.Y);
    }

    /// <summary>Its bottom left.</summary>
    public Vector2 Min => new(_box.X, _box.Y);

    /// <summary>Its top right.</summary>
    public Vector2 Max => new(_box.Z, _box.W);

    /// <summary>Whether it shows a colour picture, which has no outline.</summary>
    public bool IsPicture => (_details & PictureFlag) != 0;

    internal Vector4 Box => _box;

    internal bool IsBlank => _cellSize == 0;

    /// <summary>The line round this shape, to draw before it.</summary>
    public DistanceFieldQuad ToOutline(Color color) => new(this, OutlineKind, color, default);

    /// <summary>A soft copy of this shape and its outline, to draw before both.</summary>
    public DistanceFieldQuad ToShadow(Color color, Vector2 offset) => new(this, ShadowKind, color, offset);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Pack(Color color)
    {
        var channels =
            Vector128.ClampNative(color.ToVector4().AsVector128(), Vector128<float>.Zero, Vector128<float>.One);
        var bytes = Vector128.ConvertToInt32Native((channels * 255) + Vector128.Create(0.5f)).AsByte();
        return Vector128.Shuffle(bytes, Vector128.Create(0x0C080400u).AsByte()).AsUInt32().ToScalar();
    }

    private static void ThrowBadCell(PixelRect cell) =>
        throw new ArgumentOutOfRangeException(
            nameof(cell), $"A field's cell cannot be {cell}: its corner and size lie in 0..65535.");
}

/// <summary>
/// Where the corners of a <see cref="DistanceFieldQuad"/> go, in its entity's space, to take it off the XY plane.
/// </summary>
/// <param name="BottomLeft">Where its <see cref="DistanceFieldQuad.Min"/> goes.</param>
/// <param name="BottomRight">The corner to the right of that.</param>
/// <param name="TopLeft">The corner above that.</param>
/// <param name="TopRight">Where its <see cref="DistanceFieldQuad.Max"/> goes.</param>
public readonly record struct QuadCorners(Vector3 BottomLeft, Vector3 BottomRight, Vector3 TopLeft, Vector3 TopRight);

/// <summary>The textures and the edges of some <see cref="DistanceFieldQuad"/>s.</summary>
/// <param name="Fields">Distances in its red channel: 0.5 on the edge, and more inside.</param>
/// <param name="Padding">How many texels from the edge the distances reach 0 and 1.</param>
public readonly record struct DistanceFieldStyle(Texture? Fields, float Padding)
{
    /// <summary>Premultiplied colour, for the quads that are pictures.</summary>
    public Texture? Pictures { get; init; }

    /// <summary>The pixels over which an edge fades; 0 for none.</summary>
    public float Smoothing { get; init; } = 1;

    /// <summary>The width of outlines, in ems.</summary>
    public float OutlineWidth { get; init; }

    /// <summary>More width for outlines, in pixels of the screen.</summary>
    public float OutlinePixels { get; init; }

    /// <summary>How far the blur of shadows reaches, in ems.</summary>
    public float ShadowSoftness { get; init; }
}
