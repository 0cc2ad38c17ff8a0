using Jitter2.Collision.Shapes;
using Jitter2.LinearMath;

namespace Engine.Physics.Simulation;

/// <summary>
/// Stops a body that has moved far in one step at the first thing on its way. It keeps its velocity, so the next step
/// gives it a true bounce, which the solver's own look-ahead would take away.
/// </summary>
internal sealed class FastBodies(Space space)
{
    // How far into an obstacle the body is left, in metres, so that the solver finds the contact.
    private const float Bite = 0.02f;
    private const float FastTurnPerStep = 0.3f;
    private const float MaxTurnPerStep = MathF.PI / 4;

    private readonly List<RigidBodyShape> _nearby = [];

    public bool IsFast(BodyLink body, Vector3 travel) =>
        travel.LengthSquared() > body.Thinness * body.Thinness / 4
        || body.Rigid.AngularVelocity.LengthSquared() * space.Seconds * space.Seconds > FastTurnPerStep
            * FastTurnPerStep;

    /// <summary>
    /// Call after the solver's step, while <see cref="BodyLink.Current"/> is still the pose before it.
    /// </summary>
    public void HoldBack(BodyLink body)
    {
        var first = Impact.None;
        foreach (var collider in body.Colliders)
        {
            for (var i = 0; i < collider.Parts.Count && !collider.Settings.IsTrigger; i++)
            {
                FindFirstImpact((ConvexPart)collider.Parts[i], ref first);
            }
        }

        if (first.Obstacle is null)
        {
            return;
        }

        // Turned as it was when swept, it is sure to be on the near side.
        body.Rigid.Data.Orientation = body.Current.Rotation;
        body.Rigid.Position = (Vector3)body.Rigid.Position - (first.Motion * (1 - first.Time));
        LimitSpin(body);
        if (first.IsDeep)
        {
            Collide(body, first.Obstacle, first.Normal);
        }
    }

    private static Vector3 TravelOf(BodyLink body) => (Vector3)body.Rigid.Position - body.Current.Position;

    private Impact ImpactOn(ConvexPart part, RigidBodyShape obstacle)
    {
        // As the obstacle sees it, which is already where its own step has taken it.
        var body = part.Collider.Body;
        var other = Parts.ColliderOf(obstacle);
        var motion = TravelOf(body) - TravelOf(other.Body);
        var start = body.Current with { Position = (Vector3)body.Rigid.Position - motion };
        var middle = start with { Position = start.ToWorld(part.Solid.Center) };
        if (!IsFast(body, motion) || Parts.FacesAway(obstacle, middle.Position))
        {
            return Impact.None;
        }

        var time = Sweep(part.Solid.Shrunk(Bite), start, motion, obstacle, out var normal);
        if (other.Settings.IsOneWay && (time == 0 || normal.Y <= ContactFilter.OneWayUprightness))
        {
            return Impact.None;
        }

        if (time > 0)
        {
            return new(other.Body, time, motion, normal, IsDeep: false);
        }

        // It was in contact already, and the solver only set it spinning. At least its middle must not get through.
        var core = Convex.Sphere(body.Thinness / 2);
        time = Sweep(core, middle, motion, obstacle, out normal);
        if (obstacle is TrianglePart triangle)
        {
            // At a seam, the shortest way out of one triangle leads sideways into the next.
            normal = triangle.Normal;
        }
        else if (time == 0)
        {
            Parts.Gap(core, middle, obstacle, out _, out normal);
        }

        return Vector3.Dot(normal, motion) < 0 ? new(other.Body, time, motion, normal, IsDeep: true) : Impact.None;
    }

    private void FindFirstImpact(ConvexPart part, ref Impact first)
    {
        var body = part.Collider.Body;
        var box = part.Solid.BoundsAt(body.Current.Rotation, body.Rigid.Position);
        var back = -TravelOf(body);
        space.FindParts((Vector3)box.Min + Vector3.Min(back, Vector3.Zero),
            (Vector3)box.Max + Vector3.Max(back, Vector3.Zero), _nearby);
        foreach (var obstacle in _nearby)
        {
            var other = Parts.ColliderOf(obstacle);
            if (part.Collider.Blocks(other) && !ContactFilter.AreJoined(body, other.Body))
            {
                var impact = ImpactOn(part, obstacle);
                first = impact.Time < first.Time ? impact : first;
            }
        }
    }

    // A dead blow through the centres of mass.
    private static void Collide(BodyLink body, BodyLink obstacle, Vector3 normal)
    {
        var closing = MathF.Max(Vector3.Dot(obstacle.Rigid.Velocity - body.Rigid.Velocity, normal), 0);
        var give = (1 / body.Settings.Mass) + (obstacle.Kind == BodyKind.Dynamic ? 1 / obstacle.Settings.Mass : 0);
        body.Rigid.ApplyImpulse(normal * (closing / give));
        obstacle.Rigid.ApplyImpulse(normal * (-closing / give));
    }

    // A glancing hit can leave a thin body spinning faster than the solver can follow, and it would then gain energy.
    private void LimitSpin(BodyLink body)
    {
        var turnPerStep = body.Rigid.AngularVelocity.Length() * space.Seconds;
        if (turnPerStep > MaxTurnPerStep)
        {
            body.Rigid.AngularVelocity *= MaxTurnPerStep / turnPerStep;
        }
    }

    /// <summary>The share of the motion before they meet: 0 if they overlap at the start, and 1 for a miss.</summary>
    private static float Sweep(
        in Convex solid, in Pose start, Vector3 motion, RigidBodyShape obstacle, out Vector3 normal)
    {
        var isHit = obstacle.Sweep(
            solid, start.Rotation, start.Position, motion, out _, out _, out JVector found, out var time);
        normal = Vector3.Dot(found, motion) > 0 ? -found : found;
        return isHit ? MathF.Min(time, 1) : 1;
    }

    private readonly record struct Impact(BodyLink? Obstacle, float Time, Vector3 Motion, Vector3 Normal, bool IsDeep)
    {
        public static Impact None => new(null, 1, default, default, false);
    }
}
