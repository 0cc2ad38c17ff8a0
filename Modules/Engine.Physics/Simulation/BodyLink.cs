using Engine.Core.Ecs;
using Engine.Core.Hierarchy;
using Jitter2.Dynamics;

namespace Engine.Physics.Simulation;

/// <summary>Ties a body, a character or a lone collider to the solver's body, and writes its motion back.</summary>
internal sealed class BodyLink(Node node, RigidBody rigid)
{
    /// <summary>The component as last read or written. A character or a lone collider has one made up.</summary>
    public Body Settings = Body.Static;

    /// <summary>The entity's scale within its unscaled pose.</summary>
    public Matrix4x4 Stretch;

    /// <summary>The solver's pose after the last step or teleport. Its position is the centre of mass.</summary>
    public Pose Current;

    /// <summary>The pose before step number <see cref="MovedAt"/>.</summary>
    public Pose Previous;

    public Entity Entity { get; } = node.Entity;

    public RigidBody Rigid { get; } = rigid;

    public List<ColliderLink> Colliders { get; } = new(1);

    /// <summary>The bodies that joints tie it to, once for each joint.</summary>
    public List<BodyLink>? Joined { get; set; }

    public BodyKind Kind => Settings.Kind;

    public bool IsCharacter { get; set; }

    /// <summary>In metres from the entity's origin.</summary>
    public Vector3 CenterOfMass { get; set; }

    /// <summary>Half the thickness of its thinnest solid part, in metres.</summary>
    public float Thinness { get; set; } = float.PositiveInfinity;

    /// <summary>Where the game has put a kinematic body, which the next step takes it to.</summary>
    public Pose? Target { get; set; }

    public long MovedAt { get; set; } = -1;

    /// <summary>The number of its entity's ancestors.</summary>
    public int Depth { get; set; }

    /// <summary>Whether a moving body is above it.</summary>
    public bool IsNested { get; set; }

    public bool IsNew { get; set; } = true;

    public bool IsQueued { get; set; }

    public bool IsRemoved { get; set; }

    /// <summary>Whether its colliders have changed since its mass was worked out.</summary>
    public bool IsReshaped { get; set; } = true;

    public static BodyLink Of(RigidBody rigid) => (BodyLink)rigid.Tag!;

    /// <summary>How far a point that is fixed to it has come in this step.</summary>
    public Vector3 TravelOf(Vector3 start, Space space) =>
        MovedAt == space.StepCount ? Current.ToWorld(Previous.ToLocal(start)) - start : Vector3.Zero;

    /// <summary>Takes the solver's pose as the result of this step.</summary>
    public void Advance(Space space)
    {
        ref var data = ref Rigid.Data;
        Previous = Current;
        Current = new(data.Position, data.Orientation);
        MovedAt = space.StepCount;
    }

    public void WriteTransform(Space space)
    {
        var origin = CenterOfMass == Vector3.Zero ? Current.Position : Current.ToWorld(-CenterOfMass);
        var position = space.ToUnits(origin);
        var rotation = Current.Rotation;
        if (Depth > 0)
        {
            var parent = Frame.Of(Entity.Parent);
            Matrix4x4.Invert(parent.Matrix, out var toParent);
            position = Vector3.Transform(position, toParent);
            rotation = Quaternion.Conjugate(parent.Rotation) * rotation;
        }

        ref var seen = ref node.Transform;
        if (space.Is2D)
        {
            position.Z = seen.Position.Z;
        }

        // Physics never turns a character.
        if (IsCharacter)
        {
            rotation = seen.Rotation;
        }

        if (position != seen.Position || rotation != seen.Rotation)
        {
            seen.Position = position;
            seen.Rotation = rotation;
            Entity.Get<Transform>() = seen;
        }
    }

    public void WriteVelocity(Space space)
    {
        ref var data = ref Rigid.Data;
        ref var body = ref Entity.Get<Body>();
        body.Velocity = Settings.Velocity = space.ToUnits(data.Velocity);
        body.AngularVelocity = Settings.AngularVelocity = data.AngularVelocity;
    }

    /// <summary>The solver works out gravity at the end of the step before, and knows no scale for it.</summary>
    public void PrepareGravity(Space space) => Rigid.Data.DeltaVelocity =
        space.Solver.Gravity * (Settings.GravityScale * space.Seconds / space.Solver.SubstepCount);
}
