using Jitter2.Collision;
using Jitter2.Collision.Shapes;

namespace Engine.Physics.Simulation;

/// <summary>Finds what is in which trigger. It looks only at bodies that have moved.</summary>
internal sealed class TriggerSensor(Space space, ContactSet contacts)
{
    private readonly List<RigidBodyShape> _nearby = [];

    public void Update(BodyLink body)
    {
        var travel = body.MovedAt == space.StepCount ? body.Current.Position - body.Previous.Position : Vector3.Zero;
        foreach (var collider in body.Colliders)
        {
            for (var i = 0; i < collider.Parts.Count && contacts.TriggerCount > 0; i++)
            {
                Sense(collider, collider.Parts[i], travel);
            }

            contacts.EndUnsensed(collider, ofTriggers: true);
        }
    }

    // A trigger notices solids, unless neither of the two can move.
    private static bool Notices(ColliderLink a, ColliderLink b) =>
        a.Settings.IsTrigger != b.Settings.IsTrigger
        && a.Body != b.Body
        && (a.Body.Kind != BodyKind.Static || b.Body.Kind != BodyKind.Static)
        && a.Accepts(b);

    private void Sense(ColliderLink collider, RigidBodyShape part, Vector3 travel)
    {
        var pose = collider.Body.Current;
        Vector3 min = part.WorldBoundingBox.Min;
        Vector3 max = part.WorldBoundingBox.Max;
        space.FindParts(Vector3.Min(min, min - travel), Vector3.Max(max, max - travel), _nearby);
        foreach (var otherPart in _nearby)
        {
            var other = Parts.ColliderOf(otherPart);
            if (!Notices(collider, other))
            {
                continue;
            }

            // Sweeping back along its way finds a trigger that it has jumped clean through.
            var way = contacts.IsSensed(collider, other) ? Vector3.Zero : -travel;
            var isHit = otherPart.Sweep(
                part, pose.Rotation, pose.Position, way, out _, out var point, out _, out var time);
            if (isHit && (time == 0 || (time < 1 && !WasInside(part, collider.Body, otherPart))))
            {
                contacts.Sense(collider, other, point, Vector3.Zero, 0);
            }
        }
    }

    // Then it is the trigger that has moved here, or has only just appeared behind it.
    private static bool WasInside(RigidBodyShape part, BodyLink body, RigidBodyShape other) => NarrowPhase.Overlap(
        part, other, body.Previous.Rotation, other.RigidBody.Orientation, body.Previous.Position,
            other.RigidBody.Position);
}
