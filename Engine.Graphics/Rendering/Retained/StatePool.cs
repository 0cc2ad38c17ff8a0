using Engine.Core.Data;
using Engine.Core.Hierarchy;

namespace Engine.Graphics.Rendering.Retained;

/// <summary>Keeps one object for equal states in a scene, and pins those of large subtrees that get edited.</summary>
internal sealed class StatePool(NodeTree tree)
{
    // A pin costs a draw call for each batch below it, which a smaller subtree does not repay.
    private const int LeastPinnedNodes = 128;

    private readonly Dictionary<StateTable, RenderState> _states = [];

    // By entity. A null pin is made when the entity is next entered.
    private readonly Dictionary<int, PinnedState?> _pins = [];
    private readonly IdSet _tablesSeen = new();

    // Those that were asked for since the last sweep.
    private readonly HashSet<RenderState> _wanted = new(capacity: 16);

    // A few materials mostly take turns, as a bar and a name do over each unit.
    private readonly (RenderState? Inherited, Material? Material, RenderState Result)[] _recent =
        new (RenderState?, Material?, RenderState)[4];
    private int _oldestRecent;

    /// <summary>Rises when states have changed in place, so that their pipelines must be looked up again.</summary>
    public long Version { get; private set; }

    public int Count => _states.Count + _pins.Values.Sum(pin => pin?.Count ?? 0);

    public RenderState Apply(RenderState inherited, Material material)
    {
        if (!material.HasState)
        {
            return inherited;
        }

        foreach (ref var recent in _recent.AsSpan())
        {
            if (recent.Material == material && recent.Inherited == inherited)
            {
                return recent.Result;
            }
        }

        var result = Apply(inherited, material.State);
        _recent[_oldestRecent] = (inherited, material, result);
        _oldestRecent = (_oldestRecent + 1) % _recent.Length;
        return result;
    }

    public RenderState Apply(RenderState inherited, in StateTable own)
    {
        if (inherited.Pin is { } pin)
        {
            return Want(pin.StateFor(own.Over(inherited.BelowPin)));
        }

        var table = own.Over(inherited.Table);
        if (!_states.TryGetValue(table, out var state))
        {
            state = table == default ? RenderState.Default : new(table);
            _states[table] = state;
        }

        return Want(state);
    }

    /// <summary>The state for the subtree of a node that has a table.</summary>
    public RenderState Enter(NodeId node, RenderState inherited, in StateTable own)
    {
        if (!_pins.TryGetValue(node, out var pin))
        {
            return Apply(inherited, own);
        }

        // Pins do not nest.
        if (inherited.Pin is not null)
        {
            if (pin is not null)
            {
                _pins.Remove(node);
            }

            return Apply(inherited, own);
        }

        // By value, since an equal state may have taken the place of one that was forgotten.
        if (pin is null || (pin.Inherited != inherited && !pin.Inherited.Table.Equals(inherited.Table)))
        {
            pin = new(inherited, own);
            _pins[node] = pin;
        }

        return Want(pin.StateFor(default));
    }

    /// <summary>
    /// Takes in a table that was written, and returns whether all below it is up to date without a visit.
    /// </summary>
    public bool TryChangeInPlace(int entity, in StateTable own)
    {
        var isShared = tree.NextCopy(entity) != 0;
        if (_pins.GetValueOrDefault(entity) is { } pin && !isShared && pin.TryChange(own))
        {
            Version++;
            return true;
        }

        // A table is pinned from its first edit on, and one on a root from the start.
        var isEdit = !_tablesSeen.Add(entity);
        var isRoot = tree.Links[entity].Parent == 0;
        _pins.Remove(entity);
        if ((isEdit || isRoot) && HasLargeSubtree(entity))
        {
            _pins[entity] = null;
        }

        return false;
    }

    public void Forget(int entity) => _pins.Remove(entity);

    /// <summary>
    /// Forgets the states that no batch has and nothing has asked for lately, as an animated one leaves.
    /// </summary>
    public void Sweep(BatchStore batches)
    {
        foreach (var batch in batches.All)
        {
            Want(batch.State.Render);
        }

        RemoveUnwanted(_states, _wanted);
        foreach (var (_, pin) in _pins)
        {
            pin?.KeepOnly(_wanted);
        }

        _wanted.Clear();
        _recent.AsSpan().Clear();
    }

    public static void RemoveUnwanted(Dictionary<StateTable, RenderState> states, HashSet<RenderState> wanted)
    {
        foreach (var (table, state) in states)
        {
            if (!wanted.Contains(state))
            {
                states.Remove(table);
            }
        }
    }

    private RenderState Want(RenderState state)
    {
        _wanted.Add(state);
        return state;
    }

    private bool HasLargeSubtree(int top)
    {
        var size = 0;
        for (var node = top; node != 0 && size < LeastPinnedNodes; node = tree.Following(node, top))
        {
            size++;
        }

        return size == LeastPinnedNodes;
    }
}
