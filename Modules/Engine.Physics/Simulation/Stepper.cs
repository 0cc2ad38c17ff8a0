using Engine.Core.Ecs;
using Engine.Core.Hierarchy;
using Jitter2.Collision;
using Jitter2.Dynamics;

namespace Engine.Physics.Simulation;

/// <summary>Runs one step: the game's changes in, the solver, characters and triggers, and the results out.</summary>
internal sealed class Stepper : IDisposable
{
    // With fewer bodies awake, waking the solver's threads costs more than they save.
    private const int BodiesWorthThreads = 256;

    private readonly bool _interpolates;
    private readonly FastBodies _fastBodies;
    private readonly TriggerSensor _triggers;
    private readonly CharacterMover _characters;
    private readonly List<BodyLink> _moved = [];

    public Stepper(World world, PhysicsOptions options)
    {
        _interpolates = options.Interpolates;
        Space = new(options);
        Contacts = new(Space);
        Bodies = new(world, Space, Contacts);
        Changes = new(world, Bodies);
        Joints = new(Bodies);
        _fastBodies = new(Space);
        _triggers = new(Space, Contacts);
        _characters = new(Bodies, Contacts);
        Space.Solver.DynamicTree.Filter = ContactFilter.MayMeet;
        Space.Solver.NarrowPhaseFilter = new ContactFilter(Space);
        Space.Solver.IslandDeactivated += StopSleepers;
    }

    public Space Space { get; }

    public ContactSet Contacts { get; }

    public BodySet Bodies { get; }

    public ChangeTracker Changes { get; }

    public JointSet Joints { get; }

    public void SetGravity(Vector3 gravity)
    {
        if ((Vector3)Space.Solver.Gravity != Space.ToMeters(gravity))
        {
            Space.Solver.Gravity = Space.ToMeters(gravity);
            ApplyRates();
        }
    }

    public void Step(float seconds)
    {
        if (seconds != Space.Seconds)
        {
            Space.Seconds = seconds;
            ApplyRates();
        }

        Changes.TakeInChanges();
        CompleteArrivals();
        Joints.TakeInChanges();
        foreach (var character in Bodies.Characters)
        {
            Require.Valid(character.Entity, character.Entity.Read<CharacterController>(), Space);
        }

        Space.StepCount++;
        SteerKinematicBodies();
        Space.Solver.Step(seconds, multiThread: Space.Solver.RigidBodies.ActiveCount >= BodiesWorthThreads);
        FindMovedBodies();
        WriteMovedBodies();
        foreach (var character in Bodies.Characters)
        {
            _characters.Move(character);
        }

        FollowParents();
        SenseTriggers();
        Changes.SkipOwnWrites();
        Contacts.FinishStep();
    }

    public void Dispose()
    {
        Joints.Dispose();
        Changes.Dispose();
        Space.Solver.Dispose();
    }

    private void ApplyRates()
    {
        foreach (var rigid in Space.Solver.RigidBodies)
        {
            if (rigid.Tag is BodyLink body)
            {
                Bodies.Builder.ApplyRates(body);
            }
        }
    }

    // Queries find new bodies too, but may not add components.
    private void CompleteArrivals()
    {
        foreach (var entity in Bodies.Arrivals)
        {
            if (entity.IsAlive && !entity.Has<Transform>())
            {
                entity.Add(Transform.Identity);
            }

            if (entity.IsAlive && _interpolates && !entity.Has<InterpolatedTransform>())
            {
                entity.Add(new InterpolatedTransform());
            }
        }

        Bodies.Arrivals.Clear();
    }

    // Going there at a speed, and not in a jump, is what carries and pushes other bodies.
    private void SteerKinematicBodies()
    {
        foreach (var body in Bodies.Builder.Steered)
        {
            if (!body.IsRemoved && body.Target is { } target)
            {
                var turn = target.Rotation * Quaternion.Conjugate(body.Current.Rotation);
                var axis = new Vector3(turn.X, turn.Y, turn.Z) * MathF.CopySign(1, turn.W);
                var angle = 2 * MathF.Atan2(axis.Length(), MathF.Abs(turn.W));
                var spin = axis == Vector3.Zero ? Vector3.Zero : Vector3.Normalize(axis) * angle;
                body.Rigid.Velocity = Space.ToMeters(body.Settings.Velocity)
                    + ((target.Position - body.Current.Position) / Space.Seconds);
                body.Rigid.AngularVelocity = body.Settings.AngularVelocity + (spin / Space.Seconds);
            }
        }

        Bodies.Builder.Steered.Clear();
    }

    private void FindMovedBodies()
    {
        _moved.Clear();
        foreach (var rigid in Space.Solver.RigidBodies.Active)
        {
            if (rigid.Tag is not BodyLink { Kind: not BodyKind.Static, IsCharacter: false } body)
            {
                continue;
            }

            _moved.Add(body);
            if (body.Kind == BodyKind.Dynamic
                && _fastBodies.IsFast(body, (Vector3)rigid.Position - body.Current.Position))
            {
                _fastBodies.HoldBack(body);
            }
        }
    }

    private void WriteMovedBodies()
    {
        foreach (var body in _moved)
        {
            body.Advance(Space);
            if (body.Kind == BodyKind.Kinematic)
            {
                FinishKinematic(body);
                continue;
            }

            body.WriteTransform(Space);
            body.WriteVelocity(Space);
            if (body.Settings.GravityScale != 1)
            {
                body.PrepareGravity(Space);
            }
        }
    }

    private void FinishKinematic(BodyLink body)
    {
        if (body.Target is not null)
        {
            body.Target = null;
            body.Rigid.Velocity = Space.ToMeters(body.Settings.Velocity);
            body.Rigid.AngularVelocity = body.Settings.AngularVelocity;
        }

        if (body.Settings.Velocity != Vector3.Zero || body.Settings.AngularVelocity != Vector3.Zero)
        {
            body.WriteTransform(Space);
        }
    }

    private void StopSleepers(Island island)
    {
        foreach (var rigid in island.Bodies)
        {
            if (rigid.MotionType == MotionType.Dynamic)
            {
                rigid.Data.Velocity = default;
                rigid.Data.AngularVelocity = default;
                BodyLink.Of(rigid).WriteVelocity(Space);
            }
        }
    }

    // Below a body that the solver has moved, one that moves by itself stays where it is, and any other follows.
    private void FollowParents()
    {
        foreach (var body in Bodies.Nested)
        {
            if (body.Kind == BodyKind.Dynamic || body.IsCharacter)
            {
                body.WriteTransform(Space);
            }
            else
            {
                Bodies.Mark(body.Entity);
            }
        }
    }

    private void SenseTriggers()
    {
        var placed = Bodies.Builder.Placed;
        if (Contacts.TriggerCount > 0)
        {
            placed.AddRange(_moved);
            placed.AddRange(Bodies.Characters);
        }

        foreach (var body in placed)
        {
            if (!body.IsRemoved)
            {
                _triggers.Update(body);
            }
        }

        placed.Clear();
    }
}
