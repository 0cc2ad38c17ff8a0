using Engine.Core.Data;
using Engine.Core.Hierarchy;

namespace Engine.Graphics.Rendering.Scenes;

/// <summary>Interns one scene's states, so that equal ones are the same object, and pins those of large subtrees that get edited.</summary>
internal sealed class StatePool(NodeTree tree)
{
    // An animated state makes a new one each frame. Forgetting them all costs only some extra batches.
    private const int Capacity = 16384;

    // A pin costs a draw call for each batch below it, which a smaller subtree does not repay.
    private const int LeastPinnedNodes = 128;

    private readonly Dictionary<StateTable, RenderState> _states = [];
    private readonly Dictionary<int, PinnedState?> _pins = [];
    private readonly IdSet _seen = new();
    private (RenderState? Inherited, Material? Material, RenderState Result) _lastMaterial;

    public RenderState Apply(RenderState inherited, Material material)
    {
        if (material.HasState && (_lastMaterial.Inherited != inherited || _lastMaterial.Material != material))
        {
            _lastMaterial = (inherited, material, Apply(inherited, material.State));
        }

        return material.HasState ? _lastMaterial.Result : inherited;
    }

    public RenderState Apply(RenderState inherited, in StateTable own)
    {
        if (inherited.Pin is { } pin)
        {
            return pin.StateFor(own.Over(inherited.BelowPin));
        }

        var key = own.Over(inherited.Table);
        if (!_states.TryGetValue(key, out var state))
        {
            if (_states.Count == Capacity)
            {
                _states.Clear();
            }

            _states[key] = state = key == default ? RenderState.Default : new(key);
        }

        return state;
    }

    /// <summary>The state for the subtree of a node that has a table.</summary>
    public RenderState Enter(int node, RenderState inherited, in StateTable own)
    {
        if (!_pins.TryGetValue(node, out var pin) || inherited.Pin is not null)
        {
            _pins.Remove(pin is null ? 0 : node);
            return Apply(inherited, own);
        }

        return (pin?.Inherited == inherited ? pin : _pins[node] = new(inherited, own)).StateFor(default);
    }

    /// <summary>Takes in a table that was written, and returns whether all below it is up to date without a visit.</summary>
    public bool TryChange(int entity, in StateTable own)
    {
        if (_pins.GetValueOrDefault(entity) is { Count: < Capacity } pin && tree.NextCopy(entity) == 0 && pin.TryChange(own))
        {
            return true;
        }

        // A table is pinned from its first edit on, and one on a root from the start.
        var size = 0;
        for (var node = !_seen.Add(entity) || tree.Links[entity].Parent == 0 ? entity : 0; node != 0 && size < LeastPinnedNodes; node = tree.Following(node, entity))
        {
            size++;
        }

        _pins.Remove(entity);
        if (size == LeastPinnedNodes)
        {
            _pins[entity] = null;
        }

        return false;
    }

    public void Forget(int entity) => _pins.Remove(entity);
}
