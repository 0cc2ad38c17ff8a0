using Engine.Graphics.Rendering.Extract;

namespace Engine.Graphics.Rendering.Retained;

/// <summary>What the flat pictures on a node and above it mean for the order and the place of those below.</summary>
internal struct QuadAncestry
{
    /// <summary>The nearest node with a <see cref="SortByY"/>.</summary>
    public NodeId SortedByY;

    // The nearest quads that have a sort layer, such as the panel that a label is on.
    private PartId _owner;
    private NodeId _ownerNode;

    // The highest node with layered quads.
    private NodeId _sheet;

    /// <summary>The highest node with a billboard, which those below it turn with.</summary>
    public NodeId Billboard { get; private set; }

    public void Enter(PartStore parts, NodeId node, int entity)
    {
        if (Billboard == 0 && parts.HasBillboard(entity))
        {
            Billboard = node;
        }

        var owner = parts.FindOwner(entity);
        if (!owner.Exists)
        {
            return;
        }

        _owner = owner;
        _ownerNode = node;
        if (_sheet == 0 && parts[owner].Kind.Key.Material!.Order == DrawOrder.Layered)
        {
            _sheet = node;
        }
    }

    public readonly FlatAnchors AnchorsFor(NodeId node, DrawOrder order) =>
        order == DrawOrder.Layered ? new(SortedByY, _sheet == node ? default : _sheet) : default;

    /// <summary>
    /// Returns the node whose place a drawable is sorted by, or none for its own. Quads with no sort layer take the
    /// order and layer of their owner.
    /// </summary>
    public readonly NodeId Sort(PartStore parts, PartKind kind, ref DrawOrder order, ref int sortLayer)
    {
        if (!StaysWithOwner(parts, kind, order))
        {
            return kind.IsBillboard ? Billboard : default;
        }

        ref readonly var owner = ref parts[_owner];
        order = owner.Kind.Key.Material!.Order;
        sortLayer = owner.SortLayer;
        return owner.Kind.IsBillboard ? Billboard : _ownerNode;
    }

    private readonly bool StaysWithOwner(PartStore parts, PartKind kind, DrawOrder order)
    {
        if (!_owner.Exists || !kind.Has(PartTraits.IsQuad) || kind.Has(PartTraits.HasSortLayer))
        {
            return false;
        }

        var ownerOrder = parts[_owner].Kind.Key.Material!.Order;
        return (order == DrawOrder.Overlay) == (ownerOrder == DrawOrder.Overlay);
    }
}
