using System.Runtime.CompilerServices;
using Engine.Core.Data;

namespace Engine.Core.Ecs;

/// <summary>Tells one reader the ids of entities whose component was added, written or removed.</summary>
internal sealed class ChangeFeed<T> : IRemovalListener<T>
{
    private readonly QueryState _changed;
    private readonly IdSet _pending = new();
    private readonly World _world;

    // What it reported while the world looked ahead.
    private readonly IdSet _provisional = new();
    private bool _droppedWhileLookingAhead;

    public ChangeFeed(World world)
    {
        _world = world;
        _changed = new(world, new QueryDescription().WithChanged<T>());
        Store = (ComponentStore<T>)world.StoreOf(ComponentType<T>.Instance);
        Store.Listen(this);
    }

    public ComponentStore<T> Store { get; }

    /// <summary>What <see cref="Collect"/> found. Some may be dead.</summary>
    public ReadOnlySpan<int> Ids => _pending.Ids;

    /// <summary>The entity's component, or a null reference.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T Find(int id) => ref _world.FindById(Store, id);

    public T? FindOrDefault(int id)
    {
        ref var found = ref Find(id);
        return Unsafe.IsNullRef(ref found) ? default : found;
    }

    /// <summary>
    /// Adds what changed since the last call to <see cref="Ids"/>. Past the limit it drops the rest and returns false.
    /// </summary>
    public bool Collect(int limit = int.MaxValue)
    {
        var chunks = Written();
        var isWhole = _world.IsLookingAhead || !_droppedWhileLookingAhead;
        _droppedWhileLookingAhead &= _world.IsLookingAhead;
        try
        {
            while (chunks.MoveNext())
            {
                if (chunks.Current.Count > limit - _pending.Count)
                {
                    chunks.SkipRest();
                    _droppedWhileLookingAhead = _world.IsLookingAhead;
                    return false;
                }

                ReportAgainIfLookingAhead(chunks.Current.Ids);
                _pending.AddAll(chunks.Current.Ids);
            }

            return isWhole;
        }
        finally
        {
            chunks.Dispose();
        }
    }

    /// <summary>
    /// For a reader that takes writes by the chunk. Removals, and what is reported again, stay in <see cref="Ids"/>.
    /// </summary>
    public ChunkEnumerator Written()
    {
        if (_provisional.Count > 0 && !_world.IsLookingAhead)
        {
            _pending.AddAll(_provisional.Ids);
            _provisional.Clear();
        }

        return new(_changed);
    }

    /// <summary>See <see cref="World.IsLookingAhead"/>.</summary>
    public void ReportAgainIfLookingAhead(ReadOnlySpan<int> ids)
    {
        foreach (var id in _world.IsLookingAhead ? ids : [])
        {
            _provisional.Add(id);
        }
    }

    /// <summary>Lists an entity as if it had changed.</summary>
    public void Add(int id) => _pending.Add(id);

    public void Clear() => _pending.Clear();

    void IRemovalListener<T>.Removed(Entity entity, in T component) => _pending.Add(entity.Id);
}
