using System.Diagnostics.CodeAnalysis;
using Engine.Graphics.Devices;
using Engine.Graphics.Resources;

namespace Engine.Graphics.Materials;

/// <summary>A texture, and how it lies on a <see cref="Surface"/>. A texture converts to it.</summary>
/// <param name="Texture">A 2D texture.</param>
public sealed record SurfaceMap(Texture Texture)
{
    /// <summary>A 2D texture.</summary>
    public Texture Texture { get; init => field = Require.Kind(value, TextureKind.Flat); } =
        Require.Kind(Texture, TextureKind.Flat, nameof(Texture));

    /// <summary>
    /// Applies to the shape's texture coordinates: <c>Matrix3x2.CreateScale(8)</c> tiles the texture 8 times each way.
    /// </summary>
    public Matrix3x2 Transform { get; init; } = Matrix3x2.Identity;

    /// <summary>Whether it follows the shape's <c>aTexCoords1</c> and not its <c>aTexCoords</c>.</summary>
    public bool UsesSecondCoordinates { get; init; }

    /// <summary>A map that follows the shape's texture coordinates as they are.</summary>
    [return: NotNullIfNotNull(nameof(texture))]
    public static implicit operator SurfaceMap?(Texture? texture) => texture is null ? null : new(texture);
}
