using Engine.Core.Data;

namespace Engine.Core.Ecs;

/// <summary>The tick at which each living entity last lost one type of component; 0 if it never did.</summary>
internal sealed class RemovalTicks
{
    private int[] _byId = [];
    private int _latest;

    public int Latest => _latest;

    public int TickOf(int id) => id < _byId.Length ? _byId[id] : 0;

    public void Mark(int id, int tick)
    {
        Arrays.Grow(ref _byId, id + 1);
        _byId[id] = tick;
        _latest = tick;
    }

    /// <summary>The entity was destroyed. The next with its id has lost nothing.</summary>
    public void Forget(int id)
    {
        if (id < _byId.Length)
        {
            _byId[id] = 0;
        }
    }

    public void Shift(int amount)
    {
        TickTable.Shift(_byId, amount);
        TickTable.Shift(new Span<int>(ref _latest), amount);
    }
}
