using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Engine.Core.Data;
using Engine.Core.Ecs;
using Engine.Core.Hierarchy;
using Engine.Core.Maths;
using Engine.Graphics.Rendering.Retained;

namespace Engine.Graphics.Rendering.Extract;

/// <summary>One drawable of one entity, as the scene keeps it. It has an item at each of the entity's nodes.</summary>
internal struct Part
{
    public PartKind Kind;
    public int Entity;
    public int Generation;

    /// <summary>The entity's next part. Once it is removed, the next free id.</summary>
    public PartId Next;

    /// <summary>Its own values, if it has any.</summary>
    public ValueRow Row;
    public int Rows;
    public int SortLayer;
}

/// <summary>
/// The drawables that emitters have given a world's entities. They are kept beside the entities, so emitting moves
/// none between archetypes. New values, bounds or sort layers are written in place, and resolve nothing again.
/// </summary>
internal sealed class PartStore(Scene scene)
{
    private const PartTraits Owner = PartTraits.IsQuad | PartTraits.HasSortLayer;

    private readonly ValueTable.Allocator _allocator = new(scene.Values);
    private readonly Dictionary<PartKey, PartKind> _kinds = [];
    private Part[] _parts = new Part[1];
    private SparseColumn<PartId> _firstOfEntity = new();
    private SparseColumn<Neighbors> _ofKind = new();
    private SparseColumn<Bounds> _bounds = new();
    private PartKind? _lastKind;
    private PartId _firstFree;
    private int _idLimit = 1;

    public ref readonly Part this[PartId part] => ref _parts[part];

    private NodeTree Tree => scene.Hierarchy.Tree;

    public PartId FirstOf(int entity) => _firstOfEntity[entity];

    /// <summary>The part after another, or the entity's first for none.</summary>
    public PartId After(int entity, PartId previous) => previous.Exists ? _parts[previous].Next : FirstOf(entity);

    /// <summary>A sprite keeps none, since its one quad says the same.</summary>
    public Bounds BoundsOf(PartId id)
    {
        ref var part = ref _parts[id];
        if (!IsOneQuad(part.Kind, part.Rows))
        {
            return _bounds[id];
        }

        var corners = MemoryMarshal.Cast<UInt4, Vector2>(scene.Values.Read(part.Row.After(1), 1));
        return new(
            new(Vector2.MinNative(corners[0], corners[1]), 0), new(Vector2.MaxNative(corners[0], corners[1]), 0));
    }

    /// <summary>The entity's last quads with a sort layer, which quads without one stay above.</summary>
    public PartId FindOwner(int entity)
    {
        var owner = default(PartId);
        for (var part = FirstOf(entity); part.Exists; part = _parts[part].Next)
        {
            owner = (_parts[part].Kind.Key.Traits & Owner) == Owner ? part : owner;
        }

        return owner;
    }

    public bool HasBillboard(int entity)
    {
        var part = FirstOf(entity);
        while (part.Exists && !_parts[part].Kind.IsBillboard)
        {
            part = _parts[part].Next;
        }

        return part.Exists;
    }

    /// <summary>The first part that an emitter has given the entity that now has this id, if any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PartId FindFirst(int entity, long emitter)
    {
        var part = FirstOf(entity);
        while (part.Exists && _parts[part].Kind.Key.Emitter != emitter)
        {
            part = _parts[part].Next;
        }

        return _parts[part].Generation == scene.Hierarchy.World.Records[entity].Generation ? part : default;
    }

    /// <summary>Hints that the first parts of two entities will be used: one soon, and one later.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Anticipate(int soon, int later)
    {
        Prefetch.Element(_parts, FirstOf(later));
        scene.Values.Anticipate(_parts[FirstOf(soon)].Row);
    }

    public void SetSortLayer(PartId id, int sortLayer)
    {
        _parts[id].SortLayer = sortLayer;
        FollowSortLayer(id);
    }

    /// <summary>
    /// For quads. Threads may call it at once for different entities, and the caller tells the views. False, with
    /// nothing changed, if other items may depend on the layer.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TrySetSortLayerFromAnyThread(PartId id, int sortLayer)
    {
        ref var part = ref _parts[id];
        var entity = part.Entity;
        if (Tree.Is(entity, NodeTraits.Branch) ||
            Tree.NextCopy(entity) != 0 ||
            !scene.Items.TrySetOnlySortLayer(new(entity), id, sortLayer))
        {
            return false;
        }

        part.SortLayer = sortLayer;
        return true;
    }

    /// <summary>Makes room in one step for about this many more parts.</summary>
    public void Reserve(int count)
    {
        if (!_firstFree.Exists)
        {
            Arrays.Grow(ref _parts, _idLimit + count);
        }

        _firstOfEntity.Reserve(scene.Hierarchy.World.SlotCount);
    }

    /// <summary>
    /// Sets the entity's part after <paramref name="previous"/>, reusing one of the same emitter, and returns it.
    /// </summary>
    public PartId Put(
        Entity entity, PartId previous, in PartKey key, ReadOnlySpan<UInt4> values, in Bounds bounds, int sortLayer)
    {
        var id = After(entity.Id, previous);
        if (!id.Exists || !_parts[id].Kind.Key.Matches(key))
        {
            id = Replace(entity, previous, KindFor(key));
        }

        ref var part = ref _parts[id];
        var boundsBefore = BoundsOf(id);
        if (part.Rows != values.Length)
        {
            ResizeValues(ref part, values.Length);
            scene.Resolver.InvalidateEntity(entity.Id);
        }

        scene.Values.WriteIfDifferent(part.Row, values);
        if (part.SortLayer != sortLayer)
        {
            SetSortLayer(id, sortLayer);
        }

        _bounds[id] = IsOneQuad(part.Kind, part.Rows) ? default : bounds;
        if (boundsBefore.Min != bounds.Min || boundsBefore.Max != bounds.Max)
        {
            scene.NoteNewBounds(entity.Id, id);
        }

        return id;
    }

    /// <summary>Removes one emitter's parts that come after <paramref name="previous"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Truncate(int entity, PartId previous, long emitter)
    {
        for (var id = After(entity, previous); IsFrom(id, emitter); id = After(entity, previous))
        {
            Invalidate(entity, _parts[id].Kind);
            Remove(entity, previous);
        }
    }

    /// <summary>Removes what an earlier entity with this id has left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ForgetIfDead(int entity)
    {
        var first = FirstOf(entity);
        if (first.Exists && _parts[first].Generation != scene.Hierarchy.World.Records[entity].Generation)
        {
            while (FirstOf(entity).Exists)
            {
                Remove(entity, default);
            }
        }
    }

    /// <summary>Has every part of a kind resolved again.</summary>
    public void InvalidateAll(PartKind kind)
    {
        for (var id = kind.First; id.Exists; id = _ofKind[id].Next)
        {
            scene.Resolver.InvalidateEntity(_parts[id].Entity);
        }
    }

    /// <summary>
    /// Forgets the kinds that have had no parts since the last call, and so lets go of their resources.
    /// </summary>
    public void Sweep()
    {
        _lastKind = null;
        foreach (var (_, kind) in _kinds)
        {
            if (kind.IsIdle)
            {
                _kinds.Remove(kind.Key);
                scene.Uniforms.Release(kind.MaterialRows, kind);
                scene.Uniforms.Release(kind.UniformRows, kind);
            }

            kind.IsIdle = kind.Count == 0;
        }
    }

    private static bool IsOneQuad(PartKind kind, int rows) => rows == 2 && kind.Has(PartTraits.IsQuad);

    private bool IsFrom(PartId id, long emitter) => id.Exists && _parts[id].Kind.Key.Emitter == emitter;

    private PartKind KindFor(in PartKey key)
    {
        if (_lastKind?.Key.Matches(key) == true || _kinds.TryGetValue(key, out _lastKind))
        {
            return _lastKind;
        }

        var kind = new PartKind(key);
        kind.MaterialRows = scene.Uniforms.Retain(key.Material?.Uniforms, kind);
        kind.UniformRows = scene.Uniforms.Retain(key.Uniforms, kind);
        _kinds[key] = kind;
        return kind;
    }

    /// <summary>Gives the part after another a new kind, or inserts one there if that is another emitter's.</summary>
    private PartId Replace(Entity entity, PartId previous, PartKind kind)
    {
        var id = After(entity.Id, previous);
        if (IsFrom(id, kind.Key.Emitter))
        {
            Invalidate(entity.Id, _parts[id].Kind);
            LeaveKind(id);

            // The same numbers may mean other bounds under another kind.
            scene.NoteNewBounds(entity.Id, id);
        }
        else
        {
            id = Insert(entity, previous);
        }

        JoinKind(id, kind);
        Invalidate(entity.Id, kind);
        return id;
    }

    private PartId Insert(Entity entity, PartId previous)
    {
        var id = _firstFree.Exists ? _firstFree : new(_idLimit++);
        Arrays.Grow(ref _parts, _idLimit);
        Debug.Assert(_parts[id].Kind is null, "An id is reused only after its part was removed.");
        _firstFree = _parts[id].Next;
        _parts[id] = new() { Entity = entity.Id, Generation = entity.Generation, Next = After(entity.Id, previous) };
        SetAfter(entity.Id, previous, id);

        // The entity's items may still have this id from a part that was just removed.
        scene.NoteNewBounds(entity.Id, id);
        return id;
    }

    private void Remove(int entity, PartId previous)
    {
        var id = After(entity, previous);
        SetAfter(entity, previous, _parts[id].Next);
        LeaveKind(id);
        ResizeValues(ref _parts[id], 0);
        _parts[id] = new() { Next = _firstFree };
        _firstFree = id;
    }

    private void SetAfter(int entity, PartId previous, PartId id)
    {
        if (previous.Exists)
        {
            _parts[previous].Next = id;
        }
        else
        {
            _firstOfEntity[entity] = id;
        }
    }

    private void JoinKind(PartId id, PartKind kind)
    {
        _parts[id].Kind = kind;
        kind.Count++;
        kind.IsIdle = false;
        if (kind.ListsParts)
        {
            _ofKind[id] = new(Previous: default, Next: kind.First);
            _ofKind[kind.First] = _ofKind[kind.First] with { Previous = id };
            kind.First = id;
        }
    }

    private void LeaveKind(PartId id)
    {
        var kind = _parts[id].Kind;
        kind.Count--;
        if (!kind.ListsParts)
        {
            return;
        }

        var (previous, next) = _ofKind[id];
        _ofKind[next] = _ofKind[next] with { Previous = previous };
        _ofKind[previous] = _ofKind[previous] with { Next = next };
        kind.First = previous.Exists ? kind.First : next;
    }

    private void ResizeValues(ref Part part, int rows)
    {
        if (part.Row.Exists && (rows == 0 || !ValueTable.Allocator.Fits(part.Rows, rows)))
        {
            _allocator.Free(part.Row, part.Rows);
            part.Row = default;
        }

        if (!part.Row.Exists && rows > 0)
        {
            part.Row = _allocator.Allocate(rows);
        }

        part.Rows = rows;
    }

    private void Invalidate(int entity, PartKind kind)
    {
        // Quads below it may be sorted with it, or turn with it.
        if ((kind.Key.Traits & Owner) == Owner || kind.IsBillboard)
        {
            scene.Resolver.InvalidateSubtree(entity);
        }
        else
        {
            scene.Resolver.InvalidateEntity(entity);
        }
    }

    private void FollowSortLayer(PartId id)
    {
        ref var part = ref _parts[id];
        var isAlone = FirstOf(part.Entity) == id && !part.Next.Exists && !Tree.Is(part.Entity, NodeTraits.Branch);
        if (isAlone)
        {
            scene.NoteNewSortLayer(part.Entity, id, part.SortLayer);
        }
        else
        {
            // Other drawables may take their layer from this one.
            Invalidate(part.Entity, part.Kind);
        }
    }

    private readonly record struct Neighbors(PartId Previous, PartId Next);
}
