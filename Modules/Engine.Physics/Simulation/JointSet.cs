using Engine.Core.Ecs;
using Engine.Core.Hierarchy;
using Jitter2.Dynamics;
using Jitter2.Dynamics.Constraints;
using Jitter2.LinearMath;

namespace Engine.Physics.Simulation;

/// <summary>
/// Ties a <see cref="Joint"/> to the solver's constraints, of which it has none while a body is missing.
/// </summary>
internal sealed class JointLink(Entity entity)
{
    public Joint Settings;

    public Entity Entity { get; } = entity;

    public BodyLink? Body { get; set; }

    /// <summary>Null for the world.</summary>
    public BodyLink? OtherBody { get; set; }

    public List<Constraint> Constraints { get; } = [];
}

/// <summary>Keeps the solver's constraints in step with the joints.</summary>
internal sealed class JointSet : IDisposable
{
    private readonly BodySet _bodies;
    private readonly Space _space;
    private readonly ChangeReader<Joint> _changes;
    private readonly Dictionary<Entity, JointLink> _linksByEntity = [];

    public JointSet(BodySet bodies)
    {
        _bodies = bodies;
        _space = bodies.Space;
        _changes = bodies.World.TrackChanges<Joint>();
        bodies.Removing += DetachFrom;
        bodies.Builder.Rebuilt += DetachFrom;
    }

    public Dictionary<Entity, JointLink>.ValueCollection Links => _linksByEntity.Values;

    public void TakeInChanges()
    {
        foreach (var (entity, kind, joint) in _changes)
        {
            if (kind == ChangeKind.Removed)
            {
                if (_linksByEntity.Remove(entity, out var removed))
                {
                    Detach(removed);
                }
            }
            else
            {
                Require.Valid(entity, joint);
                Update(entity, joint);
            }
        }

        foreach (var link in Links)
        {
            var body = BodyOf(link.Entity);
            var otherBody = link.Settings.Other == Entity.None ? null : BodyOf(link.Settings.Other);
            var isWanted = body is not null && (otherBody is not null || link.Settings.Other == Entity.None);
            if (!isWanted || body != link.Body || otherBody != link.OtherBody)
            {
                Detach(link);
            }

            if (isWanted && link.Body is null)
            {
                Attach(link, body!, otherBody);
            }
        }
    }

    public void Dispose() => _changes.Dispose();

    private void Update(Entity entity, in Joint joint)
    {
        if (joint.Other != Entity.None && joint.Other.World != entity.World)
        {
            throw Require.Bad(entity, "Joint.Other", joint.Other, "in the same world");
        }

        if (_space.Is2D && joint.Kind == JointKind.Hinge && joint.Axis.AsVector2() != Vector2.Zero)
        {
            throw Require.Bad(entity, "Joint.Axis", joint.Axis, "Vector3.UnitZ in 2D");
        }

        if (!_linksByEntity.TryGetValue(entity, out var link))
        {
            link = new(entity);
            _linksByEntity.Add(entity, link);
        }

        // A game may steer a motor in every step.
        var old = link.Settings;
        link.Settings = joint;
        if (joint with { MotorSpeed = old.MotorSpeed, MotorTorque = old.MotorTorque } != old)
        {
            Detach(link);
        }
        else if (joint != old && link.Constraints is [.., AngularMotor motor])
        {
            Drive(motor, joint);
        }
    }

    private BodyLink? BodyOf(Entity entity) => entity.IsAlive && entity.IsActive
        ? _bodies.Find(BodySet.OwnerOf(entity))?.Body
            ?? throw new InvalidOperationException(
                $"A Joint holds {entity}, which has no Body on or above it. Add one.")
        : null;

    private void Attach(JointLink link, BodyLink body, BodyLink? otherBody)
    {
        ref var joint = ref link.Settings;
        if (body == otherBody)
        {
            throw Require.Bad(link.Entity, "Joint.Other", joint.Other, "part of another body");
        }

        var frame = Frame.Of(link.Entity);
        var otherFrame = Frame.Of(joint.Other);
        var anchor = Vector3.Transform(joint.Anchor, frame.Matrix);
        if (!Matrix4x4.Invert(otherFrame.Matrix, out var toOther))
        {
            throw Geometry.BadScale(joint.Other, otherFrame.Matrix, $"other than 0 for the Joint of {link.Entity}");
        }

        // Kept in the component, so that the joint is the same after a save, or after being disabled.
        joint.OtherAnchor ??= Vector3.Transform(anchor, toOther);
        joint.RestRotation ??= Quaternion.Conjugate(otherFrame.Rotation) * frame.Rotation;
        link.Entity.Get<Joint>() = joint;
        link.Body = body;
        link.OtherBody = otherBody;
        if (otherBody is not null)
        {
            (body.Joined ??= []).Add(otherBody);
            (otherBody.Joined ??= []).Add(body);
        }

        var here = InSolver(anchor, body);
        var there = InSolver(Vector3.Transform(joint.OtherAnchor.Value, otherFrame.Matrix), otherBody);
        if (joint.Kind == JointKind.Distance)
        {
            var rod = Add<DistanceLimit>(link);
            rod.Initialize(
                there, here, new(joint.MinDistance / _space.UnitsPerMeter, joint.MaxDistance / _space.UnitsPerMeter));
            rod.TargetDistance = 0;
            return;
        }

        var socket = Add<BallSocket>(link);
        socket.Initialize(here);
        socket.Anchor1 = there;
        if (joint.Kind == JointKind.Hinge)
        {
            AddHinge(link, frame.Rotation, otherFrame.Rotation * joint.RestRotation.Value);
        }
    }

    // A kinematic body's entity may be a step ahead of the solver.
    private Vector3 InSolver(Vector3 point, BodyLink? body) =>
        body?.Target is { } target
            ? body.Current.ToWorld(target.ToLocal(_space.ToMeters(point)))
            : _space.ToMeters(point);

    // The solver takes the bodies' present rotations as the hinge's zero, so this one is turned to rest for a moment.
    private void AddHinge(JointLink link, Quaternion rotation, Quaternion restRotation)
    {
        ref var joint = ref link.Settings;
        var axis = Vector3.Normalize(Vector3.Transform(joint.Axis, restRotation));
        var hinge = Add<HingeAngle>(link);
        var motor = Add<AngularMotor>(link);
        var rigid = link.Body!.Rigid;
        Quaternion present = rigid.Orientation;
        rigid.Data.Orientation = Quaternion.Normalize(restRotation * Quaternion.Conjugate(rotation) * present);
        hinge.Initialize(
            axis, new(JAngle.FromRadian(joint.MinAngle.InRadians), JAngle.FromRadian(joint.MaxAngle.InRadians)));
        motor.Initialize(axis);
        rigid.Data.Orientation = present;
        Drive(motor, joint);
    }

    private static void Drive(AngularMotor motor, in Joint joint)
    {
        motor.TargetVelocity = joint.MotorSpeed;
        motor.MaximumTorque = joint.MotorTorque;
        motor.IsEnabled = joint.MotorTorque > 0;
        motor.Body1.SetActivationState(true);
        motor.Body2.SetActivationState(true);
    }

    private T Add<T>(JointLink link)
        where T : Constraint, new()
    {
        RigidBody other = link.OtherBody?.Rigid ?? _space.Solver.NullBody;
        var constraint = _space.Solver.CreateConstraint<T>(other, link.Body!.Rigid);
        constraint.Tag = link;
        link.Constraints.Add(constraint);
        return constraint;
    }

    private void DetachFrom(BodyLink body)
    {
        while (body.Rigid.Constraints.Count > 0)
        {
            Detach((JointLink)body.Rigid.Constraints.First().Tag!);
        }
    }

    private void Detach(JointLink link)
    {
        foreach (var constraint in link.Constraints)
        {
            _space.Solver.Remove(constraint);
        }

        if (link.OtherBody is not null)
        {
            link.Body!.Joined!.Remove(link.OtherBody);
            link.OtherBody.Joined!.Remove(link.Body);
        }

        link.Constraints.Clear();
        link.Body = null;
        link.OtherBody = null;
    }
}
