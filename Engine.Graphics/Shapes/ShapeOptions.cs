using Engine.Core.Hierarchy;
using Engine.Graphics.Devices;

namespace Engine.Graphics.Shapes;

/// <summary>The direction that a flat shape faces.</summary>
public enum Facing
{
    /// <summary>+Z: towards a camera with no rotation.</summary>
    PositiveZ,

    /// <summary>-Z.</summary>
    NegativeZ,

    /// <summary>+X.</summary>
    PositiveX,

    /// <summary>-X.</summary>
    NegativeX,

    /// <summary>+Y: a floor.</summary>
    PositiveY,

    /// <summary>-Y.</summary>
    NegativeY,
}

/// <summary>What all the shape builders have in common.</summary>
public sealed record ShapeOptions
{
    /// <summary>A scale, rotation and position that are baked into the vertices.</summary>
    public Transform Transform { get; init; } = Transform.Identity;

    /// <summary>Whether it has <c>aTexCoords</c>, which start at the top left.</summary>
    public bool HasTexCoords { get; init; } = true;

    /// <summary>Whether it has <c>aNormal</c>.</summary>
    public bool HasNormals { get; init; } = true;

    /// <summary>How often its buffers will change.</summary>
    public BufferUsage Usage { get; init; }
}
