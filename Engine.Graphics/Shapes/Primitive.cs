namespace Engine.Graphics.Shapes;

/// <summary>How a shape's vertices join up.</summary>
public enum Primitive
{
    /// <summary>Each three make a triangle.</summary>
    Triangles,

    /// <summary>Each makes a triangle with the two before it.</summary>
    TriangleStrip,

    /// <summary>Each makes a triangle with the one before it and the first.</summary>
    TriangleFan,

    /// <summary>Each two make a line.</summary>
    Lines,

    /// <summary>Each makes a line with the one before it.</summary>
    LineStrip,

    /// <summary>A strip whose last vertex joins the first.</summary>
    LineLoop,

    /// <summary>Each is a point.</summary>
    Points,
}

/// <summary>A part of a shape to draw.</summary>
/// <param name="First">Its first index, or its first vertex if the shape has no indices.</param>
/// <param name="Count">How many it draws.</param>
/// <param name="IsEnabled">Whether it is drawn.</param>
/// <param name="InstanceCount">How often it is drawn, in place of the shape's own count.</param>
public readonly record struct VertexRange(int First, int Count, bool IsEnabled = true, int? InstanceCount = null);
