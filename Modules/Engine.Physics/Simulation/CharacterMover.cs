using Engine.Core.Ecs;
using Jitter2.LinearMath;

namespace Engine.Physics.Simulation;

/// <summary>Moves each character by one step, once the solver has moved everything else.</summary>
internal sealed class CharacterMover(BodySet bodies, ContactSet contacts)
{
    private const float Skin = CharacterSurroundings.Skin;
    private const float DefaultStepHeight = 0.3f;
    private const int MaxSlides = 5;

    private readonly Space _space = bodies.Space;
    private readonly CharacterSurroundings _around = new(bodies.Space);

    // The character that is being moved, in metres.
    private Vector3 _position;
    private Vector3 _velocity;
    private Obstacle? _ground;
    private float _impulseLeft;

    public void Move(BodyLink body)
    {
        ref var character = ref body.Entity.Get<CharacterController>();
        var solid = body.Colliders.Find(static link => !link.Settings.IsTrigger && link.Parts.Count > 0)!;
        var part = (ConvexPart)solid.Parts[0];
        var gravity = (Vector3)_space.Solver.Gravity * character.GravityScale;
        var platform = character.Ground.IsAlive ? bodies.Find(character.Ground)?.Collider : null;
        _position = body.Current.Position;
        _velocity = _space.ToMeters(character.Velocity) + (gravity * _space.Seconds);
        _ground = null;
        _impulseLeft = character.Strength * _space.Seconds;
        _around.WalkableY = MathF.Cos(character.MaxSlope.InRadians) - 1e-3f;
        _around.StepHeight = character.StepHeight / _space.UnitsPerMeter ?? DefaultStepHeight;
        _around.DropsThrough = character.DropsThrough;

        var feet = (Vector3)part.Solid.BoundsAt(body.Current.Rotation, _position).Min;
        var ride = platform?.Body.TravelOf(_position with { Y = feet.Y }, _space) ?? Vector3.Zero;
        var motion = _velocity * _space.Seconds;
        _around.Gather(part, body.Current, ride.Length() + (motion.Length() / _around.WalkableY) + _around.StepHeight);

        var intended = _velocity;
        Ride(platform, ride);
        GetClear();
        if (gravity == Vector3.Zero)
        {
            Slide(motion, changesVelocity: true);
        }
        else
        {
            WalkAndFall(motion, character.IsGrounded);
        }

        SenseTouches(part.Collider, intended);
        character.Velocity = _space.ToUnits(_velocity);
        character.Ground = _ground?.Collider.Entity ?? Entity.None;
        character.GroundNormal = _ground?.Normal ?? Vector3.Zero;
        if (_position != body.Current.Position)
        {
            body.Rigid.Position = _position;
            body.Advance(_space);
            body.WriteTransform(_space);
        }
    }

    private static Vector3 Level(Vector3 vector) => vector with { Y = 0 };

    /// <summary>Takes out the part of a vector that goes into a surface.</summary>
    private static Vector3 Clip(Vector3 vector, Vector3 normal) =>
        vector - (normal * MathF.Min(Vector3.Dot(vector, normal), 0));

    /// <summary>The same between two surfaces, where it can only follow their crease.</summary>
    private static Vector3 Clip(Vector3 vector, Vector3 normal, Vector3 earlierNormal)
    {
        var clipped = Clip(vector, normal);
        if (Vector3.Dot(clipped, earlierNormal) >= -1e-3f * clipped.Length())
        {
            return clipped;
        }

        var crease = Vector3.Cross(normal, earlierNormal);
        return crease.LengthSquared() > 1e-6f
            ? crease * (Vector3.Dot(vector, crease) / crease.LengthSquared())
            : Vector3.Zero;
    }

    private static bool IsWorthMoving(Vector3 motion) => motion.LengthSquared() > 1e-12f;

    private void Ride(ColliderLink? platform, Vector3 travel)
    {
        _around.Ignored = platform?.Body;
        Slide(travel, changesVelocity: false);
        _around.Ignored = null;

        // Once its core is below the top, it keeps falling even if the game asks for only one step.
        if (_around.DropsThrough && platform is { Settings.IsOneWay: true })
        {
            Slide(new(0, -2 * Skin, 0), changesVelocity: false);
        }
    }

    // Leaves what has moved into it, or what it was put inside.
    private void GetClear()
    {
        for (var pass = 0; pass < 4; pass++)
        {
            // What cannot give way has the last word.
            var isMoved = GetClearOf(dynamicBodies: true);
            isMoved |= GetClearOf(dynamicBodies: false);
            if (!isMoved)
            {
                return;
            }
        }
    }

    private bool GetClearOf(bool dynamicBodies)
    {
        var isMoved = false;
        foreach (var part in _around.Nearby)
        {
            var other = Parts.ColliderOf(part);
            if ((other.Body.Kind == BodyKind.Dynamic) != dynamicBodies)
            {
                continue;
            }

            var gap = _around.GapTo(part, _position, out var point, out var normal);
            if (gap >= (dynamicBodies ? 0.1f : 0.75f) * Skin)
            {
                continue;
            }

            // A one-way platform lifts only what was above it before it rose.
            var rise = other.Body.TravelOf(point, _space).Y;
            var isFromAbove = normal.Y > ContactFilter.OneWayUprightness && gap > -rise
                && _velocity.Y * _space.Seconds <= rise;
            if (!other.Settings.IsOneWay || isFromAbove)
            {
                _position += normal * (Skin - gap);
                isMoved = true;
            }
        }

        return isMoved;
    }

    private void Slide(Vector3 motion, bool changesVelocity)
    {
        var earlierNormal = Vector3.Zero;
        for (var slide = 0; slide < MaxSlides && IsWorthMoving(motion); slide++)
        {
            if (!Advance(ref motion, out var obstacle))
            {
                return;
            }

            motion = Clip(motion, obstacle.Normal, earlierNormal);
            if (changesVelocity)
            {
                Push(obstacle, obstacle.Normal);
                _velocity = Clip(_velocity, obstacle.Normal, earlierNormal);
            }

            earlierNormal = obstacle.Normal;
        }
    }

    /// <summary>
    /// Goes as far as it can, leaves the rest in <paramref name="motion"/>, and returns whether it met something.
    /// </summary>
    private bool Advance(ref Vector3 motion, out Obstacle obstacle)
    {
        var isBlocked = _around.Cast(_position, motion, out obstacle);
        var time = isBlocked ? obstacle.Time : 1;
        _position += motion * time;
        motion *= 1 - time;
        return isBlocked;
    }

    private void WalkAndFall(Vector3 motion, bool stoodBefore)
    {
        if (motion.Y <= 0
            && _around.FindGround(_position, stoodBefore ? _around.StepHeight + Skin : Skin, out var start))
        {
            _ground = start;
        }

        var wasGrounded = _ground is not null;
        Walk(Level(motion));
        _ground = null;

        // It keeps to the ground down a step, or down the steepest slope that it could walk.
        var steepness = MathF.Sqrt(1 - (_around.WalkableY * _around.WalkableY)) / _around.WalkableY;
        var drop = MathF.Max(_around.StepHeight, Level(motion).Length() * steepness) + Skin;
        if (wasGrounded && _around.FindGround(_position, drop, out var ground))
        {
            // Standing still must not count as moving.
            var depth = drop * ground.Time;
            _position.Y -= depth > Skin / 100 ? depth : 0;
            Land(ground);
        }
        else
        {
            Fall(new(0, motion.Y, 0));
        }
    }

    private void Walk(Vector3 motion)
    {
        var earlierWall = Vector3.Zero;
        for (var slide = 0; slide < MaxSlides && IsWorthMoving(Level(motion)); slide++)
        {
            if (!Advance(ref motion, out var obstacle))
            {
                return;
            }

            var normal = obstacle.Normal;
            if (normal.Y >= _around.WalkableY)
            {
                // Up a slope it covers as much of the map as on the flat.
                motion.Y = -Vector3.Dot(Level(motion), normal) / normal.Y;
                continue;
            }

            // What is too steep counts as upright, so that walking into it gains no height.
            var wall = _space.ToDirection(Level(normal));
            if (wall == Vector3.Zero || TryStepUp(Level(motion), wall))
            {
                return;
            }

            Push(obstacle, wall);
            motion = Level(Clip(Level(motion), wall, earlierWall));
            _velocity = Clip(Level(_velocity), wall, earlierWall) with { Y = _velocity.Y };
            earlierWall = wall;
        }
    }

    private bool TryStepUp(Vector3 motion, Vector3 wall)
    {
        if (_ground is not { } from || _around.StepHeight == 0)
        {
            return false;
        }

        var rise = _around.StepHeight + Skin;
        if (_around.Cast(_position, new(0, rise, 0), out var ceiling))
        {
            rise *= ceiling.Time;
        }

        // However slowly it walks, its core must get over the edge.
        var forward = motion - (wall * MathF.Max(0, (1.5f * Skin) + Vector3.Dot(motion, wall)));
        var raised = _position + new Vector3(0, rise, 0);
        if (rise <= Skin / 2 || _around.Cast(raised, forward, out _)
            || !_around.FindGround(raised + forward, rise + Skin, out var top))
        {
            return false;
        }

        if (top.Point.Y - from.Point.Y > _around.StepHeight + (Skin / 2))
        {
            return false;
        }

        _position = raised + forward - new Vector3(0, (rise + Skin) * top.Time, 0);
        return true;
    }

    private void Fall(Vector3 motion)
    {
        var isRising = motion.Y > 0;
        var earlierNormal = Vector3.Zero;
        for (var slide = 0; slide < MaxSlides && IsWorthMoving(motion); slide++)
        {
            if (!Advance(ref motion, out var obstacle))
            {
                return;
            }

            if (isRising && obstacle.Normal.Y < -0.5f)
            {
                _velocity.Y = 0;
                return;
            }

            motion = Clip(motion, obstacle.Normal, earlierNormal);

            // Wedged between two steep slopes it stands too, or it could never jump out.
            var isWedged = earlierNormal != Vector3.Zero && motion.Y > -1e-6f;
            if (!isRising && (_around.IsGround(ref obstacle, _position) || isWedged))
            {
                Land(obstacle);
                return;
            }

            earlierNormal = obstacle.Normal;
        }
    }

    private void Land(in Obstacle ground)
    {
        _ground = ground;
        _velocity.Y = 0;
    }

    private void Push(in Obstacle obstacle, Vector3 normal)
    {
        var body = obstacle.Collider.Body;
        if (body.Kind != BodyKind.Dynamic)
        {
            return;
        }

        // A door must feel where it is pushed. A crate is pushed through its middle, so as not to tip or spin away.
        ref var data = ref body.Rigid.Data;
        var arm = body.Rigid.Constraints.Count > 0 ? obstacle.Point - (Vector3)data.Position : Vector3.Zero;
        var closing = Vector3.Dot(
            (Vector3)data.Velocity + Vector3.Cross(data.AngularVelocity, arm) - _velocity, normal);
        var lever = Vector3.Cross(arm, normal);
        var give = (1 / body.Settings.Mass) + Vector3.Dot(lever, JVector.Transform(lever, data.InverseInertiaWorld));
        var impulse = MathF.Min(closing / give, _impulseLeft);
        if (impulse > 0)
        {
            _impulseLeft -= impulse;
            body.Rigid.ApplyImpulse(-normal * impulse, (Vector3)data.Position + arm);
            body.WriteVelocity(_space);
        }
    }

    private void SenseTouches(ColliderLink own, Vector3 velocity)
    {
        foreach (var part in _around.Nearby)
        {
            var other = Parts.ColliderOf(part);
            var isSolid = !other.Settings.IsOneWay || other == _ground?.Collider;
            if (isSolid && _around.GapTo(part, _position, out var point, out var normal) <= 1.5f * Skin)
            {
                var closing = Vector3.Dot((Vector3)other.Body.Rigid.Velocity - velocity, normal);
                contacts.Sense(other, own, point, normal, closing);
            }
        }

        contacts.EndUnsensed(own, ofTriggers: false);
    }
}
