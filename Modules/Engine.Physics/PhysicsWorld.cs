using Engine.Core.Ecs;
using Engine.Core.Hierarchy;
using Engine.Graphics.Hosting;
using Engine.Physics.Simulation;

namespace Engine.Physics;

/// <summary>
/// A world's physics. It steps in <see cref="Phase.FixedUpdate"/>, at <see cref="StepOrder"/>; in a world with no
/// schedule, call <see cref="Step"/>.
/// </summary>
public sealed partial class PhysicsWorld : IPlugin, IDisposable
{
    /// <summary>The order of its system, which puts it after a game's own unless they ask for a higher one.</summary>
    public const int StepOrder = 1000;

    private const float EarthGravity = 9.81f;

    private Stepper? _stepper;
    private Vector3 _gravity;
    private bool _isDisposed;
    private bool _isStepping;

    /// <summary>Physics in 3D and in metres, to pass to <c>world.Use</c>.</summary>
    public PhysicsWorld()
        : this(null)
    {
    }

    /// <summary>Physics to pass to <c>world.Use</c>.</summary>
    public PhysicsWorld(PhysicsOptions? options)
    {
        Options = options ?? new();
        if (!(Options.UnitsPerMeter > 0 && float.IsFinite(Options.UnitsPerMeter)) || Options.Substeps < 1)
        {
            throw new ArgumentException($"UnitsPerMeter and Substeps must be above 0 in {Options}.", nameof(options));
        }

        _gravity = new(0, -EarthGravity * Options.UnitsPerMeter, 0);
    }

    /// <summary>Two colliders have met. Raised after the step, so a handler may create and destroy entities.</summary>
    public event Action<Contact>? ContactBegan;

    /// <summary>Two colliders have parted, perhaps because one was destroyed.</summary>
    public event Action<Contact>? ContactEnded;

    /// <summary>What it started with.</summary>
    public PhysicsOptions Options { get; }

    /// <summary>In units a second squared; 9.81 m/s² down by default. Changing it wakes every body.</summary>
    public Vector3 Gravity
    {
        get => _gravity;
        set
        {
            Require.Finite(value, nameof(Gravity));
            _gravity = value;
            _stepper?.SetGravity(value);
        }
    }

    /// <summary>Whether colliders and joints are drawn over the scene.</summary>
    public bool ShowsDebugLines { get; set; }

    private Stepper Started
    {
        get
        {
            ObjectDisposedException.ThrowIf(_isDisposed, this);
            return _stepper
                ?? throw new InvalidOperationException("Physics has not started. Pass it to world.Use first.");
        }
    }

    /// <summary>Advances by some seconds, then raises the contact events.</summary>
    /// <exception cref="InvalidOperationException">
    /// A component holds a bad value. The message names its entity.
    /// </exception>
    public void Step(float seconds)
    {
        if (!(seconds > 0 && float.IsFinite(seconds)))
        {
            throw new ArgumentOutOfRangeException(nameof(seconds), seconds, "A step lasts more than 0 seconds.");
        }

        if (_isStepping)
        {
            throw new InvalidOperationException("Physics cannot step inside one of its own contact handlers.");
        }

        _isStepping = true;
        try
        {
            Started.Step(seconds);
            RaiseEvents();
        }
        finally
        {
            _isStepping = false;
        }
    }

    /// <summary>Lets queries see what the game has moved or changed since the last step.</summary>
    public void Refresh() => Started.Changes.TakeInChanges();

    /// <summary>
    /// Gives a dynamic body a sudden push, in kilogram units a second. A force is a push in every step.
    /// </summary>
    /// <param name="entity">The body, or one of its colliders.</param>
    /// <param name="impulse">Its mass times the velocity that it gains.</param>
    /// <param name="point">Where, in the world; at its centre of mass unless given.</param>
    public void ApplyImpulse(Entity entity, Vector3 impulse, Vector3? point = null)
    {
        Require.Finite(impulse, nameof(impulse));
        Require.Finite(point ?? default, nameof(point));
        var body = Started.Changes.CurrentBodyOf(entity);
        if (body.Kind != BodyKind.Dynamic)
        {
            throw new InvalidOperationException($"The {entity} is not part of a dynamic body, so no impulse moves it.");
        }

        var space = Started.Space;
        body.Rigid.ApplyImpulse(space.ToMeters(impulse), point is { } at ? space.ToMeters(at) : body.Rigid.Position);
        body.WriteVelocity(space);
    }

    /// <summary>
    /// Puts a body at a position in its parent's space at once, carrying and pushing nothing on the way.
    /// </summary>
    public void Teleport(Entity entity, Vector3 position)
    {
        Require.Finite(position, nameof(position));
        var body = Started.Changes.CurrentBodyOf(entity);
        if (body.Entity != entity)
        {
            throw new ArgumentException(
                $"The {entity} is only a part of {body.Entity}. Teleport that.", nameof(entity));
        }

        entity.Set(Frame.TransformOf(entity) with { Position = position });
        Started.Bodies.Builder.Update(body, jumps: true);
    }

    /// <summary>Whether the entity's body is at rest and costs no time.</summary>
    public bool IsSleeping(Entity entity) => !Started.Changes.CurrentBodyOf(entity).Rigid.IsActive;

    /// <summary>Frees the simulation. The world does this when it ends.</summary>
    public void Dispose()
    {
        _isDisposed = true;
        _stepper?.Dispose();
        _stepper = null;
    }

    void IPlugin.Start(World world)
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        if (_stepper is not null || (world.TryGetPlugin<PhysicsWorld>(out var first) && first != this))
        {
            throw new InvalidOperationException(
                "Each world has one PhysicsWorld of its own. Keep the one that was started.");
        }

        world.SavedTypes.Add<Body>().Add<Collider>().Add<CharacterController>().Add<Joint>();
        _stepper = new(world, Options);
        _stepper.SetGravity(_gravity);
        if (world.TryGetResource<Schedule>(out var systems))
        {
            systems.Add("Physics", time => Step(time.Delta), Phase.FixedUpdate, StepOrder, () => !_isDisposed);
            systems.Add("Physics lines", _ => DrawDebugLines(), Phase.BeforeDraw, when: () =>
                ShowsDebugLines && !_isDisposed);
        }
    }

    private void DrawDebugLines()
    {
        Started.Changes.TakeInNewColliders();
        new Outliner(Started.Space, Started.Bodies.World.DebugLines).Draw(Started.Joints);
    }

    private void RaiseEvents()
    {
        while (_stepper is not null && _stepper.Contacts.TryTakeEvent(out var contact, out var hasBegun))
        {
            var handlers = hasBegun ? ContactBegan : ContactEnded;
            foreach (var handler in Delegate.EnumerateInvocationList(handlers))
            {
                // An earlier handler may have destroyed one of the two.
                if (!hasBegun || (contact.A.IsAlive && contact.B.IsAlive))
                {
                    handler(contact);
                }
            }
        }
    }
}
