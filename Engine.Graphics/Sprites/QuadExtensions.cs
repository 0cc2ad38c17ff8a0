using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using Engine.Graphics.Rendering.Extract;
using Engine.Graphics.Rendering.Retained;
using Engine.Graphics.Resources;
using Engine.Graphics.Shaders;

namespace Engine.Graphics.Sprites;

/// <summary>
/// Lets an emitter draw flat pictures. Quads that follow one another in drawing order share a draw call with sprites,
/// panels and labels, whatever their textures, as long as they blend alike.
/// </summary>
public static class QuadExtensions
{
    private const int CornerQuadRows = 4;
    private const int StyleRows = 2;

    /// <summary>Draws rectangles of one 2D texture, in order.</summary>
    public static void AddQuads(
        this DrawableWriter output, Texture texture, in QuadStyle style, params ReadOnlySpan<SpriteQuad> quads)
    {
        ArgumentNullException.ThrowIfNull(output);
        RequireFlat(output, texture ?? throw new ArgumentNullException(nameof(texture)));
        if (quads.IsEmpty)
        {
            return;
        }

        // Only an anchor needs rows of its own. The rest of a style is in its material.
        var look = LookFor(output, style, QuadFeatures.Pictures, FlagsFor(texture, style, quads));
        var styleRows = style.Placement.IsOnScreen ? StyleRows : 0;
        var rows = output.Scratch(styleRows + (QuadRows.PerQuad * quads.Length));
        if (styleRows > 0)
        {
            QuadShader.WriteStyle(rows, style.Placement, look.Flags, default);
        }

        var extent = new FlatExtent();
        for (var i = 0; i < quads.Length; i++)
        {
            ref readonly var quad = ref quads[i];
            if (!QuadRows.Fits(quad.Region, texture))
            {
                ThrowOutside(output, texture, quad.Region);
            }

            var box = new Vector4(quad.TopLeft, quad.BottomRight.X, quad.BottomRight.Y);
            var regionAndTint = QuadRows.PackRegionAndTint(quad.Region, quad.Color, quad.FlipX, quad.FlipY);
            rows[styleRows + (QuadRows.PerQuad * i)] = Unsafe.BitCast<Vector128<uint>, UInt4>(regionAndTint);
            rows[styleRows + (QuadRows.PerQuad * i) + 1] = Unsafe.BitCast<Vector4, UInt4>(box);
            extent.Include(box);
        }

        var key = KeyFor(look, style, styleRows, QuadRows.PerQuad);
        key.FirstTexture = new(QuadShader.PictureName, texture);
        output.Put(ref key, rows, extent.ToBounds(), style.SortLayer ?? 0);
    }

    /// <summary>Draws cells of a distance field, in order.</summary>
    /// <param name="output">The writer.</param>
    /// <param name="field">Their textures and edges.</param>
    /// <param name="style">Where they are drawn.</param>
    /// <param name="quads">The cells.</param>
    /// <param name="corners">Empty for flat quads, or else where the corners of each go.</param>
    public static void AddDistanceFieldQuads(
        this DrawableWriter output,
        in DistanceFieldStyle field,
        in QuadStyle style,
        ReadOnlySpan<DistanceFieldQuad> quads,
        ReadOnlySpan<QuadCorners> corners = default)
    {
        ArgumentNullException.ThrowIfNull(output);
        RequireFlat(output, field.Fields);
        RequireFlat(output, field.Pictures);
        if (!corners.IsEmpty && corners.Length != quads.Length)
        {
            throw new ArgumentException(
                $"The {output.Entity} has {quads.Length} quads and {corners.Length} sets of corners. " +
                $"Give one for each, or none.",
                nameof(corners));
        }

        if (quads.IsEmpty)
        {
            return;
        }

        var isFlat = corners.IsEmpty;
        var rowsEach = isFlat ? QuadRows.PerQuad : CornerQuadRows;
        var rows = output.Scratch(StyleRows + (rowsEach * quads.Length));
        var look = isFlat
            ? LookFor(output, style, QuadFeatures.Fields, QuadFlags.IsField)
            : LookFor(
                output, style, QuadFeatures.Fields | QuadFeatures.Corners, QuadFlags.IsField | QuadFlags.HasCorners);
        QuadShader.WriteStyle(rows, style.Placement, look.Flags, field);
        var bounds = isFlat ? WriteFlat(rows[StyleRows..], quads) : WriteWithCorners(rows[StyleRows..], quads, corners);
        var key = KeyFor(look, style, StyleRows, rowsEach);
        key.FirstTexture = new(QuadShader.FieldsName, field.Fields ?? TextureSet.Unused);
        key.SecondTexture = new(QuadShader.FieldPicturesName, field.Pictures);
        output.Put(ref key, rows, bounds, style.SortLayer ?? 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static QuadLook LookFor(DrawableWriter output, in QuadStyle style, QuadFeatures features, QuadFlags flags)
    {
        var materials = (QuadMaterials)(output.Cache ??= QuadMaterials.Of(output.World));
        return materials.For(style, features, flags);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static PartKey KeyFor(QuadLook look, in QuadStyle style, int styleRows, int rowsEach)
    {
        var traits = PartTraits.IsQuad;
        traits |= style.Placement.IsOnScreen ? 0 : PartTraits.HasBounds;
        traits |= style.Placement.IsBillboard ? PartTraits.FacesCamera : 0;
        traits |= style.SortLayer is null ? 0 : PartTraits.HasSortLayer;
        return new()
        {
            Shape = QuadMaterials.Corners,
            Material = look.Material,
            Look = look,
            Traits = traits,
            ValueName = QuadShader.QuadName,
            ValueType = UniformType.UInt4,
            RowsPerRepeat = rowsEach,
            HeaderName = QuadShader.StyleName,
            HeaderRows = styleRows,
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void RequireFlat(DrawableWriter output, Texture? texture)
    {
        if (texture is { Kind: not TextureKind.Flat })
        {
            ThrowNotFlat(output, texture);
        }
    }

    private static void ThrowNotFlat(DrawableWriter output, Texture texture) =>
        throw new ArgumentException(
            $"The {texture} is a {texture.Kind} texture, and the quads of {output.Entity} need a 2D one.");

    private static void ThrowOutside(
        DrawableWriter output, Texture texture, PixelRect region) => throw new ArgumentException(
        $"A quad of {output.Entity} shows {region}, which does not fit {texture}, of " +
        $"{texture.Width}x{texture.Height}.");

    private static QuadFlags FlagsFor(Texture texture, in QuadStyle style, ReadOnlySpan<SpriteQuad> quads)
    {
        var flags = style.SnapsEachCorner ? QuadFlags.SnapsEachCorner : QuadFlags.None;
        flags |= texture.Format.IsSrgb ? QuadFlags.IsSrgb : 0;
        flags |= texture.CanBePremultiplied ? QuadFlags.CanBePremultiplied : 0;
        flags |= texture.MipLevels > 1 ? QuadFlags.HasMipmaps : 0;
        foreach (ref readonly var quad in style.Blend == Blend.Opaque ? quads : [])
        {
            flags |= quad.Color.A < 1 ? QuadFlags.IgnoresAlpha : 0;
        }

        return flags;
    }

    private static Bounds WriteFlat(Span<UInt4> rows, ReadOnlySpan<DistanceFieldQuad> quads)
    {
        MemoryMarshal.Cast<DistanceFieldQuad, UInt4>(quads).CopyTo(rows);
        var extent = new FlatExtent();
        foreach (ref readonly var quad in quads)
        {
            if (!quad.IsBlank)
            {
                extent.Include(quad.Box);
            }
        }

        return extent.ToBounds();
    }

    /// <summary>After a quad's first row come the x, the y and the z of its four corners.</summary>
    private static Bounds WriteWithCorners(
        Span<UInt4> rows, ReadOnlySpan<DistanceFieldQuad> quads, ReadOnlySpan<QuadCorners> corners)
    {
        var bounds = Bounds.Empty;
        var flatRows = MemoryMarshal.Cast<DistanceFieldQuad, UInt4>(quads);
        for (var i = 0; i < quads.Length; i++)
        {
            var (a, b, c, d) = corners[i];
            rows[CornerQuadRows * i] = flatRows[QuadRows.PerQuad * i];
            for (var axis = 0; axis < 3; axis++)
            {
                rows[(CornerQuadRows * i) + 1 + axis] =
                    Unsafe.BitCast<Vector4, UInt4>(new(a[axis], b[axis], c[axis], d[axis]));
            }

            if (!quads[i].IsBlank)
            {
                bounds = bounds.Including(a).Including(b).Including(c).Including(d);
            }
        }

        return bounds;
    }

    /// <summary>The box round rectangles that are each given as two corners.</summary>
    private struct FlatExtent()
    {
        private Vector4 _least = Vector4.PositiveInfinity;
        private Vector4 _greatest = Vector4.NegativeInfinity;

        public void Include(Vector4 corners)
        {
            _least = Vector4.MinNative(_least, corners);
            _greatest = Vector4.MaxNative(_greatest, corners);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly Bounds ToBounds()
        {
            var min = Vector2.MinNative(new(_least.X, _least.Y), new(_least.Z, _least.W));
            var max = Vector2.MaxNative(new(_greatest.X, _greatest.Y), new(_greatest.Z, _greatest.W));
            return new(new(min, 0), new(max, 0));
        }
    }
}
