using Engine.Core.Data;
using Engine.Core.Maths;
using Engine.Graphics.Resources;
using Engine.Graphics.Shapes;

namespace Engine.Graphics.Models;

/// <summary>What the surface shader does to a mesh's vertices, done on the CPU for picking.</summary>
internal static class PosedVertices
{
    /// <param name="part">The shape and its material.</param>
    /// <param name="morphs">Each is a target's number and its weight.</param>
    /// <param name="palette">The joints' matrices; empty if it has no skin.</param>
    /// <param name="positions">Gets one for each vertex.</param>
    public static void List(
        ModelPart part, ReadOnlySpan<Vector2> morphs, ReadOnlySpan<Affine> palette, Buffer<Vector3> positions)
    {
        var (buffer, field) = part.Shape.Find("aVertex")!.Value;
        var bytes = buffer.Data.Read<byte>();
        var posed = positions.Resize(buffer.Count);
        for (var vertex = 0; vertex < posed.Length; vertex++)
        {
            posed[vertex] = buffer.ReadVector(bytes, vertex, field);
        }

        if (part.MorphReaches.Length > 0 &&
            part.Material.Uniforms.GetTexture("uMorphMap").Images[0][0].Data is { IsWiped: false } map)
        {
            Morph(posed, morphs, map.Read<Vector4>(), targets: part.MorphReaches.Length);
        }

        if (!palette.IsEmpty && part.Shape.Find("aJoints") is { Buffer.Data.IsWiped: false })
        {
            var first = new Influences(part.Shape, "aJoints", "aWeights");
            var second = new Influences(part.Shape, "aJoints1", "aWeights1");
            for (var vertex = 0; vertex < posed.Length; vertex++)
            {
                posed[vertex] =
                    first.Move(vertex, posed[vertex], palette) + second.Move(vertex, posed[vertex], palette);
            }
        }
    }

    /// <summary>The map has a position and a normal for each target of each vertex.</summary>
    private static void Morph(Span<Vector3> posed, ReadOnlySpan<Vector2> morphs, ReadOnlySpan<Vector4> map, int targets)
    {
        foreach (var morph in morphs)
        {
            for (var vertex = 0; morph.Y != 0 && morph.X < targets && vertex < posed.Length; vertex++)
            {
                posed[vertex] += morph.Y * map[2 * ((vertex * targets) + (int)morph.X)].AsVector3();
            }
        }
    }

    /// <summary>Four joints for each vertex, and their weights. A shape may lack them.</summary>
    private readonly struct Influences(Shape shape, string jointsName, string weightsName)
    {
        private readonly (VertexBuffer Buffer, VertexField Field)? _joints = shape.Find(jointsName);
        private readonly (VertexBuffer Buffer, VertexField Field)? _weights = shape.Find(weightsName);

        public Vector3 Move(int vertex, Vector3 position, ReadOnlySpan<Affine> palette)
        {
            var sum = Vector3.Zero;
            for (var i = 0; i < 4 && _joints is { } joints && _weights is { } weights; i++)
            {
                sum += Read(weights, vertex, i) * palette[(int)Read(joints, vertex, i)].Apply(new(position, 1));
            }

            return sum;
        }

        private static float Read((VertexBuffer Buffer, VertexField Field) attribute, int vertex, int index)
        {
            var (buffer, field) = attribute;
            return (float)VertexBuffer.ReadNumber(
                buffer.Data.Read<byte>().Slice(vertex * buffer.Stride, buffer.Stride), field, index);
        }
    }
}
