using System.Collections;

namespace Engine.Graphics.Shapes;

/// <summary>
/// A component for an entity with several shapes. They are drawn in order, after its <see cref="Shape"/> and before its
/// children.
/// </summary>
public sealed class ShapeList : IReadOnlyList<Shape>
{
    private readonly Shape[] _shapes;

    /// <summary>A list that does not change; to change an entity's shapes, give it another.</summary>
    public ShapeList(params ReadOnlySpan<Shape> shapes)
    {
        _shapes = [.. shapes];
        if (Array.IndexOf(_shapes, null) is var index and >= 0)
        {
            throw new ArgumentException($"Shape {index} of the list is null.", nameof(shapes));
        }
    }

    /// <inheritdoc/>
    public int Count => _shapes.Length;

    /// <inheritdoc/>
    public Shape this[int index] => _shapes[index];

    /// <inheritdoc/>
    public IEnumerator<Shape> GetEnumerator() => _shapes.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
