using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Resources;

namespace Engine.Graphics.Materials;

/// <summary>What all lights have. A light shines on its whole world while its entity is active.</summary>
public abstract class Light
{
    private protected Light(Color color, float intensity) => (Color, Intensity) = (color, intensity);

    /// <summary>Its colour, in sRGB.</summary>
    public Color Color { get; set => field = Require.Light(value); }

    /// <summary>Its strength. At 1, white light that falls straight on a matte surface shows that surface's own colour.</summary>
    public float Intensity { get; set => field = Require.Strength(value); }

    internal Vector3 Radiance => Srgb.ToLinear(Color) * Intensity;
}

/// <summary>A component for light from all around. Several add up.</summary>
/// <param name="color">Its colour.</param>
/// <param name="intensity">Its strength.</param>
[StartsLighting]
public sealed class AmbientLight(Color color, float intensity = 0.2f) : Light(color, intensity)
{
    /// <summary>The colour that comes from below; null for the same as from above.</summary>
    public Color? GroundColor { get; set => field = value is { } ground ? Require.Light(ground) : null; }

    /// <summary>
    /// A cube texture with mipmaps, such as a <see cref="Skybox.Texture"/>, that the world's ambient light comes from and
    /// that glossy surfaces reflect. The ambient colour then tints it, and the ground colour is not used.
    /// </summary>
    public Texture? Environment
    {
        get;
        set => field = value is null || Require.Kind(value, TextureKind.Cube).MipLevels > 1 || value.Width == 1
            ? value
            : throw new ArgumentException($"The {value} has no mipmaps, which rough surfaces reflect. Create it with mipmaps: true.", nameof(value));
    }
}

/// <summary>A component for a sun, which shines along its entity's forward direction, -Z. A world can have 4.</summary>
/// <param name="color">Its colour.</param>
/// <param name="intensity">Its strength.</param>
[StartsLighting]
public sealed class DirectionalLight(Color color, float intensity = 1) : Light(color, intensity)
{
    /// <summary>Whether it casts shadows. One light of a world can.</summary>
    public bool CastsShadows { get; set; }

    /// <summary>How far from the camera shadows reach; 50 unless set. The shorter, the sharper.</summary>
    public float ShadowDistance { get; set => field = Require.Positive(value); } = 50;

    /// <summary>The side of the shadow map in texels, from 16 to 8192; 2048 unless set.</summary>
    public int ShadowMapSize { get; set => field = Require.That(value, value is >= 16 and <= 8192, "lie in 16..8192"); } = 2048;

    /// <summary>Whether shadows have smoother edges, for four reads of the map in place of one.</summary>
    public bool HasSoftShadows { get; set; }
}

/// <summary>A component for a lamp at its entity's position. Each camera uses the 16 that reach nearest to it in its view.</summary>
/// <param name="color">Its colour.</param>
/// <param name="intensity">Its strength at a distance of 1. It falls with the square of the distance.</param>
/// <param name="range">The distance at which it has faded to nothing.</param>
[StartsLighting]
public sealed class PointLight(Color color, float intensity = 1, float range = 10) : Light(color, intensity)
{
    /// <summary>The distance at which it has faded to nothing.</summary>
    public float Range { get; set => field = Require.Positive(value); } = Require.Positive(range, nameof(range));
}

/// <summary>A component for a lamp that shines in a cone along its entity's forward direction, -Z.</summary>
/// <param name="color">Its colour.</param>
/// <param name="intensity">Its strength at a distance of 1. It falls with the square of the distance.</param>
/// <param name="range">The distance at which it has faded to nothing.</param>
[StartsLighting]
public sealed class SpotLight(Color color, float intensity = 1, float range = 10) : Light(color, intensity)
{
    /// <summary>The distance at which it has faded to nothing.</summary>
    public float Range { get; set => field = Require.Positive(value); } = Require.Positive(range, nameof(range));

    /// <summary>The angle from its axis within which it has its full strength; 20° unless set.</summary>
    public Angle InnerAngle { get; set => field = Require.That(value, value.InDegrees is >= 0 and <= 90.001f, "lie in 0°..90°"); } = Angle.Degrees(20);

    /// <summary>The angle from its axis at which it has faded to nothing; 30° unless set.</summary>
    public Angle OuterAngle { get; set => field = Require.That(value, value.InDegrees is >= 0 and <= 90.001f, "lie in 0°..90°"); } = Angle.Degrees(30);
}
