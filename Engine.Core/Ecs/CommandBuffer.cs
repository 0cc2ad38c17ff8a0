using Engine.Core.Data;

namespace Engine.Core.Ecs;

/// <summary>
/// Records structural changes, from any thread and inside queries, and makes them later in the order recorded. A
/// command for an entity that is dead by then is skipped.
/// </summary>
public sealed partial class CommandBuffer
{
    private readonly Queue<(Entity Entity, Operation Operation)> _commands = new();
    private readonly World _world;

    // By the type of their argument. Each queues the arguments of its commands, unboxed and in order.
    private Operation?[] _operations = [];

    /// <summary>An empty buffer for a world.</summary>
    public CommandBuffer(World world) => _world = world ?? throw new ArgumentNullException(nameof(world));

    /// <summary>The number of commands waiting.</summary>
    public int Count => _commands.Count;

    /// <summary>Guards the buffer. That of the world's own buffer also guards the reserving of ids.</summary>
    internal Lock Gate { get; } = new();

    /// <summary>Records a new entity. Its handle can be used in later commands, and comes alive at playback.</summary>
    public Entity Create()
    {
        // Several buffers may reserve ids in one parallel query.
        lock (_world.Commands.Gate)
        {
            var entity = _world.Promise();
            Record(entity, Creation.Instance);
            return entity;
        }
    }

    /// <summary>Records the end of an entity and its subtree.</summary>
    public void Destroy(Entity entity) => Record(entity, Destruction.Instance);

    /// <summary>Records a component to replace or add.</summary>
    public void Set<T>(Entity entity, in T component)
    {
        World.RequireValue(component);
        lock (Gate)
        {
            var setter = OperationFor<T, Setter<T>>();
            Record(entity, setter);
            setter.Values.Enqueue(component);
        }
    }

    /// <summary>Records a component to remove.</summary>
    public void Remove<T>(Entity entity) => Record(entity, Removal<T>.Instance);

    /// <summary>
    /// Makes the recorded changes. A structural change. If one throws, those after it stay in the buffer.
    /// </summary>
    public void Playback()
    {
        _world.RequireUnlocked();
        lock (Gate)
        {
            while (_commands.TryDequeue(out var command))
            {
                if (command.Operation is Creation || command.Entity.IsAlive)
                {
                    command.Operation.Apply(command.Entity);
                }
                else
                {
                    command.Operation.Skip(command.Entity);
                }
            }
        }
    }

    /// <summary>Forgets the recorded changes. Entities that were to be created never come alive.</summary>
    public void Clear()
    {
        lock (Gate)
        {
            while (_commands.TryDequeue(out var command))
            {
                command.Operation.Skip(command.Entity);
            }
        }
    }

    /// <summary>Records a command with an argument, for the layers above the ECS.</summary>
    internal void Record<T>(Entity entity, in T argument)
        where T : struct, IEntityCommand
    {
        lock (Gate)
        {
            var runner = OperationFor<T, Runner<T>>();
            Record(entity, runner);
            runner.Values.Enqueue(argument);
        }
    }

    private TOperation OperationFor<T, TOperation>()
        where TOperation : Operation<T>, new()
    {
        var number = ComponentType<T>.Number;
        Arrays.Grow(ref _operations, number + 1);
        _operations[number] ??= new TOperation();
        return (TOperation)_operations[number]!;
    }

    private void Record(Entity entity, Operation operation)
    {
        if (entity.Owner != _world)
        {
            // For its error.
            _world.Locate(entity);
        }

        lock (Gate)
        {
            _commands.Enqueue((entity, operation));
        }
    }

    private abstract class Operation
    {
        public abstract void Apply(Entity entity);

        public virtual void Skip(Entity entity)
        {
        }
    }

    private abstract class Operation<T> : Operation
    {
        public Queue<T> Values { get; } = new();

        public override void Skip(Entity entity) => Values.Dequeue();
    }

    private sealed class Setter<T> : Operation<T>
    {
        public override void Apply(Entity entity) => entity.Set(Values.Dequeue());
    }

    private sealed class Runner<T> : Operation<T>
        where T : struct, IEntityCommand
    {
        public override void Apply(Entity entity) => Values.Dequeue().Apply(entity);
    }

    private sealed class Creation : Operation
    {
        public static readonly Creation Instance = new();

        public override void Apply(Entity entity) => entity.World.Fulfil(entity);

        public override void Skip(Entity entity) => entity.World.BreakPromise(entity);
    }

    private sealed class Destruction : Operation
    {
        public static readonly Destruction Instance = new();

        public override void Apply(Entity entity) => entity.Destroy();
    }

    private sealed class Removal<T> : Operation
    {
        public static readonly Removal<T> Instance = new();

        public override void Apply(Entity entity) => entity.Remove<T>();
    }
}

internal interface IEntityCommand
{
    void Apply(Entity entity);
}
