using Engine.Core.Ecs;
using Engine.Core.Hierarchy;
using Jitter2.Dynamics;

namespace Engine.Physics.Simulation;

/// <summary>Makes a solver's body agree with its components, touching only what differs.</summary>
internal sealed class BodyBuilder(Space space, ContactSet contacts)
{
    /// <summary>Kinematic bodies that have a <see cref="BodyLink.Target"/>.</summary>
    public List<BodyLink> Steered { get; } = [];

    /// <summary>Bodies that were put somewhere, or reshaped, since the last step.</summary>
    public List<BodyLink> Placed { get; } = [];

    /// <summary>Raised when a body's centre of mass or kind changes, which spoils its joints.</summary>
    public event Action<BodyLink>? Rebuilt;

    public void Update(BodyLink body, bool jumps = false)
    {
        var settings = ReadSettings(body.Entity, out var isCharacter);
        var pose = ReadPose(body, settings.Kind);
        var isNewKind = body.IsNew || settings.Kind != body.Kind || isCharacter != body.IsCharacter;
        if (isNewKind)
        {
            foreach (var collider in body.Colliders)
            {
                collider.RemoveParts(contacts);
            }
        }

        UpdateColliders(body, settings.Kind, isCharacter);
        body.IsReshaped |= isNewKind || settings.Mass != body.Settings.Mass;
        body.IsCharacter = isCharacter;
        ApplySettings(body, settings, isNewKind);

        var oldCenter = body.CenterOfMass;
        if (body.IsReshaped)
        {
            body.CenterOfMass = settings.Kind == BodyKind.Dynamic ? MassProperties.Apply(body, space) : Vector3.Zero;
        }

        var isRebuilt = isNewKind || body.CenterOfMass != oldCenter;
        Place(body, pose with { Position = pose.ToWorld(body.CenterOfMass) }, jumps || isRebuilt);
        if (body.IsReshaped)
        {
            AttachParts(body);
            Placed.Add(body);
        }

        body.IsReshaped = false;
        body.IsNew = false;
        if (isRebuilt)
        {
            Rebuilt?.Invoke(body);
        }
    }

    /// <summary>Applies what depends on gravity and on the length of a step.</summary>
    public void ApplyRates(BodyLink body)
    {
        if (body.Kind == BodyKind.Dynamic)
        {
            body.Rigid.Damping = (LossPerStep(body.Settings.Damping), LossPerStep(body.Settings.AngularDamping));
            body.PrepareGravity(space);
            body.Rigid.SetActivationState(true);
        }
    }

    private static bool IsClose(in Matrix4x4 a, in Matrix4x4 b) =>
        Vector4.Distance(a.X, b.X) <= 1e-5f * a.X.Length() &&
        Vector4.Distance(a.Y, b.Y) <= 1e-5f * a.Y.Length() &&
        Vector4.Distance(a.Z, b.Z) <= 1e-5f * a.Z.Length();

    private float LossPerStep(float damping) => 1 - MathF.Exp(-damping * space.Seconds);

    private Body ReadSettings(Entity entity, out bool isCharacter)
    {
        isCharacter = entity.Has<CharacterController>();
        if (!entity.TryGet<Body>(out var settings))
        {
            return isCharacter ? Body.Kinematic : Body.Static;
        }

        if (isCharacter)
        {
            throw new InvalidOperationException($"The {entity} has both a Body and a CharacterController. Remove one.");
        }

        Require.Valid(entity, settings, space);
        return settings;
    }

    private Pose ReadPose(BodyLink body, BodyKind kind)
    {
        var entity = body.Entity;
        var frame = Frame.Of(entity);
        Require.Within(entity, frame.Matrix.Translation, space.UnitsPerMeter, "position in the world");
        if (space.Is2D && MathF.Abs(frame.Rotation.X) + MathF.Abs(frame.Rotation.Y) > 1e-3f)
        {
            throw Require.Bad(entity, "rotation in the world", frame.Rotation, "about Z alone in 2D");
        }

        var stretch = Matrix4x4.CreateScale(Frame.TransformOf(entity).Scale);
        if (entity.Parent != Entity.None)
        {
            var above = Frame.Of(entity.Parent).Matrix;
            if (kind == BodyKind.Dynamic && !(Geometry.IsEven(above, space.Is2D) && above.GetDeterminant() > 0))
            {
                throw Geometry.BadScale(
                    entity.Parent, above, $"even and positive above a dynamic body, such as {entity}");
            }

            var unturn = Matrix4x4.CreateFromQuaternion(Quaternion.Conjugate(frame.Rotation));
            stretch = frame.Matrix with { Translation = Vector3.Zero } * unturn;
        }

        // Rounding alone must not rebuild the colliders of a body that turns.
        if (!IsClose(stretch, body.Stretch))
        {
            body.Stretch = stretch;
        }

        return new(space.ToMeters(frame.Matrix.Translation), frame.Rotation);
    }

    private void UpdateColliders(BodyLink body, BodyKind kind, bool isCharacter)
    {
        var solidParts = 0;
        foreach (var collider in body.Colliders)
        {
            var isMesh = collider.Entity.Read<Collider>().Kind == ColliderKind.Mesh;
            if (isMesh && (kind == BodyKind.Dynamic || isCharacter))
            {
                throw Require.Bad(
                    collider.Entity, "Collider", "a mesh", "a hull or a simple form on a dynamic body or a character");
            }

            body.IsReshaped |= collider.Update(
                Frame.Of(collider.Entity, body.Entity).Matrix * body.Stretch, space, contacts);
            solidParts += collider.Settings.IsTrigger ? 0 : collider.Parts.Count;
        }

        if (isCharacter && solidParts != 1)
        {
            throw Require.Bad(
                body.Entity, "number of solid, convex colliders", solidParts, "1 for a CharacterController");
        }
    }

    private void ApplySettings(BodyLink body, in Body settings, bool isNewKind)
    {
        if (!isNewKind && settings == body.Settings)
        {
            return;
        }

        var rigid = body.Rigid;
        body.Settings = settings;
        rigid.MotionType = settings.Kind switch
        {
            BodyKind.Dynamic => MotionType.Dynamic,
            BodyKind.Kinematic => MotionType.Kinematic,
            _ => MotionType.Static,
        };
        if (settings.Kind == BodyKind.Static)
        {
            return;
        }

        var axes = space.Is2D ? MotionAxes.PlaneXY : MotionAxes.All;
        rigid.AllowedMotion = settings.LocksRotation ? axes & MotionAxes.Linear : axes;
        rigid.Velocity = space.ToMeters(settings.Velocity);
        rigid.AngularVelocity = settings.AngularVelocity;
        ApplyRates(body);
    }

    private void Place(BodyLink body, in Pose pose, bool jumps)
    {
        var hasMoved = pose.HasMovedFrom(body.Current);
        var differs = hasMoved || pose.HasTurnedFrom(body.Current);
        if (!jumps && body.Kind == BodyKind.Kinematic && !body.IsCharacter)
        {
            if (differs && body.Target is null)
            {
                Steered.Add(body);
            }

            body.Target = differs || body.Target is not null ? pose : null;
        }
        else if (jumps || differs)
        {
            body.Target = null;
            body.Current = pose;
            body.Rigid.Data.Orientation = pose.Rotation;
            body.Rigid.Position = pose.Position;
            Placed.Add(body);
            if (hasMoved && !body.IsNew && body.Kind != BodyKind.Static && body.Entity.Has<InterpolatedTransform>())
            {
                StopSmoothing(body.Entity);
            }
        }
    }

    // So that a teleport is not drawn as a streak.
    private static void StopSmoothing(Entity entity)
    {
        if (entity.Has<Transform>())
        {
            entity.Get<Transform>() = Frame.TransformOf(entity);
            entity.Get<InterpolatedTransform>() = default;
        }
    }

    private void AttachParts(BodyLink body)
    {
        var rigid = body.Rigid;
        body.Thinness = float.PositiveInfinity;
        rigid.Restitution = 0;
        foreach (var collider in body.Colliders)
        {
            rigid.Restitution = MathF.Max(rigid.Restitution, collider.Settings.Bounce);
            foreach (var part in collider.Parts)
            {
                if (part is ConvexPart convex)
                {
                    convex.Solid.Origin = convex.Origin - body.CenterOfMass;
                    var extents = collider.Settings.IsTrigger ? Vector3.PositiveInfinity : convex.Solid.Extents;
                    body.Thinness = MathF.Min(MathF.Min(body.Thinness, extents.X), MathF.Min(extents.Y, extents.Z));
                }

                if (part.RigidBody is null)
                {
                    contacts.AddPart(part, collider);
                    rigid.AddShape(part, MassInertiaUpdateMode.Preserve);
                }
            }
        }

        // This updates the parts' boxes, and wakes the body and what rests on it.
        rigid.Position = rigid.Position;
    }
}
