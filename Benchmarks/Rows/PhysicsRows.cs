using Benchmarks.Scoreboard;
using Jitter2;
using Jitter2.Collision.Shapes;
using Jitter2.Dynamics;
using World = Engine.Core.Ecs.World;

namespace Benchmarks.Rows;

/// <summary>
/// 2,000 boxes in stacks of 5, kept awake on both sides, since a sleeping stack would measure nothing.
/// </summary>
internal static class PhysicsRows
{
    private const int Count = 2000;
    private const int Height = 5;
    private const float Seconds = 1 / 60f;

    public static Row[] All => [new("physics.step", 1.1, Step)];

    private static Vector3 PlaceOf(int box)
    {
        var (row, column) = Math.DivRem(box / Height, 20);
        return new((column - 10) * 2, 0.5f + (box % Height), (row - 10) * 2);
    }

    private static Measurement Step()
    {
        using var world = new World();
        var systems = new Schedule(world);
        world.Use(new PhysicsWorld(new() { AllowsSleep = false }));
        world.Create(Collider.Box(100, 1, 100), Transform.At(0, -0.5f));
        var boxes = new Entity[Count];
        for (var i = 0; i < Count; i++)
        {
            boxes[i] = world.Create(Body.Dynamic(), Collider.Box(), Transform.At(PlaceOf(i)));
        }

        using var bare = new BareJitter();

        // Our side is a whole frame: taking in changes, the step, writing back, and interpolation.
        var measurement = Timing.Compare(new(() => systems.Run(Seconds)), new(bare.Step));
        for (var i = 0; i < Count; i++)
        {
            if (Vector3.Distance(boxes[i].WorldPosition, bare.Transforms[i].Position) > 0.05f)
            {
                throw new InvalidOperationException(
                    $"Our box {i} is at {boxes[i].WorldPosition}, and the baseline's at " +
                    $"{bare.Transforms[i].Position}.");
            }
        }

        return measurement;
    }

    /// <summary>Jitter2's own shapes in its repeatable mode, as ours is, with each pose copied to an array.</summary>
    private sealed class BareJitter : IDisposable
    {
        private readonly Jitter2.World _world = new()
        {
            SolveMode = SolveMode.Deterministic,
            AllowDeactivation = false,
        };
        private readonly RigidBody[] _boxes = new RigidBody[Count];

        public BareJitter()
        {
            Add(new(100, 1, 100), new(0, -0.5f, 0)).MotionType = MotionType.Static;
            for (var i = 0; i < Count; i++)
            {
                _boxes[i] = Add(Vector3.One, PlaceOf(i));
            }
        }

        public Transform[] Transforms { get; } = new Transform[Count];

        public void Step()
        {
            _world.Step(Seconds);
            for (var i = 0; i < Count; i++)
            {
                Transforms[i] = new(_boxes[i].Position, _boxes[i].Orientation, Vector3.One);
            }
        }

        public void Dispose() => _world.Dispose();

        private RigidBody Add(Vector3 size, Vector3 position)
        {
            var body = _world.CreateRigidBody();
            body.Position = position;
            body.Friction = 0.5f;
            body.AddShape(new BoxShape(size));
            return body;
        }
    }
}
