using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace Engine.Core.Ecs;

/// <summary>Hears of entities as they come and go.</summary>
internal interface IWorldObserver
{
    void Created(int id);

    /// <summary>May destroy other entities first, through <see cref="World.DestroyAlone"/>.</summary>
    void Destroying(int id);
}

/// <summary>
/// Holds entities and their components. Use it from one thread at a time. A <em>structural change</em> (creating or
/// destroying an entity, adding or removing a component) moves components in memory: it is refused inside a query, and
/// ends the life of earlier <c>ref</c>s.
/// </summary>
/// <example><code>
/// world.Create(Transform.Identity, new Velocity(Vector3.UnitX));
/// world.Query((ref Transform transform, in Velocity velocity) => transform.Position += velocity.Value);
///
/// record struct Velocity(Vector3 Value);
/// </code></example>
public sealed partial class World : IDisposable
{
    // A slot that has used every generation is not reused, so that no old handle can come back to life.
    private const int RetiredGeneration = -2;

    private EntityRecord[] _records = new EntityRecord[64];
    private int _firstFree;
    private bool _isDisposing;
    private bool _isDisposed;

    /// <summary>An empty world.</summary>
    public World()
    {
        Commands = new(this);
        _empty = ArchetypeOf([]);
        _lastBlock = _empty.Tail;
    }

    /// <summary>The number of living entities.</summary>
    public int EntityCount { get; private set; }

    /// <summary>Structural changes to make later. A <see cref="Schedule"/> plays them back after each system.</summary>
    public CommandBuffer Commands { get; }

    /// <summary>Its clock, with a scale and a pause.</summary>
    public WorldTime Time { get; } = new();

    /// <summary>One more than the highest id used. Slot 0 is never an entity.</summary>
    internal int SlotCount { get; private set; } = 1;

    /// <summary>The seconds that schedules have run it for: the clock of the engine's own animations.</summary>
    internal double Elapsed => Time.Elapsed;

    internal IWorldObserver? Observer { get; set; }

    internal EntityRecord[] Records => _records;

    /// <summary>Creates an entity with no components. A structural change.</summary>
    public Entity Create() => Spawn(_empty, out _);

    /// <summary>Whether the entity exists in this world.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsAlive(Entity entity)
    {
        var records = _records;
        return entity.Owner == this
            && (uint)entity.Id < (uint)records.Length
            && records[entity.Id].Generation == entity.Generation;
    }

    /// <summary>Destroys the entity and everything below it in the hierarchy. A structural change.</summary>
    public void Destroy(Entity entity)
    {
        Locate(entity);
        RequireUnlocked();
        Observer?.Destroying(entity.Id);
        DestroyAlone(entity.Id);
    }

    /// <summary>
    /// Disposes its plug-ins and systems, latest first, then destroys every entity and ends the world's use. It does
    /// all of that even if some of them throw. A second call does nothing.
    /// </summary>
    public void Dispose()
    {
        if (_isDisposing)
        {
            return;
        }

        RequireUnlocked();
        _isDisposing = true;
        var failures = Owned.DisposeAll();
        ReleaseEverything();
        if (failures.Count == 1)
        {
            ExceptionDispatchInfo.Throw(failures[0]);
        }

        if (failures.Count > 1)
        {
            throw new AggregateException("Several of the world's plug-ins or systems failed to dispose.", failures);
        }
    }

    internal bool IsAlive(int id) => (_records[id].Generation & 1) != 0;

    internal Entity EntityAt(int id) => new(this, id, _records[id].Generation);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal int Locate(Entity entity)
    {
        // A handle that this world made is in range: the records never shrink, not even when it is disposed.
        if (entity.Owner != this)
        {
            ThrowNotAlive(entity);
        }

        // Both halves of the record in one read.
        var record = Unsafe.As<EntityRecord, long>(ref RecordOf(entity.Id));
        if ((int)record != entity.Generation)
        {
            ThrowNotAlive(entity);
        }

        return (int)(record >> 32);
    }

    /// <summary>An id that no entity has, and none gets until it is released or spawned.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal int ReserveSlot()
    {
        var id = _firstFree;
        if (id == 0)
        {
            if (SlotCount == _records.Length)
            {
                Array.Resize(ref _records, SlotCount * 2);
            }

            return SlotCount++;
        }

        _firstFree = _records[id].Location;
        return id;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void ReleaseSlot(int id)
    {
        ref var record = ref RecordOf(id);
        if (record.Generation != RetiredGeneration)
        {
            record.Location = _firstFree;
            _firstFree = id;
        }
    }

    /// <summary>The handle that a reserved slot will have once <see cref="Fulfil"/> is called.</summary>
    internal Entity Promise()
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        var id = ReserveSlot();
        return new(this, id, _records[id].Generation + 1);
    }

    internal bool IsPromised(Entity entity) =>
        entity.Owner == this && !_isDisposed && _records[entity.Id].Generation + 1 == entity.Generation;

    internal void Fulfil(Entity promised) => SpawnAt(promised.Id, _empty, out _);

    /// <summary>
    /// Frees a promised slot. It skips the promised generation, so that the handle never comes alive.
    /// </summary>
    internal void BreakPromise(Entity promised)
    {
        _records[promised.Id].Generation += 2;
        ReleaseSlot(promised.Id);
    }

    internal void DestroyAlone(int id)
    {
        var location = RecordOf(id).Location;
        var block = BlockAt(location);
        if (block.Archetype.NeedsTypedMoves || _removalTicks.Length > 0)
        {
            TellOfDestruction(id, location, block.Archetype);
        }

        ref var record = ref RecordOf(id);
        Debug.Assert((record.Generation & 1) != 0, "Only a living entity is destroyed.");
        record.Location = _firstFree;
        record.Generation++;
        if (record.Generation != RetiredGeneration)
        {
            _firstFree = id;
        }

        EntityCount--;
        RemoveRow(block, location);
    }

    private void ReleaseEverything()
    {
        Commands.Clear();
        _plugins.Clear();
        _services.Clear();
        _waitingToStart.Clear();
        _archetypes.Clear();
        _archetypesByKey.Clear();
        _queries.Clear();
        _records.AsSpan().Clear();
        _resources = [];
        _stores = [];
        _firstStores = default;
        _blocks = [];
        _signatures = [];
        Observer = null;
        EntityCount = 0;
        _isDisposed = true;

        // Every structural change tests this one field, so it also stands guard here.
        _queryDepth = 1;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void TellOfDestruction(int id, int location, Archetype archetype)
    {
        foreach (var store in archetype.Stores)
        {
            if (store.HasListeners)
            {
                store.NotifyRemoved(EntityAt(id), location);
            }
        }

        foreach (var removals in _removalTicks)
        {
            removals.Forget(id);
        }

        archetype.MoveTyped(location, Location.Nowhere, dropped: null);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Entity Spawn(Archetype archetype, out int location)
    {
        RequireUnlocked();
        return SpawnAt(ReserveSlot(), archetype, out location);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Entity SpawnAt(int id, Archetype archetype, out int location)
    {
        ref var record = ref _records[id];
        Debug.Assert((record.Generation & 1) == 0, "Only a free slot is spawned into.");
        location = AddRow(archetype, id);
        record.Location = location;
        var generation = ++record.Generation;
        EntityCount++;
        Observer?.Created(id);
        return new(this, id, generation);
    }

    [DoesNotReturn]
    private void ThrowNotAlive(Entity entity)
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        throw new InvalidOperationException(entity.Owner switch
        {
            null => "The handle is Entity.None. Use one that World.Create returned.",
            _ when entity.Owner != this => $"The {entity} belongs to another world. Use it with entity.World.",
            _ when IsPromised(entity) =>
                $"The {entity} was recorded in a command buffer and does not exist until that is played back.",
            _ => $"The {entity} was destroyed. Test IsAlive before using a handle that was kept.",
        });
    }
}
