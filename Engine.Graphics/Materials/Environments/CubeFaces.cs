using System.Runtime.CompilerServices;
using Engine.Graphics.Imaging;
using Engine.Graphics.Imaging.Processing;
using Engine.Graphics.Resources;

namespace Engine.Graphics.Materials.Environments;

/// <summary>A cube texture's linear light, at a size that the CPU can filter.</summary>
internal sealed class CubeFaces
{
    private const int LargestSize = 256;

    private CubeFaces(int size, Vector4[][] faces)
    {
        Size = size;
        Faces = faces;
    }

    private delegate ReadOnlySpan<Vector4> RowReader(int y);

    public int Size { get; }

    public Vector4[][] Faces { get; }

    public static CubeFaces Read(Texture cube)
    {
        var size = Math.Min(cube.Width, LargestSize);
        var faces = new Vector4[6][];
        RowBands.Run(faces.Length, (long)cube.Width * cube.Width, (first, end) =>
        {
            for (var face = first; face < end; face++)
            {
                faces[face] = Read(cube.Images[0][face], size);
            }
        });
        return new(size, faces);
    }

    /// <summary>The direction, not of unit length, through a point of a face that runs from -1 to 1.</summary>
    public static Vector3 Direction(int face, float s, float t) => face switch
    {
        0 => new(1, -t, s),
        1 => new(-1, -t, -s),
        2 => new(s, 1, -t),
        3 => new(s, -1, t),
        4 => new(s, -t, -1),
        _ => new(-s, -t, 1),
    };

    public Vector4[] Resized(int face, int size) => Resize(y => Faces[face].AsSpan(y * Size, Size), Size, size);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vector4 Sample(Vector3 direction)
    {
        var (face, at) = Locate(direction);
        var texel = Vector2.Clamp(((at + Vector2.One) * (Size / 2f)) - new Vector2(0.5f), default, new(Size - 1));
        var left = (int)texel.X;
        var top = (int)texel.Y;
        var right = Math.Min(left + 1, Size - 1);
        var bottom = Math.Min(top + 1, Size - 1);
        var texels = Faces[face];
        var upper = Vector4.Lerp(texels[(top * Size) + left], texels[(top * Size) + right], texel.X - left);
        var lower = Vector4.Lerp(texels[(bottom * Size) + left], texels[(bottom * Size) + right], texel.X - left);
        return Vector4.Lerp(upper, lower, texel.Y - top);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (int Face, Vector2 At) Locate(Vector3 d)
    {
        var size = Vector3.Abs(d);
        if (size.X >= size.Y && size.X >= size.Z)
        {
            return (d.X > 0 ? 0 : 1, new(d.Z / d.X, -d.Y / size.X));
        }

        if (size.Y >= size.Z)
        {
            return (d.Y > 0 ? 2 : 3, new(d.X / size.Y, -d.Z / d.Y));
        }

        return (d.Z < 0 ? 4 : 5, new(-d.X / d.Z, -d.Y / size.Z));
    }

    private static Vector4[] Read(Image image, int size)
    {
        image = image.Format.IsCompressed ? image.Convert(PixelFormat.Rgba8) : image;
        var row = new Vector4[image.Width];
        var pitch = (int)image.Format.ByteCount(image.Width, 1);
        var isLinear = image.Format.IsFloat;
        return Resize(ReadRow, image.Width, size);

        ReadOnlySpan<Vector4> ReadRow(int y)
        {
            PixelRows.Unpack(image.Format, image.Pixels.Slice(y * pitch, pitch), row);
            foreach (ref var texel in row.AsSpan())
            {
                // One texel that is infinite or not a number would spread over the whole filtered sky.
                var light = isLinear ? texel : new(Srgb.ToLinear(new(texel.X, texel.Y, texel.Z)), 1);
                texel = Vector4.Min(Vector4.MaxNumber(light, Vector4.Zero), new((float)Half.MaxValue));
            }

            return row;
        }
    }

    /// <summary>Shares each texel among those that it overlaps, so that a sun of one texel keeps its energy.</summary>
    private static Vector4[] Resize(RowReader readRow, int from, int to)
    {
        var overlaps = Overlaps(from, to);
        var result = new Vector4[to * to];
        var row = ReadOnlySpan<Vector4>.Empty;
        var rowNumber = -1;
        foreach (var down in overlaps)
        {
            if (down.Source != rowNumber)
            {
                rowNumber = down.Source;
                row = readRow(rowNumber);
            }

            var target = result.AsSpan(down.Target * to, to);
            foreach (var across in overlaps)
            {
                target[across.Target] += row[across.Source] * (across.Share * down.Share);
            }
        }

        return result;
    }

    private static (int Source, int Target, float Share)[] Overlaps(int from, int to)
    {
        // In units that make both kinds of texel a whole number long: a source's is `to`, and a target's is `from`.
        List<(int, int, float)> overlaps = [];
        for (var at = 0; at < from * to;)
        {
            var source = at / to;
            var target = at / from;
            var end = Math.Min((source + 1) * to, (target + 1) * from);
            overlaps.Add((source, target, (float)(end - at) / from));
            at = end;
        }

        return [.. overlaps];
    }
}
