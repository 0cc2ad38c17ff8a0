using System.Runtime.InteropServices;
using Engine.Core.Data;
using Engine.Graphics.Resources;

namespace Engine.Graphics.Shapes;

/// <summary>Gathers a builder's vertices, as position, then texture coordinates, then normal.</summary>
internal sealed class MeshWriter
{
    private static readonly ShapeOptions _defaults = new();
    private static readonly VertexFormat _positions = new VertexFormat().Add<Vector3>("aVertex");
    private static readonly VertexFormat _textured = _positions.Add<Vector2>("aTexCoords");
    private static readonly VertexFormat _lit = _positions.Add<Vector3>("aNormal");
    private static readonly VertexFormat _full = _textured.Add<Vector3>("aNormal");

    private readonly List<float> _numbers = [];
    private readonly List<uint> _indices = [];
    private readonly ShapeOptions _options;
    private readonly Matrix4x4 _matrix;

    public MeshWriter(ShapeOptions? options)
    {
        _options = options ?? _defaults;
        _matrix = _options.Transform.ToMatrix();
        if (!(MathF.Abs(_matrix.GetDeterminant()) > 0))
        {
            throw new ArgumentException(
                $"A shape cannot be baked with {_options.Transform}: no scale may be zero.", nameof(options));
        }
    }

    public uint Count { get; private set; }

    /// <summary>
    /// Whether the baked transform turns triangles inside out, so that their corners must be swapped.
    /// </summary>
    public bool IsMirrored => _matrix.GetDeterminant() < 0;

    public void Vertex(Vector3 position, Vector3 normal, float u, float v)
    {
        position = Vector3.Transform(position, _matrix);
        _numbers.AddRange(position.X, position.Y, position.Z);
        if (_options.HasTexCoords)
        {
            _numbers.AddRange(u, v);
        }

        if (_options.HasNormals)
        {
            normal =
                Vector3.Normalize(Vector3.Transform(normal / _options.Transform.Scale, _options.Transform.Rotation));
            _numbers.AddRange(normal.X, normal.Y, normal.Z);
        }

        Count++;
    }

    public void Triangle(uint a, uint b, uint c) => _indices.AddRange(a, IsMirrored ? c : b, IsMirrored ? b : c);

    /// <summary>
    /// Joins rings of <paramref name="sectors"/> + 1 vertices, from <paramref name="first"/> on, each to the next.
    /// </summary>
    public void Bands(uint first, int bands, int sectors)
    {
        var ring = (uint)sectors + 1;
        for (var band = 0u; band < bands; band++)
        {
            for (var corner = first + (band * ring); corner < first + (band * ring) + sectors; corner++)
            {
                Triangle(corner, corner + ring, corner + 1);
                Triangle(corner + 1, corner + ring, corner + ring + 1);
            }
        }
    }

    public Shape Build(string label, Primitive primitive = Primitive.Triangles)
    {
        var format = _options.HasTexCoords
            ? (_options.HasNormals ? _full : _textured)
            : (_options.HasNormals ? _lit : _positions);
        var vertices = new VertexBuffer(
            DataContainer.Copy<float>(CollectionsMarshal.AsSpan(_numbers)),
            format.Fields[^1].End,
            format,
            _options.Usage)
        { BuiltInLabel = label };
        var indices = _indices.Count == 0
            ? null
            : IndexBuffer.Compact(CollectionsMarshal.AsSpan(_indices), _options.Usage);
        indices?.BuiltInLabel = label;
        return new(vertices, indices, primitive) { BuiltInLabel = label, OwnsBuffers = true };
    }
}
