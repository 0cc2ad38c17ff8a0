using System.Runtime.CompilerServices;

namespace Engine.Graphics.Materials.Environments;

/// <summary>A part of the sky, taken as one distant light.</summary>
/// <param name="Direction">Where its light comes from on average, so that a small sun keeps its place.</param>
/// <param name="Energy">Its light times its solid angle, with the solid angle itself in W.</param>
internal readonly record struct SkyPatch(Vector3 Direction, Vector4 Energy);

/// <summary>
/// A quadtree of patches over each face of a cube. A filter takes small ones near its peak, and large ones elsewhere.
/// </summary>
internal sealed class SkyTree
{
    private const int Depth = 7;
    private const int LeafSide = 1 << Depth;

    // By face, then depth, then row and column.
    private readonly SkyPatch[][][] _patches = new SkyPatch[6][][];

    public SkyTree(CubeFaces cube)
    {
        for (var face = 0; face < _patches.Length; face++)
        {
            var levels = new SkyPatch[Depth + 1][];
            levels[Depth] = Leaves(face, cube.Resized(face, LeafSide));
            for (var depth = Depth - 1; depth >= 0; depth--)
            {
                levels[depth] = Merge(levels[depth + 1], 1 << depth);
            }

            _patches[face] = levels;
        }
    }

    /// <summary>Lists patches that cover all of the sky that some normals face.</summary>
    /// <param name="axis">The middle of those normals.</param>
    /// <param name="radius">How far the farthest lies from it. Distances are chords, which are close to angles.</param>
    /// <param name="lobe">The distance over which the filter halves.</param>
    /// <param name="found">Takes the patches.</param>
    public void Gather(Vector3 axis, float radius, float lobe, PatchList found)
    {
        // A wide filter still has a crease at the horizon, which large patches would blur.
        var widest = lobe switch
        {
            > 0.2f => 0.13f,
            > 0.05f => 0.26f,
            _ => 0.51f,
        };
        found.Clear();
        for (var face = 0; face < _patches.Length; face++)
        {
            Visit(_patches[face], 0, 0, 0);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        void Visit(SkyPatch[][] levels, int depth, int x, int y)
        {
            var patch = levels[depth][(y << depth) + x];
            var side = 2f / (1 << depth);
            var distance = Vector3.Distance(patch.Direction, axis) - radius - side;
            if (distance > MathF.Sqrt(2))
            {
                return;
            }

            if (depth == Depth || side <= float.MinNative(widest, 0.5f * float.MaxNative(lobe, distance)))
            {
                found.Add(patch);
                return;
            }

            for (var child = 0; child < 4; child++)
            {
                Visit(levels, depth + 1, (2 * x) + (child & 1), (2 * y) + (child >> 1));
            }
        }
    }

    private static SkyPatch[] Leaves(int face, Vector4[] light)
    {
        const float Step = 2f / LeafSide;
        var leaves = new SkyPatch[light.Length];
        for (var i = 0; i < leaves.Length; i++)
        {
            var through =
                CubeFaces.Direction(face, (((i % LeafSide) + 0.5f) * Step) - 1, (((i / LeafSide) + 0.5f) * Step) - 1);
            var length = through.Length();
            var solidAngle = Step * Step / (length * length * length);
            leaves[i] = new(through / length, (light[i] with { W = 1 }) * solidAngle);
        }

        return leaves;
    }

    private static SkyPatch[] Merge(SkyPatch[] children, int side)
    {
        var parents = new SkyPatch[side * side];
        for (var i = 0; i < parents.Length; i++)
        {
            var first = (i / side * 4 * side) + (i % side * 2);
            var direction = Vector3.Zero;
            var energy = Vector4.Zero;
            for (var corner = 0; corner < 4; corner++)
            {
                // A black patch still needs a direction, so its solid angle counts for a little.
                var child = children[first + (corner & 1) + ((corner >> 1) * 2 * side)];
                direction += child.Direction * Vector4.Dot(child.Energy, new(1, 1, 1, 1e-4f));
                energy += child.Energy;
            }

            parents[i] = new(Vector3.Normalize(direction), energy);
        }

        return parents;
    }
}
