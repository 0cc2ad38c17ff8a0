using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using Engine.Graphics.Rendering;
using Engine.Graphics.Resources;
using Engine.Graphics.Shaders;
using Engine.Graphics.Shapes;

namespace Engine.Tiles.Drawing;

/// <summary>The materials and shapes that one world's maps share.</summary>
internal sealed class TileMaterials
{
    private readonly Dictionary<(ShaderProgram Program, Blend Blend), Material> _materials = [];
    private readonly Dictionary<int, Shape> _quads = [];
    private readonly Texture _noCells = new(new Image(1, 1, PixelFormat.R32Float), Sampler.NearestClamp);

    public Material For(ShaderProgram program, Blend blend)
    {
        if (!_materials.TryGetValue((program, blend), out var material))
        {
            material = new(program)
            {
                Order = DrawOrder.Layered,
                State = new()
                {
                    Blend = blend,
                    Cull = CullMode.None,
                    DepthWrite = false,
                    DepthFunction = CompareFunction.LessOrEqual,
                },
            };

            // For the layers that have no cells.
            material.Uniforms.Set("uTileCells", _noCells).Set("uTilePages", _noCells);
            material.Uniforms.Set("uTileFirstPage", default(Core.Maths.Int2));
            material.Uniforms.Set("uTileLattice", Vector4.One).Set("uTileSkew", Vector2.Zero);
            _materials.Add((program, blend), material);
        }

        return material;
    }

    /// <summary>A shape with no attributes and at least this many quads.</summary>
    public Shape Quads(int count)
    {
        count = (int)BitOperations.RoundUpToPowerOf2((uint)count);
        if (!_quads.TryGetValue(count, out var shape))
        {
            shape = new(Primitive.Triangles, 6 * count) { BuiltInLabel = "tiles" };
            _quads.Add(count, shape);
        }

        return shape;
    }
}
