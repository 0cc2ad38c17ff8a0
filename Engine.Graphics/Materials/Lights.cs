using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Materials.Environments;
using Engine.Graphics.Materials.Lamps;
using Engine.Graphics.Resources;

namespace Engine.Graphics.Materials;

/// <summary>What all lights have. A light shines on its whole world while its entity is active.</summary>
public abstract class Light
{
    private Color _color;
    private float _intensity;
    private Vector3 _linearColor;

    private protected Light(Color color, float intensity)
    {
        Color = color;
        Intensity = intensity;
    }

    /// <summary>Its colour, in sRGB.</summary>
    public Color Color
    {
        get => _color;
        set
        {
            _linearColor = Srgb.ToLinear(Require.Light(value));
            Change(ref _color, value);
        }
    }

    /// <summary>
    /// Its strength. At 1, white light that falls straight on a matte surface shows that surface's own colour. A value
    /// below 0 is taken as 0.
    /// </summary>
    public float Intensity { get => _intensity; set => Change(ref _intensity, Require.Strength(value)); }

    internal Vector3 Radiance => _linearColor * Intensity;

    /// <summary>The entities that have it as a lamp, in any world. Lock the list to use it.</summary>
    [field: NonSerialized]
    internal List<LampOwner>? Owners { get; set; }

    /// <summary>Sets a field and tells the worlds, which then need not look at every lamp in every frame.</summary>
    private protected void Change<T>(ref T field, T value)
    {
        if (!EqualityComparer<T>.Default.Equals(field, value))
        {
            field = value;
            LampOwner.NoteChange(this);
        }
    }
}

/// <summary>A component for light from all around. Several add up.</summary>
/// <param name="color">Its colour.</param>
/// <param name="intensity">Its strength.</param>
public sealed class AmbientLight(Color color, float intensity = 0.2f) : Light(color, intensity)
{
    /// <summary>The colour that comes from below; null for the same as from above.</summary>
    public Color? GroundColor { get; set => field = value is { } ground ? Require.Light(ground) : null; }

    /// <summary>
    /// A cube texture, such as a <see cref="Skybox.Texture"/>, that the world's ambient light comes from and that
    /// glossy surfaces reflect. It turns with a sky that shows it. The ambient colour then tints it, and the ground
    /// colour is not used. Setting it filters the texture, once, on the calling thread.
    /// </summary>
    public Texture? Environment
    {
        get;
        set
        {
            if (value is not null)
            {
                var isFiltered = EnvironmentAtlas.TryGet(Require.Kind(value, TextureKind.Cube), out _);
                if (!isFiltered && value.MipLevels == 1 && value.Width > 1)
                {
                    throw new ArgumentException(
                        $"The {value} has no mipmaps, which rough surfaces reflect. Create it with mipmaps: true.",
                        nameof(value));
                }
            }

            field = value;
        }
    }
}

/// <summary>A component for a sun, which shines along its entity's forward direction, -Z.</summary>
/// <param name="color">Its colour.</param>
/// <param name="intensity">Its strength.</param>
public sealed class DirectionalLight(Color color, float intensity = 1) : Light(color, intensity)
{
    /// <summary>Whether it casts shadows. One directional light of a world can.</summary>
    public bool CastsShadows { get; set; }

    /// <summary>How far from the camera shadows reach; 50 unless set. The shorter, the sharper.</summary>
    public float ShadowDistance { get; set => field = Require.Positive(value); } = 50;

    /// <summary>
    /// The side of a shadow map in texels, from 16 to 8192; 2048 unless set. Cascades have at most 4096.
    /// </summary>
    public int ShadowMapSize { get; set => field = Require.Within(value, 16, 8192); } = 2048;

    /// <summary>
    /// The number of maps that share <see cref="ShadowDistance"/>, from 1, the default, to 4. Nearer ones cover less,
    /// so near shadows are sharp while far ones still show. Each draws its own casters.
    /// </summary>
    public int ShadowCascades { get; set => field = Require.Within(value, 1, 4); } = 1;

    /// <summary>Whether shadows have smoother edges, for four reads of the map in place of one.</summary>
    public bool HasSoftShadows { get; set; }
}

/// <summary>A component for a lamp at its entity's position.</summary>
/// <param name="color">Its colour.</param>
/// <param name="intensity">Its strength at a distance of 1. It falls with the square of the distance.</param>
/// <param name="range">The distance at which it has faded to nothing.</param>
public sealed class PointLight(Color color, float intensity = 1, float range = 10) : Light(color, intensity), ILamp
{
    /// <summary>The distance at which it has faded to nothing. A value below 0 is taken as 0.</summary>
    public float Range { get; set => Change(ref field, Require.Strength(value)); } =
        Require.Positive(range, nameof(range));

    /// <summary>Whether it casts shadows, which takes six maps. The 8 such lamps nearest to a camera do.</summary>
    public bool CastsShadows { get; set => Change(ref field, value); }

    /// <summary>The side of each of its shadow maps in texels, from 16 to 1024; 512 unless set.</summary>
    public int ShadowMapSize { get; set => Change(ref field, Require.Within(value, 16, 1024)); } = 512;

    LampSettings ILamp.Settings => new(Radiance, Range, null, CastsShadows ? ShadowMapSize : 0);
}

/// <summary>A component for a lamp that shines in a cone along its entity's forward direction, -Z.</summary>
/// <param name="color">Its colour.</param>
/// <param name="intensity">Its strength at a distance of 1. It falls with the square of the distance.</param>
/// <param name="range">The distance at which it has faded to nothing.</param>
public sealed class SpotLight(Color color, float intensity = 1, float range = 10) : Light(color, intensity), ILamp
{
    /// <summary>The distance at which it has faded to nothing. A value below 0 is taken as 0.</summary>
    public float Range { get; set => Change(ref field, Require.Strength(value)); } =
        Require.Positive(range, nameof(range));

    /// <summary>The angle from its axis within which it has its full strength; 20° unless set.</summary>
    public Angle InnerAngle { get; set => Change(ref field, Require.UpToRightAngle(value)); } = Angle.Degrees(20);

    /// <summary>The angle from its axis at which it has faded to nothing, at most 90°; 30° unless set.</summary>
    public Angle OuterAngle { get; set => Change(ref field, Require.UpToRightAngle(value)); } = Angle.Degrees(30);

    /// <summary>Whether it casts shadows. The 8 such lamps nearest to a camera do.</summary>
    public bool CastsShadows { get; set => Change(ref field, value); }

    /// <summary>The side of its shadow map in texels, from 16 to 1024; 512 unless set.</summary>
    public int ShadowMapSize { get; set => Change(ref field, Require.Within(value, 16, 1024)); } = 512;

    LampSettings ILamp.Settings => new(
        Radiance,
        Range,
        new Cone(MathF.Cos(InnerAngle.InRadians), MathF.Cos(OuterAngle.InRadians)),
        CastsShadows ? ShadowMapSize : 0);
}
