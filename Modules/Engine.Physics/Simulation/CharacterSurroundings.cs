using Jitter2.Collision.Shapes;
using Jitter2.LinearMath;

namespace Engine.Physics.Simulation;

/// <summary>What a character's cast met.</summary>
/// <param name="Part">The part.</param>
/// <param name="Time">The share of the motion that it can make.</param>
/// <param name="Point">Where, on the part.</param>
/// <param name="Normal">From the part to the character.</param>
internal readonly record struct Obstacle(RigidBodyShape Part, float Time, Vector3 Point, Vector3 Normal)
{
    public ColliderLink Collider => Parts.ColliderOf(Part);
}

/// <summary>
/// Answers one character's questions about what is near it. They are asked of its core, which is a skin smaller than
/// its collider and is kept a skin away from everything: shapes that are apart give exact normals.
/// </summary>
internal sealed class CharacterSurroundings(Space space)
{
    public const float Skin = 0.02f;

    private const float Precision = 0.001f;
    private const int MaxAdvances = 16;

    private readonly List<RigidBodyShape> _parts = [];
    private ColliderLink _own = null!;
    private Convex _core;
    private Quaternion _rotation;
    private JBoundingBox _bounds;

    /// <summary>The least Y of a normal that it can stand on.</summary>
    public float WalkableY { get; set; }

    public float StepHeight { get; set; }

    public bool DropsThrough { get; set; }

    /// <summary>A body to pass over, while that body carries the character.</summary>
    public BodyLink? Ignored { get; set; }

    public List<RigidBodyShape> Nearby => _parts;

    /// <summary>The height of its feet above its position.</summary>
    public float Feet => _bounds.Min.Y - Skin;

    /// <summary>Gathers what it could reach by going this far.</summary>
    public void Gather(ConvexPart own, in Pose pose, float reach)
    {
        _own = own.Collider;
        _core = own.Solid.Shrunk(Skin);
        _rotation = pose.Rotation;
        _bounds = _core.BoundsAt(_rotation, JVector.Zero);
        var margin = new Vector3(reach + (4 * Skin));
        space.FindParts(
            pose.Position + (Vector3)_bounds.Min - margin, pose.Position + (Vector3)_bounds.Max + margin, _parts);
        var kept = 0;
        for (var i = 0; i < _parts.Count; i++)
        {
            if (_own.Blocks(Parts.ColliderOf(_parts[i]))
                && !ContactFilter.AreJoined(_own.Body, Parts.ColliderOf(_parts[i]).Body))
            {
                _parts[kept++] = _parts[i];
            }
        }

        _parts.RemoveRange(kept, _parts.Count - kept);
    }

    /// <summary>The gap between its core and a part, or infinity if they are more than two skins apart.</summary>
    public float GapTo(RigidBodyShape part, Vector3 position, out Vector3 point, out Vector3 normal)
    {
        point = default;
        normal = default;
        return IsOnTheWay(part, position, Vector3.Zero)
            ? Measure(part, position, out point, out normal)
            : float.PositiveInfinity;
    }

    /// <summary>
    /// Finds the first thing on its way, or with <paramref name="onlyGround"/> the first that it could stand on.
    /// </summary>
    public bool Cast(Vector3 position, Vector3 motion, out Obstacle first, bool onlyGround = false)
    {
        first = new(null!, float.PositiveInfinity, default, default);
        foreach (var part in _parts)
        {
            if (!IsOnTheWay(part, position, motion) || !CastAgainst(part, position, motion, out var obstacle))
            {
                continue;
            }

            if (obstacle.Time < first.Time
                && (!onlyGround || IsGround(ref obstacle, position + (motion * obstacle.Time))))
            {
                first = obstacle;
            }
        }

        return first.Part is not null;
    }

    /// <summary>Finds ground that is at most this far below it, with nothing else in between.</summary>
    public bool FindGround(Vector3 position, float depth, out Obstacle ground)
    {
        var down = new Vector3(0, -depth, 0);
        if (!Cast(position, down, out ground))
        {
            return false;
        }

        // At the foot of a steep slope it meets the slope and the floor together.
        var firstTime = ground.Time;
        return IsGround(ref ground, position + (down * firstTime))
            || (Cast(position, down, out ground, onlyGround: true) && (ground.Time - firstTime) * depth <= Skin);
    }

    /// <summary>
    /// Whether it can stand there. On a low edge it can if the top is walkable, whose normal it then gets.
    /// </summary>
    public bool IsGround(ref Obstacle obstacle, Vector3 position)
    {
        if (obstacle.Normal.Y >= WalkableY)
        {
            return true;
        }

        if (obstacle.Normal.Y < 0.05f || obstacle.Point.Y - (position.Y + Feet) > StepHeight + Skin)
        {
            return false;
        }

        var inwards = -Vector3.Normalize(obstacle.Normal with { Y = 0 });
        var above = obstacle.Point + (inwards * Skin / 4) + new Vector3(0, 4 * Skin, 0);
        foreach (var part in _parts)
        {
            // The top may be another triangle of the same mesh.
            if (Parts.ColliderOf(part) == obstacle.Collider
                && part.RayCast(above, -Vector3.UnitY, out var top, out var distance)
                && MathF.Abs(distance - (4 * Skin)) <= Skin / 2
                && top.Y >= WalkableY)
            {
                obstacle = obstacle with { Normal = top };
                return true;
            }
        }

        return false;
    }

    private float Measure(RigidBodyShape part, Vector3 position, out Vector3 point, out Vector3 normal)
    {
        var gap = Parts.Gap(_core, new(position, _rotation), part, out point, out normal);
        normal = space.ToDirection(normal);
        return gap;
    }

    private bool IsOnTheWay(RigidBodyShape part, Vector3 position, Vector3 motion)
    {
        var margin = new Vector3(2 * Skin);
        var min = position + (Vector3)_bounds.Min + Vector3.Min(motion, Vector3.Zero) - margin;
        var max = position + (Vector3)_bounds.Max + Vector3.Max(motion, Vector3.Zero) + margin;
        var collider = Parts.ColliderOf(part);
        return !JBoundingBox.Disjoint(part.WorldBoundingBox, new(min, max))
            && collider.Body != Ignored
            && !(DropsThrough && collider.Settings.IsOneWay)
            && !Parts.FacesAway(part, position + Vector3.Transform(_core.Center, _rotation));
    }

    // Advances by the gap again and again. Between convex shapes that can never go too far.
    private bool CastAgainst(RigidBodyShape part, Vector3 position, Vector3 motion, out Obstacle obstacle)
    {
        obstacle = default;
        var isOneWay = Parts.ColliderOf(part).Settings.IsOneWay;
        var length = motion.Length();
        var time = 0f;
        for (var advance = 1; time <= 1; advance++)
        {
            var gap = Measure(part, position + (motion * time), out var point, out var normal);
            var approach = -Vector3.Dot(motion, normal);

            // What it only grazes, such as the next tile of a floor, may come closer before it counts.
            var wanted = approach > length / 2 ? Skin : Skin / 2;
            var isThere = gap <= wanted + Precision || advance == MaxAdvances;
            if (approach <= (isThere ? 0.01f * length : 0))
            {
                return false;
            }

            if (isThere)
            {
                var backOff = Math.Clamp((Skin - gap) * length / approach, -Precision, 2 * Skin) / length;
                obstacle = new(part, Math.Clamp(time - backOff, 0, 1), point, normal);
                return !isOneWay || (gap > 0 && normal.Y > ContactFilter.OneWayUprightness);
            }

            time += (gap - wanted) / approach;
        }

        return false;
    }
}
