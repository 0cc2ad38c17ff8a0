using System.Diagnostics.CodeAnalysis;

namespace Engine.Core.Ecs;

/// <summary>
/// Components that were removed, or destroyed with their entity, oldest first. It grows until they are taken.
/// </summary>
public sealed class RemovalLog<T> : IDisposable, IRemovalListener<T>
{
    private readonly Queue<(Entity Entity, T Component)> _entries = new();
    private readonly ComponentStore<T> _store;

    internal RemovalLog(ComponentStore<T> store)
    {
        _store = store;
        store.Listen(this);
    }

    /// <summary>
    /// Takes the oldest entry, if there is one: the entity, which may be dead, and the last value that it had.
    /// </summary>
    public bool TryTake(out Entity entity, [MaybeNullWhen(false)] out T component)
    {
        var found = _entries.TryDequeue(out var entry);
        entity = entry.Entity;
        component = entry.Component;
        return found;
    }

    /// <summary>Stops recording.</summary>
    public void Dispose() => _store.StopListening(this);

    void IRemovalListener<T>.Removed(Entity entity, in T component) => _entries.Enqueue((entity, component));
}
