namespace Engine.Graphics.Rendering.Retained;

/// <summary>
/// The states of a large subtree whose top has a state table. They are kept apart from equal states elsewhere, so that
/// an edit to that table changes them in place and visits no entity.
/// </summary>
internal sealed class PinnedState(RenderState inherited, in StateTable own)
{
    // By all that tables below the top set.
    private readonly Dictionary<StateTable, RenderState> _states = [];
    private StateTable _table = own.Over(inherited.Table);

    public RenderState Inherited => inherited;

    public int Count => _states.Count;

    public RenderState StateFor(in StateTable below)
    {
        if (!_states.TryGetValue(below, out var state))
        {
            state = new(below.Over(_table), this, below);
            _states[below] = state;
        }

        return state;
    }

    public void KeepOnly(HashSet<RenderState> wanted) => StatePool.RemoveUnwanted(_states, wanted);

    /// <summary>False, with nothing changed, if some draws would have to be regrouped.</summary>
    public bool TryChange(in StateTable own)
    {
        var table = own.Over(inherited.Table);
        foreach (var (below, state) in _states)
        {
            if (!state.CanBecome(below.Over(table)))
            {
                return false;
            }
        }

        _table = table;
        foreach (var (below, state) in _states)
        {
            state.Become(below.Over(table));
        }

        return true;
    }
}
