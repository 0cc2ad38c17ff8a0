using Engine.Core.Ecs;
using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Resources;
using Engine.Graphics.Sprites;

namespace Engine.Particles;

/// <summary>
/// A component that makes, moves and draws particles, in one draw call. Each entity needs its own: see
/// <see cref="Clone"/>. Settings can change at any time; those of birth affect only the particles still to come.
/// </summary>
/// <example>
/// <code>world.Create(new ParticleEmitter { Rate = 100, Speed = (1, 3) }, Transform.Identity);</code>
/// </example>
public sealed partial class ParticleEmitter : IStartsPlugin
{
    /// <summary>The highest <see cref="MaxParticles"/>.</summary>
    internal const int Limit = 1 << 20;

    private const float LongestLife = 86_400;

    private Burst[] _bursts = [];
    private PixelRect[] _frames = [];

    /// <summary>Particles a second, evenly spaced. At or below 0 there are none.</summary>
    public float Rate
    {
        get;
        set => field = Check.Finite(value);
    }

    /// <summary>Particles that come at set times.</summary>
    public IReadOnlyList<Burst> Bursts
    {
        get => _bursts;
        set
        {
            ArgumentNullException.ThrowIfNull(value);
            foreach (var burst in value)
            {
                var hasTimes = burst.Time >= 0 && burst.Every is 0 or >= 0.001f
                    && float.IsFinite(burst.Time + burst.Every);
                if (burst.Count < 0 || !hasTimes)
                {
                    throw Check.Refuse(
                        nameof(Bursts), burst, "zero or more in all parts, and repeat no sooner than 0.001 s");
                }
            }

            _bursts = [.. value];
        }
    }

    /// <summary>The seconds after which its rate and bursts end; without end unless set.</summary>
    public float Duration
    {
        get;
        set => field = value >= 0 ? value : throw Check.Refuse(nameof(Duration), value, "zero or more");
    } = float.MaxValue;

    /// <summary>
    /// Whether its rate and bursts run. Living particles go on either way, and so does <see cref="Emit"/>.
    /// </summary>
    public bool IsEmitting { get; set; } = true;

    /// <summary>Its seconds for each of the world's. At or below 0 it stands still.</summary>
    public float TimeScale
    {
        get;
        set => field = Check.Finite(value);
    } = 1;

    /// <summary>The most that live at once; no more are born meanwhile. Memory is taken only as they come.</summary>
    public int MaxParticles
    {
        get;
        set => field = value is >= 0 and <= Limit
            ? value
            : throw Check.Refuse(nameof(MaxParticles), value, $"from 0 to {Limit}");
    } = Limit;

    /// <summary>
    /// Equal seeds and settings give equal particles. Null takes one from the entity, so that emitters differ.
    /// </summary>
    public int? Seed { get; set; }

    /// <summary>Whether its entity is destroyed once it <see cref="IsFinished"/>.</summary>
    public bool DestroysEntity { get; set; }

    /// <summary>
    /// Whether particles move, turn and scale with the entity. Otherwise they are left behind in the world.
    /// </summary>
    public bool IsLocal { get; init; }

    /// <summary>Where particles are born.</summary>
    public EmitterShape Shape { get; set; }

    /// <summary>Which way they start, in the entity's space. Zero is away from the middle of the shape.</summary>
    public Vector3 Direction
    {
        get;
        set => field = Check.Finite(value);
    }

    /// <summary>How far from the direction they may start: 180° is every way.</summary>
    public Angle Spread
    {
        get;
        set => field = Angle.Radians(Check.Finite(value.InRadians));
    }

    /// <summary>The units a second that they start with.</summary>
    public FloatRange Speed
    {
        get;
        set => field = Check.Finite(value);
    } = 1;

    /// <summary>In the world: the part of the entity's own velocity that they start with.</summary>
    public float InheritedVelocity
    {
        get;
        set => field = Check.Finite(value);
    }

    /// <summary>Their seconds of life, up to a day.</summary>
    public FloatRange Life
    {
        get;
        set => field = value.Largest <= LongestLife
            ? value
            : throw Check.Refuse(nameof(Life), value, $"at most {LongestLife} s");
    } = 1;

    /// <summary>Their acceleration, in the space that they live in.</summary>
    public Vector3 Gravity
    {
        get;
        set => field = Check.Finite(value);
    }

    /// <summary>
    /// How fast they slow: in 1 / Drag seconds they lose 63% of their speed. At or below 0 they lose none.
    /// </summary>
    public float Drag
    {
        get;
        set => field = Check.Finite(value);
    }

    /// <summary>
    /// Their width at birth. Their height keeps the picture's proportions. At or below 0 nothing is drawn.
    /// </summary>
    public FloatRange Size
    {
        get;
        set => field = Check.Finite(value);
    } = 0.25f;

    /// <summary>Multiplies their size as they age.</summary>
    public SizeCurve? SizeOverLife { get; set; }

    /// <summary>Their colour at birth.</summary>
    public Color Color { get; set; } = Color.White;

    /// <summary>If set, each is born with a colour anywhere between <see cref="Color"/> and this.</summary>
    public Color? OtherColor { get; set; }

    /// <summary>Multiplies their colour as they age.</summary>
    public ColorCurve? ColorOverLife { get; set; }

    /// <summary>Their turn at birth, in radians counter-clockwise.</summary>
    public FloatRange Rotation
    {
        get;
        set => field = Check.Finite(value);
    }

    /// <summary>Their radians a second, counter-clockwise.</summary>
    public FloatRange Spin
    {
        get;
        set => field = Check.Finite(value);
    }

    /// <summary>
    /// Above 0, each points its right side the way it goes, and trails what it covers in this many seconds.
    /// </summary>
    public float Stretch
    {
        get;
        set => field = Check.Finite(value);
    }

    /// <summary>Their picture; null for a soft dot.</summary>
    public Texture? Texture
    {
        get;
        set => field = value is null or { Kind: TextureKind.Flat }
            ? value
            : throw Check.Refuse(nameof(Texture), $"the {value.Kind} {value}", "a 2D texture");
    }

    /// <summary>The regions of the texture that each shows in turn; none for all of it.</summary>
    public IReadOnlyList<PixelRect> Frames
    {
        get => _frames;
        set => _frames = [.. value ?? throw new ArgumentNullException(nameof(value))];
    }

    /// <summary>How fast the frames loop; 0 stays on one. Null plays them once over each particle's life.</summary>
    public float? FramesPerSecond
    {
        get;
        set => field = value is null or >= 0 and < float.PositiveInfinity
            ? value
            : throw Check.Refuse(nameof(FramesPerSecond), value, "finite, and zero or more");
    }

    /// <summary>Whether each starts on any frame, and not on the first.</summary>
    public bool StartsOnRandomFrame { get; set; }

    /// <summary>How they mix with what is behind them.</summary>
    public Blend Blend { get; set; } = Blend.Alpha;

    /// <summary>
    /// Billboards face the camera and fly in three dimensions. In the world's XY plane or on the screen, they are
    /// ordered like sprites, and spread within that plane.
    /// </summary>
    public Placement Placement { get; set; } = Placement.Billboard;

    /// <summary>Their place among sprites, as <see cref="Sprite.SortLayer"/>.</summary>
    public int SortLayer { get; set; }

    /// <summary>A camera's entity, from which the farthest are drawn first. Without one, the oldest are.</summary>
    public Entity SortsFrom { get; set; }

    internal Burst[] BurstArray => _bursts;

    internal PixelRect[] FrameArray => _frames;

    void IStartsPlugin.StartPlugin(World world) => world.UseParticles();
}
