using Engine.Core.Maths;

namespace Engine.Graphics.Materials.Lamps;

/// <summary>A point or spot light at one of its entity's places in the tree.</summary>
internal sealed class Lamp(int id, LampOwner owner)
{
    // Far beyond any scene, and small enough to square.
    private const float LongestRange = 1e12f;

    public int Id { get; } = id;

    public LampOwner Owner { get; } = owner;

    public int Node { get; private set; }

    public LampSettings Settings { get; private set; }

    public Vector3 Position { get; private set; }

    /// <summary>The unit vector along which a spot light shines.</summary>
    public Vector3 Direction { get; private set; }

    /// <summary>The middle of a sphere round all that it lights.</summary>
    public Vector3 Center { get; private set; }

    public float Radius { get; private set; }

    /// <summary>False when it has faded out, or has no position or direction.</summary>
    public bool Shines { get; private set; }

    public Bounds Bounds => Bounds.Around(Center, new(2 * Radius));

    /// <summary>Returns whether anything changed.</summary>
    public bool Place(int node, in Affine pose, LampSettings settings)
    {
        settings = settings with { Range = MathF.Min(settings.Range, LongestRange) };
        var position = pose.Translation;
        var direction = settings.Cone is null ? -Vector3.UnitZ : Vector3.Normalize(pose.Apply(-Vector4.UnitZ));
        if (node == Node && position == Position && direction == Direction && settings == Settings)
        {
            return false;
        }

        Node = node;
        Position = position;
        Direction = direction;
        Settings = settings;
        var isPlaced = float.IsFinite(position.LengthSquared() + direction.LengthSquared());
        Shines = isPlaced && settings.Radiance != Vector3.Zero && settings.Range > 1e-6f &&
            settings.Cone is not { Outer: >= 1 };
        Enclose();
        return true;
    }

    private void Enclose()
    {
        var range = Settings.Range;
        var cosine = MathF.Max(Settings.Cone?.Outer ?? 0, 0);

        // A narrow cone's sphere passes through its tip and its rim. A wide one's is centred within the rim.
        var isNarrow = cosine > MathF.Sqrt(0.5f);
        Radius = isNarrow ? range / (2 * cosine) : range * MathF.Sqrt(1 - (cosine * cosine));
        Center = Position + (Direction * (isNarrow ? Radius : range * cosine));
    }
}
