using Engine.Core.Data;
using Engine.Core.Hierarchy;
using Engine.Core.Maths;
using Engine.Graphics.Rendering.Retained;

namespace Engine.Graphics.Rendering.Visibility;

/// <summary>
/// Knows where in the world each of a scene's items is, for cameras, shadows and picking. An item that stands still
/// is settled in a tree. One that moves is only listed, until it has been still for some frames.
/// </summary>
internal sealed class SpatialIndex(ItemStore items, ItemExtents extents, WorldTransforms transforms)
{
    // An item settles once a whole period has passed in which it did not move.
    private const int FramesPerPeriod = 8;
    private const int LeastSettledPerFrame = 2048;

    // Settling pays only if something looks through the moving items, and a still camera does not. So they are left
    // until something does, or until one look would take about a millisecond.
    private const int MostLeftUnsettled = 1 << 17;

    // More new items than this, and than an eighth of those there are, are a level that is loading.
    private const int SmallestLoad = 4096;

    private readonly BoxTree _settled = new();
    private readonly MovingItems _moving = new(transforms);
    private readonly BitSet _unbounded = new();
    private readonly BitSet _nodesWithSettledItems = new();
    private readonly BitSet _nodesMovedThisPeriod = new();
    private readonly Buffer<ItemId> _readyToSettle = new();
    private int _frames;
    private bool _wasSearchedThisPeriod;

    /// <summary>Whether it needs to hear which nodes move.</summary>
    public bool HasBoundedItems => _settled.Count + _moving.All.Length > 0;

    /// <summary>The items that could be anywhere, and so are never culled.</summary>
    public BitSet Unbounded => _unbounded;

    /// <summary>The items of entities that have a pose.</summary>
    public BitSet Posed { get; } = new();

    /// <summary>Takes the items of nodes that have moved out of the tree.</summary>
    public void FollowMoves(BitSet movedNodes)
    {
        foreach (var node in movedNodes.Intersect(_nodesWithSettledItems))
        {
            _nodesWithSettledItems.Remove(node);
            foreach (var item in items.At(new(node)))
            {
                if (_settled.Contains(item))
                {
                    File(item, settlesAtOnce: false);
                }
            }
        }

        _nodesMovedThisPeriod.UnionWith(movedNodes);
    }

    /// <summary>Takes in items that came, went or got other bounds.</summary>
    public void FollowEdits(BitSet edited)
    {
        Anticipate(edited);
        var isLoading = edited.CountMembers() > Math.Max(SmallestLoad, (_settled.Count + _moving.All.Length) / 8);
        foreach (var item in edited)
        {
            // A crowd whose poses change has new bounds in every frame, and is no level that is loading.
            File(new(item), settlesAtOnce: isLoading && !_moving.Contains(new(item)) && !Posed.Contains(item));
        }
    }

    /// <summary>Call once a frame. Moves a bounded number of items that have come to rest into the tree.</summary>
    public void Settle()
    {
        if (++_frames % FramesPerPeriod == 0)
        {
            StartPeriod();
        }

        var count = Math.Min(_readyToSettle.Count, Math.Max(LeastSettledPerFrame, _moving.All.Length / 32));
        foreach (var item in _readyToSettle.Span[^count..])
        {
            if (_moving.Contains(item) && !_nodesMovedThisPeriod.Contains(items[item].Node))
            {
                File(item, settlesAtOnce: true);
            }
        }

        _readyToSettle.Resize(_readyToSettle.Count - count);
    }

    /// <summary>Adds all that a view may see to a set. Some items that it cannot see may be among them.</summary>
    public void FindSeen(in Frustum frustum, Vector3 eye, BitSet found)
    {
        _wasSearchedThisPeriod = true;
        found.Grow(items.IdLimit);
        found.UnionWith(_unbounded);
        _settled.FindSeen(frustum, items.HasDistanceLimits ? eye : null, found);
        _moving.FindSeen(frustum, found);
    }

    /// <summary>The same test, for one item.</summary>
    public bool IsSeen(ItemId item, in Frustum frustum)
    {
        if (_unbounded.Contains(item))
        {
            return true;
        }

        if (_moving.Contains(item))
        {
            ref readonly var moving = ref _moving[item];
            return moving.Box.IsSeen(transforms.Matrices[moving.Node], frustum);
        }

        return _settled.Contains(item) && LocalBoxOf(item).IsSeen(transforms.Matrices[items[item].Node], frustum);
    }

    /// <summary>Whether an item that some view sees is in a further volume too.</summary>
    public bool IsIn(ItemId item, CasterVolume volume) =>
        _unbounded.Contains(item) || volume.Touches(LocalBoxOf(item).InWorld(transforms.Matrices[items[item].Node]));

    /// <summary>Lists the bounded items whose boxes a region touches.</summary>
    public void Find<TRegion>(in TRegion region, Buffer<int> found)
        where TRegion : struct, IRegion
    {
        _wasSearchedThisPeriod = true;
        _settled.Find(region, found);
        foreach (ref readonly var moving in _moving.All)
        {
            if (region.Touches(moving.Box.InWorld(transforms.Matrices[moving.Node])))
            {
                found.Add(moving.Item);
            }
        }
    }

    // Scattered edits spend their time waiting for memory. Asking for it all first lets the waits overlap.
    private void Anticipate(BitSet edited)
    {
        const int MostAnticipated = 2048;
        var count = 0;
        foreach (var item in edited)
        {
            if (++count > MostAnticipated)
            {
                return;
            }

            _moving.Anticipate(new(item));
            _settled.Anticipate(item);
        }
    }

    private LocalBox LocalBoxOf(ItemId item) => new(extents.BoundsOf(item) ?? default, extents.FacesCamera(item));

    private void StartPeriod()
    {
        _readyToSettle.ClearAndTrim();
        var isWorthSettling = _wasSearchedThisPeriod || _moving.All.Length > MostLeftUnsettled;
        _wasSearchedThisPeriod = false;
        foreach (ref readonly var moving in isWorthSettling ? _moving.All : [])
        {
            if (!_nodesMovedThisPeriod.Contains(moving.Node))
            {
                _readyToSettle.Add(moving.Item);
            }
        }

        _nodesMovedThisPeriod.Clear();
    }

    /// <summary>Puts an item where it now belongs, which is nowhere if it is gone or its bounds are empty.</summary>
    private void File(ItemId item, bool settlesAtOnce)
    {
        _unbounded.Remove(item);
        _settled.Remove(item);
        Posed.Remove(item);
        if (items.Exists(item) && extents.IsPosed(item))
        {
            Posed.Add(item);
        }

        var bounds = items.Exists(item) ? extents.BoundsOf(item) : Bounds.Empty;
        if (bounds is not { IsEmpty: false } local)
        {
            _moving.Remove(item);
            if (bounds is null)
            {
                _unbounded.Add(item);
            }

            return;
        }

        var moving = new MovingItem(item, items[item].Node, new(local, extents.FacesCamera(item)));
        if (settlesAtOnce && TrySettle(moving))
        {
            _moving.Remove(item);
            return;
        }

        _nodesMovedThisPeriod.Add(moving.Node);
        if (_moving.Contains(item))
        {
            _moving.Replace(moving);
        }
        else
        {
            _moving.Add(moving);
        }
    }

    /// <summary>False if its place is not a number, or too far out for sums of sizes.</summary>
    private bool TrySettle(in MovingItem moving)
    {
        var box = moving.Box.InWorld(transforms.Matrices[moving.Node]);
        if (!float.IsFinite(box.Min.LengthSquared() + box.Max.LengthSquared()))
        {
            return false;
        }

        var reach = float.PositiveInfinity;
        if (items.DistanceLimitOf(moving.Item) is { IsSet: true } limit)
        {
            var offset = Vector3.Distance(box.Center, transforms.Matrices[limit.Origin].Translation);
            reach = (limit.Max + offset) * 1.001f;
        }

        _settled.Reserve(items.IdLimit);
        _settled.Add(moving.Item, box, reach);
        _nodesWithSettledItems.Add(moving.Node);
        return true;
    }
}
