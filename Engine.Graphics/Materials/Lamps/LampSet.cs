using Engine.Core.Data;
using Engine.Core.Ecs;
using Engine.Core.Hierarchy;

namespace Engine.Graphics.Materials.Lamps;

/// <summary>A world's lamps. A frame costs those that changed, and a view those that it sees.</summary>
internal sealed class LampSet(World world, HierarchySystem hierarchy) : IDisposable
{
    // Up to this many are all checked when anything has moved. With more, the moved nodes are looked through.
    private const int FewOwners = 256;

    private readonly ChangeFeed<PointLight> _pointChanges = new(world);
    private readonly ChangeFeed<SpotLight> _spotChanges = new(world);
    private readonly Dictionary<int, LampOwner> _points = [];
    private readonly Dictionary<int, LampOwner> _spots = [];
    private readonly List<LampOwner> _stale = [];
    private readonly Lock _marking = new();
    private readonly List<Lamp?> _lamps = [];
    private readonly Stack<int> _freeIds = [];
    private bool[] _hasOwner = [];
    private long _movesSeen;

    /// <summary>Rises whenever a lamp comes, goes or changes. Enabling and disabling do not count.</summary>
    public long Version { get; private set; }

    /// <summary>
    /// Whether any lamp has ever asked for shadows. It stays set, so that a torch can flash without a compile.
    /// </summary>
    public bool HasHadShadows { get; private set; }

    public LampIndex Index { get; } = new();

    public void Update()
    {
        Follow(_pointChanges, _points);
        Follow(_spotChanges, _spots);
        FollowMoves();
        lock (_marking)
        {
            foreach (var owner in _stale)
            {
                owner.IsStale = false;
                Refresh(owner);
            }

            _stale.Clear();
        }
    }

    public void MarkStale(LampOwner owner)
    {
        lock (_marking)
        {
            if (!owner.IsStale)
            {
                owner.IsStale = true;
                _stale.Add(owner);
            }
        }
    }

    /// <summary>Whether any lamp is active, even one that has faded out.</summary>
    public bool HasActive()
    {
        foreach (var lamp in _lamps)
        {
            if (lamp is not null && IsActive(lamp))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether its place still exists, and nothing above it is disabled.</summary>
    public bool IsActive(Lamp lamp)
    {
        var tree = hierarchy.Tree;
        return tree.Is(lamp.Node, NodeTraits.Exists) && tree.EntityOf(lamp.Node) == lamp.Owner.Entity &&
            tree.IsActive(lamp.Node);
    }

    public void Dispose()
    {
        foreach (var owner in _points.Values.Concat(_spots.Values))
        {
            owner.Remove();
        }

        _points.Clear();
        _spots.Clear();
    }

    private void Follow<TLight>(ChangeFeed<TLight> changes, Dictionary<int, LampOwner> owners)
        where TLight : Light
    {
        changes.Collect();
        foreach (var entity in changes.Ids)
        {
            var light = changes.FindOrDefault(entity);
            var owner = owners.GetValueOrDefault(entity);
            if (owner is not null && owner.Light != light)
            {
                owners.Remove(entity);
                owner.Remove();
                MarkStale(owner);
            }

            if (light is not null && owner?.Light != light)
            {
                owner = new(this, entity, light);
                owners[entity] = owner;
                MarkStale(owner);
            }

            Arrays.Grow(ref _hasOwner, entity + 1);
            _hasOwner[entity] = _points.ContainsKey(entity) || _spots.ContainsKey(entity);
        }

        changes.Clear();
    }

    private void FollowMoves()
    {
        var stamps = hierarchy.Transforms.Stamps;
        if (_points.Count + _spots.Count == 0 || stamps.Latest <= _movesSeen)
        {
            return;
        }

        if (_points.Count + _spots.Count <= FewOwners)
        {
            RefreshAll(_points);
            RefreshAll(_spots);
        }
        else
        {
            foreach (var (start, end) in stamps.ChangedSince(_movesSeen, hierarchy.Transforms.Matrices.Length))
            {
                RefreshNodes(start, end);
            }
        }

        _movesSeen = stamps.Checkpoint();
    }

    private void RefreshAll(Dictionary<int, LampOwner> owners)
    {
        foreach (var owner in owners.Values)
        {
            Refresh(owner);
        }
    }

    private void RefreshNodes(int start, int end)
    {
        for (var node = start; node < end; node++)
        {
            var entity = hierarchy.Tree.EntityOf(node);
            if (entity >= _hasOwner.Length || !_hasOwner[entity])
            {
                continue;
            }

            if (_points.TryGetValue(entity, out var point))
            {
                MarkStale(point);
            }

            if (_spots.TryGetValue(entity, out var spot))
            {
                MarkStale(spot);
            }
        }
    }

    /// <summary>Gives the owner one lamp for each of its entity's places.</summary>
    private void Refresh(LampOwner owner)
    {
        var settings = ((ILamp)owner.Light).Settings;
        var matrices = hierarchy.Transforms.Matrices;
        var count = 0;
        for (var node = owner.IsRemoved ? 0 : owner.Entity; node != 0; node = hierarchy.Tree.NextCopy(node))
        {
            if (count == owner.Lamps.Count)
            {
                owner.Lamps.Add(NewLamp(owner));
            }

            var lamp = owner.Lamps[count++];
            if (lamp.Place(node, matrices[node], settings))
            {
                Index.Update(lamp);
                HasHadShadows |= settings.ShadowMapSize > 0;
                Version++;
            }
        }

        while (owner.Lamps.Count > count)
        {
            Free(owner.Lamps[^1]);
            owner.Lamps.RemoveAt(owner.Lamps.Count - 1);
        }
    }

    private Lamp NewLamp(LampOwner owner)
    {
        if (!_freeIds.TryPop(out var id))
        {
            id = _lamps.Count;
            _lamps.Add(null);
        }

        var lamp = new Lamp(id, owner);
        _lamps[id] = lamp;
        return lamp;
    }

    private void Free(Lamp lamp)
    {
        Index.Remove(lamp);
        _lamps[lamp.Id] = null;
        _freeIds.Push(lamp.Id);
        Version++;
    }
}
