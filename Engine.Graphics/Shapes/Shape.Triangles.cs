namespace Engine.Graphics.Shapes;

public sealed partial class Shape
{
    /// <summary>
    /// The <c>aVertex</c> positions of the triangles that it draws, three to a triangle, counter-clockwise from the
    /// front.
    /// </summary>
    /// <exception cref="InvalidOperationException">It has no such attribute, or its data was wiped.</exception>
    public Vector3[] ReadTriangles()
    {
        if (Find("aVertex") is not var (buffer, field) || buffer.Data.IsWiped || Indices is { Data.IsWiped: true })
        {
            throw new InvalidOperationException($"The {this} has no aVertex positions to read, or they were wiped.");
        }

        var bytes = buffer.Data.Read<byte>();
        var corners = new List<Vector3>();
        foreach (var (a, b, c) in Triangles())
        {
            corners.Add(buffer.ReadVector(bytes, (int)a, field));
            corners.Add(buffer.ReadVector(bytes, (int)b, field));
            corners.Add(buffer.ReadVector(bytes, (int)c, field));
        }

        return [.. corners];
    }
}
