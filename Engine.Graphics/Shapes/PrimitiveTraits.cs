using Engine.Graphics.Devices;

namespace Engine.Graphics.Shapes;

/// <summary>Facts about one <see cref="Primitive"/>.</summary>
/// <param name="Topology">What a device draws for it.</param>
/// <param name="IsUnrolled">Whether some backend lacks it, so that its indices are rewritten as a list.</param>
internal readonly record struct PrimitiveTraits(Topology Topology, bool IsUnrolled = false)
{
    public bool HasFaces => Topology.HasFaces;

    /// <summary>Whether, as drawn, no two of its points, lines or triangles share an index.</summary>
    public bool IsList => Topology is Topology.Points or Topology.Lines or Topology.Triangles;
}

internal static class Primitives
{
    extension(Primitive primitive)
    {
        public PrimitiveTraits Traits => primitive switch
        {
            Primitive.Triangles => new(Topology.Triangles),
            Primitive.TriangleStrip => new(Topology.TriangleStrip),
            Primitive.TriangleFan => new(Topology.Triangles, IsUnrolled: true),
            Primitive.Lines => new(Topology.Lines),
            Primitive.LineStrip => new(Topology.LineStrip),
            Primitive.LineLoop => new(Topology.Lines, IsUnrolled: true),
            Primitive.Points => new(Topology.Points),
            _ => throw new ArgumentOutOfRangeException(nameof(primitive), primitive, "This is not a primitive type."),
        };
    }
}
