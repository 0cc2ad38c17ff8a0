using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Engine.Core.Diagnostics;
using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using Engine.Graphics.Imaging.Processing;
using Engine.Graphics.Resources;
using static Engine.Graphics.Shaders.Lighting.EnvironmentLayout;

namespace Engine.Graphics.Materials.Environments;

/// <summary>
/// All that image-based light needs, in one 2D texture: the sky as surfaces of eight roughnesses reflect it, from left
/// to right, and the split-sum table. Each sky is an unfolded octahedron whose outer texels lie on its edges, so it has
/// no seams. The roughest is also the irradiance.
/// </summary>
internal sealed class EnvironmentAtlas
{
    // The texels of a block share one list of patches.
    private const int BlockSide = 8;

    private static readonly ConditionalWeakTable<Texture, EnvironmentAtlas> _atlases = [];

    private readonly Image _image = new(Width, LargestTile, PixelFormat.Rgba16Float);
    private readonly Lock _writing = new();
    private readonly Texture _texture;
    private (Image[][]? Images, long Edits) _sourceVersion;

    private EnvironmentAtlas()
    {
        _texture = new(_image, Sampler.LinearClamp) { BuiltInLabel = "filtered environment" };
        WriteSplitSum();
    }

    /// <summary>Filters a cube texture if it is new or has changed. False if only the GPU has its texels.</summary>
    public static bool TryGet(Texture cube, [NotNullWhen(true)] out Texture? atlas)
    {
        var version = VersionOf(cube);
        if (version is null)
        {
            atlas = _atlases.TryGetValue(cube, out var earlier) ? earlier._texture : null;
            return atlas is not null;
        }

        var filtered = _atlases.GetValue(cube, static _ => new());
        lock (filtered._writing)
        {
            if (filtered._sourceVersion != version)
            {
                filtered.Filter(cube);
                filtered._sourceVersion = version.Value;
            }
        }

        atlas = filtered._texture;
        return true;
    }

    /// <summary>Reloading gives a texture other images, so they are part of its version.</summary>
    private static (Image[][]? Images, long Edits)? VersionOf(Texture cube)
    {
        if (cube.Images.Length == 0)
        {
            return null;
        }

        var version = 0L;
        foreach (var face in cube.Images[0])
        {
            if (face.Data.IsWiped)
            {
                return null;
            }

            version += face.Data.Version;
        }

        return (cube.Images, version);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Vector3 DirectionAt(float column, float row, int size)
    {
        var x = (2 * column / (size - 1)) - 1;
        var z = (2 * row / (size - 1)) - 1;
        var y = 1 - MathF.Abs(x) - MathF.Abs(z);
        return Vector3.Normalize(y >= 0
            ? new Vector3(x, y, z)
            : new Vector3(MathF.CopySign(1 - MathF.Abs(z), x), y, MathF.CopySign(1 - MathF.Abs(x), z)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FilterBlock(SkyTree sky, PatchList patches, Tile tile, int left, int top)
    {
        const float Middle = (BlockSide - 1) / 2f;
        var axis = DirectionAt(left + Middle, top + Middle, tile.Size);
        Span<Vector3> normals = stackalloc Vector3[BlockSide * BlockSide];
        var radius = 0f;
        for (var i = 0; i < normals.Length; i++)
        {
            normals[i] = DirectionAt(left + (i % BlockSide), top + (i / BlockSide), tile.Size);
            radius = MathF.Max(radius, Vector3.Distance(normals[i], axis));
        }

        sky.Gather(axis, radius, 1.3f * tile.Roughness * tile.Roughness, patches);
        for (var i = 0; i < normals.Length; i++)
        {
            var at = ((top + (i / BlockSide)) * tile.Size) + left + (i % BlockSide);
            tile.Texels[at] = patches.Filter(normals[i], tile.Roughness);
        }
    }

    private static void Blur(SkyTree sky, Tile tile) => RowBands.Run(tile.Size / BlockSide, 1 << 20, (first, end) =>
    {
        var patches = new PatchList();
        for (var top = first * BlockSide; top < end * BlockSide; top += BlockSide)
        {
            for (var left = 0; left < tile.Size; left += BlockSide)
            {
                FilterBlock(sky, patches, tile, left, top);
            }
        }
    });

    private static void Unfold(CubeFaces faces, Tile tile) => RowBands.Run(tile.Size, 16 * tile.Size, (first, end) =>
    {
        for (var i = first * tile.Size; i < end * tile.Size; i++)
        {
            tile.Texels[i] = faces.Sample(DirectionAt(i % tile.Size, i / tile.Size, tile.Size));
        }
    });

    private void Filter(Texture cube)
    {
        using var filtering = Profiler.Scope("Filter environment");
        var faces = CubeFaces.Read(cube);
        var sky = new SkyTree(faces);
        var left = 0;
        for (var level = 0; level < Levels; level++)
        {
            var size = LargestTile >> Math.Min(level, Halvings);
            var tile = new Tile(size, level / (Levels - 1f), new Vector4[size * size]);
            if (level == 0)
            {
                Unfold(faces, tile);
            }
            else
            {
                Blur(sky, tile);
            }

            Write(left, 0, size, tile.Texels);
            left += size;
        }
    }

    private void WriteSplitSum()
    {
        var texels = new Vector4[SplitSumSize * SplitSumSize];
        for (var i = 0; i < texels.Length; i++)
        {
            // Columns follow the root of the cosine, since the terms change fastest at grazing angles.
            var root = i % SplitSumSize / (SplitSumSize - 1f);
            var roughness = i / SplitSumSize / (SplitSumSize - 1f);
            texels[i] = new(SplitSum.Integrate(root * root, roughness), 0, 1);
        }

        Write(SplitSumLeft, SplitSumTop, SplitSumSize, texels);
    }

    private void Write(int left, int top, int size, ReadOnlySpan<Vector4> texels)
    {
        var texelBytes = _image.Format.BlockBytes;
        var bytes = _image.Data.Write<byte>();
        for (var y = 0; y < size; y++)
        {
            var row = bytes.Slice((((top + y) * Width) + left) * texelBytes, size * texelBytes);
            PixelRows.Pack(_image.Format, texels.Slice(y * size, size), row);
        }
    }

    private sealed record Tile(int Size, float Roughness, Vector4[] Texels);
}
