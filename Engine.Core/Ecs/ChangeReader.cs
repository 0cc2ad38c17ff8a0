using System.Runtime.CompilerServices;
using Engine.Core.Data;

namespace Engine.Core.Ecs;

/// <summary>
/// Reports, in a <c>foreach</c>, each component of one type that was added, written or removed since the last loop:
/// all that it takes to keep something else in step with the world. Removals come first, and only for components that
/// were reported. The loop may make structural changes. A change is done with once the loop moves past it, so after a
/// throw or a <c>break</c> the next loop starts with the same entity.
/// </summary>
/// <example><code>
/// var changes = world.TrackChanges&lt;Name&gt;();
/// foreach (var (entity, kind, name) in changes)
/// {
///     Console.WriteLine($"{name.Value} was {kind}");
/// }
/// </code></example>
public sealed class ChangeReader<T> : IDisposable, IRemovalListener<T>
{
    private readonly World _world;
    private readonly ComponentStore<T> _store;
    private readonly QueryState _written;
    private readonly Queue<Change<T>> _removals = new();
    private readonly Queue<int> _waitingIds = new();

    // By entity id.
    private Progress[] _progress = [];
    private bool _isReading;
    private bool _isDisposed;

    internal ChangeReader(World world)
    {
        _world = world;
        _store = (ComponentStore<T>)world.StoreOf(ComponentType<T>.Instance);
        _written = new(world, new QueryDescription().WithChanged<T>());
        _store.Listen(this);
    }

    [Flags]
    private enum Progress : byte
    {
        /// <summary>Its id is in the queue.</summary>
        Waiting = 1,

        /// <summary>A loop has been given the component, so its removal must be reported.</summary>
        Reported = 2,

        /// <summary>A loop has moved past the component, so it is no longer new.</summary>
        Accepted = 4,
    }

    /// <summary>For <c>foreach</c>. Writes that the loop makes are reported by the next.</summary>
    public Enumerator GetEnumerator()
    {
        if (_isReading)
        {
            throw new InvalidOperationException(
                $"This reader of {typeof(T).Name} changes is already in a loop. Call TrackChanges for a second one.");
        }

        Collect(skipping: 0);
        _isReading = true;
        return new(this);
    }

    /// <summary>
    /// Forgets the writes since the last loop began, but no addition or removal. A system that both follows and writes
    /// the component calls it after writing, so as not to hear of its own work.
    /// </summary>
    public void SkipWrites() => Collect(skipping: Progress.Accepted);

    /// <summary>Stops recording.</summary>
    public void Dispose()
    {
        _isDisposed = true;
        _store.StopListening(this);
        _removals.Clear();
        _waitingIds.Clear();
    }

    void IRemovalListener<T>.Removed(Entity entity, in T component)
    {
        if (entity.Id < _progress.Length && Has(entity.Id, Progress.Reported))
        {
            _progress[entity.Id] &= Progress.Waiting;
            _removals.Enqueue(new(entity, ChangeKind.Removed, component));
        }
    }

    private bool Has(int id, Progress any) => (_progress[id] & any) != 0;

    private void Collect(Progress skipping)
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        _world.RequireCanQuery();
        Arrays.Grow(ref _progress, _world.SlotCount);
        foreach (var chunk in new ChunkEnumerator(_written))
        {
            foreach (var id in chunk.Ids)
            {
                if (!Has(id, Progress.Waiting | skipping))
                {
                    _progress[id] |= Progress.Waiting;
                    _waitingIds.Enqueue(id);
                }
            }
        }
    }

    private bool TryPeek(out Change<T> change)
    {
        if (_removals.TryPeek(out change))
        {
            return true;
        }

        while (_waitingIds.TryPeek(out var id))
        {
            ref var component = ref _world.FindById(_store, id);
            if (!Unsafe.IsNullRef(ref component))
            {
                var kind = Has(id, Progress.Accepted) ? ChangeKind.Written : ChangeKind.Added;
                change = new(_world.EntityAt(id), kind, component);
                _progress[id] |= Progress.Reported;
                return true;
            }

            _waitingIds.Dequeue();
            _progress[id] &= ~Progress.Waiting;
        }

        return false;
    }

    private void Accept(ChangeKind kind)
    {
        if (kind == ChangeKind.Removed)
        {
            _removals.TryDequeue(out _);
        }
        else if (_waitingIds.TryPeek(out var id) && Has(id, Progress.Reported))
        {
            // If the loop has removed the component, its id stays in the queue: it may have a new one by now.
            _waitingIds.Dequeue();
            _progress[id] = Progress.Reported | Progress.Accepted;
        }
    }

    /// <summary>Walks the changes.</summary>
    public struct Enumerator : IDisposable
    {
        private readonly ChangeReader<T> _reader;
        private Change<T> _current;
        private bool _hasCurrent;

        internal Enumerator(ChangeReader<T> reader) => _reader = reader;

        /// <summary>The change that the loop has reached.</summary>
        public readonly Change<T> Current => _current;

        /// <summary>Marks the current change as done with, and moves to the next if there is one.</summary>
        public bool MoveNext()
        {
            if (_hasCurrent)
            {
                _reader.Accept(_current.Kind);
            }

            _hasCurrent = _reader.TryPeek(out _current);
            return _hasCurrent;
        }

        /// <summary>Ends the loop.</summary>
        public readonly void Dispose() => _reader._isReading = false;
    }
}
