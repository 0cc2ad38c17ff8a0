using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Engine.Core.Ecs;

public sealed partial class World
{
    /// <summary>
    /// The entity's component, to change in place. It counts as changed; ask again in each frame that writes it.
    /// </summary>
    /// <exception cref="InvalidOperationException">The entity is dead or lacks the component.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T Get<T>(Entity entity)
    {
        var location = Locate(entity);
        var store = FindStore<T>();
        var column = store?.Column(Location.Block(location));
        if (column is null)
        {
            ThrowAbsent(entity.Id, typeof(T));
        }

        store!.Changed?.Mark(location, Tick);
        return ref ComponentStore<T>.RowOf(column, location);
    }

    /// <summary>The entity's component, to read. Nothing counts as changed.</summary>
    /// <exception cref="InvalidOperationException">The entity is dead or lacks the component.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref readonly T Read<T>(Entity entity)
    {
        ref var component = ref Find<T>(Locate(entity));
        if (Unsafe.IsNullRef(ref component))
        {
            ThrowAbsent(entity.Id, typeof(T));
        }

        return ref component!;
    }

    /// <summary>Copies out the entity's component, if it has one.</summary>
    public bool TryGet<T>(Entity entity, [MaybeNullWhen(false)] out T component)
    {
        ref var found = ref Find<T>(Locate(entity));
        component = Unsafe.IsNullRef(ref found) ? default : found;
        return !Unsafe.IsNullRef(ref found);
    }

    /// <summary>Whether the entity has the component.</summary>
    public bool Has<T>(Entity entity) => !Unsafe.IsNullRef(ref Find<T>(Locate(entity)));

    /// <summary>Replaces the entity's component, or adds it, which is a structural change.</summary>
    public void Set<T>(Entity entity, in T component)
    {
        RequireValue(component);
        if (Has<T>(entity))
        {
            Get<T>(entity) = component;
        }
        else
        {
            Add(entity, component);
        }
    }

    /// <summary>Adds a component that the entity lacks. A structural change.</summary>
    /// <exception cref="InvalidOperationException">The entity has one already.</exception>
    public void Add<T>(Entity entity, in T component)
    {
        RequireValue(component);
        var from = Locate(entity);
        RequireUnlocked();
        var store = FindStore<T>() ?? (ComponentStore<T>)StoreOf(ComponentType<T>.Instance);
        if (store.Column(Location.Block(from)) is not null)
        {
            ThrowPresent(entity, typeof(T));
        }

        // The value may lie in a row that the move overwrites.
        var value = component;
        store.Initialize(MoveRow(entity.Id, from, store), value, Tick);
    }

    /// <summary>Removes the entity's component, and returns whether it had one. A structural change.</summary>
    public bool Remove<T>(Entity entity)
    {
        var from = Locate(entity);
        RequireUnlocked();
        var store = FindStore<T>();
        if (store?.Column(Location.Block(from)) is null)
        {
            return false;
        }

        if (store.HasListeners)
        {
            store.NotifyRemoved(entity, from);
        }

        store.Removed?.Mark(entity.Id, Tick);
        MoveRow(entity.Id, from, store);
        return true;
    }

    /// <summary>Starts recording each <typeparamref name="T"/> that is removed, or destroyed with its entity.</summary>
    public RemovalLog<T> TrackRemovals<T>() => new((ComponentStore<T>)StoreOf(ComponentType<T>.Instance));

    /// <summary>
    /// Makes a reader of each <typeparamref name="T"/> that is added, written or removed. Its first loop reports all
    /// that exist as added. Make it once, and keep it.
    /// </summary>
    public ChangeReader<T> TrackChanges<T>() => new(this);

    /// <summary>The types of the entity's components, sorted by full name. Some may be the engine's own.</summary>
    public IReadOnlyList<Type> GetComponentTypes(Entity entity) => ArchetypeOf(entity).Types;

    /// <summary>The entity's component of a type that is known only at run time. A struct is copied.</summary>
    /// <exception cref="InvalidOperationException">The entity is dead or lacks the component.</exception>
    public object ReadBoxed(Entity entity, Type type) => StoreOn(entity, type).GetBoxed(Locate(entity));

    /// <summary>Replaces the entity's component of a type that is known only at run time.</summary>
    /// <exception cref="InvalidOperationException">The entity is dead or lacks the component.</exception>
    public void WriteBoxed(Entity entity, Type type, object component)
    {
        ArgumentNullException.ThrowIfNull(component);
        var store = StoreOn(entity, type);
        if (!type.IsInstanceOfType(component))
        {
            throw new ArgumentException(
                $"The {type.Name} of {entity} cannot be replaced by a {component.GetType().Name}.", nameof(component));
        }

        store.SetBoxed(Locate(entity), component, Tick);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static void RequireValue<T>(in T component)
    {
        if (!typeof(T).IsValueType && component is null)
        {
            ThrowNull(typeof(T), nameof(component));
        }
    }

    /// <summary>The component of the living entity with this id, or a null reference.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ref T FindById<T>(ComponentStore<T> store, int id)
    {
        var record = _records[id];
        return ref (record.Generation & 1) != 0 ? ref store.Find(record.Location) : ref Unsafe.NullRef<T>();
    }

    internal ReadOnlySpan<ComponentStore> StoresOf(Entity entity) => ArchetypeOf(entity).Stores;

    private Archetype ArchetypeOf(Entity entity) => _blocks[Location.Block(Locate(entity))].Archetype;

    private ComponentStore StoreOn(Entity entity, Type type)
    {
        ArgumentNullException.ThrowIfNull(type);
        foreach (var store in StoresOf(entity))
        {
            if (store.Type.Type == type)
            {
                return store;
            }
        }

        ThrowAbsent(entity.Id, type);
        return null;
    }

    [DoesNotReturn]
    private static void ThrowNull(Type type, string parameter) =>
        throw new ArgumentNullException(
            parameter, $"A {type.Name} component cannot be null. To take one away, call Remove<{type.Name}>().");

    [DoesNotReturn]
    private static void ThrowPresent(Entity entity, Type type) =>
        throw new InvalidOperationException($"The {entity} already has a {type.Name}. Call Set to replace it.");

    [DoesNotReturn]
    private void ThrowAbsent(int id, Type type) => throw new InvalidOperationException(
        $"The {EntityAt(id)} has no {type.Name}; it has {ArchetypeOf(EntityAt(id))}. " +
        "Add one, or test with Has or TryGet.");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref T Find<T>(int location) =>
        ref FindStore<T>() is { } store ? ref store.Find(location) : ref Unsafe.NullRef<T>();
}
