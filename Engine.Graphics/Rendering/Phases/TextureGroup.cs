using Engine.Graphics.Rendering.Retained;
using Engine.Graphics.Resources;

namespace Engine.Graphics.Rendering.Phases;

/// <summary>
/// The textures that one draw binds. Its instances may have different ones for the samplers that can be switched:
/// each such choice is a set, and an instance says which set is its own.
/// </summary>
internal sealed class TextureGroup(int number)
{
    /// <summary>What every device can bind to a fragment stage.</summary>
    public const int MaxSlots = 16;

    private readonly Texture?[] _slots = new Texture?[MaxSlots];
    private readonly int[] _usersOfSet = new int[MaxSlots];

    // A bit for each slot of set 0 that is switched.
    private uint _switchedSlots;
    private int _programSlots;
    private int _switchedCount;
    private int _capacity;
    private bool _isAlwaysFull;

    /// <summary>A shader is compiled for one of these numbers of sets, so that a program has few variants.</summary>
    public static int[] CompiledSizes { get; } = [1, 4, 8, MaxSlots];

    /// <summary>For draws that bind nothing.</summary>
    public static TextureGroup None { get; } = new(-1);

    /// <summary>Its place in its pool.</summary>
    public int Number => number;

    public int SetCount { get; private set; }

    public int Features { get; private set; }

    /// <summary>The sets that its shader must have.</summary>
    public int CompiledSets
    {
        get
        {
            var needed = _isAlwaysFull ? _capacity : SetCount;
            var size = 0;
            while (CompiledSizes[size] < needed)
            {
                size++;
            }

            return Math.Max(1, Math.Min(CompiledSizes[size], _capacity));
        }
    }

    /// <summary>The most sets that a draw with this state has room for.</summary>
    public static int MostSetsFor(DrawState state)
    {
        var switched = BitOperations.PopCount(state.SwitchedTextures);
        return switched == 0 ? 1 : 1 + ((MaxSlots - state.Use!.Interface.TextureCount) / switched);
    }

    /// <summary>Starts again with one set, which has no users yet.</summary>
    /// <param name="batch">Gives the program, and the textures of set 0.</param>
    /// <param name="mostSets">A further limit on its sets.</param>
    /// <param name="isAlwaysFull">Whether its shader has room for them all from the start.</param>
    public void Start(Batch batch, int mostSets, bool isAlwaysFull)
    {
        Clear();
        batch.Textures.Slots.CopyTo(_slots);
        _programSlots = batch.Textures.Slots.Length;
        _capacity = Math.Min(mostSets, MostSetsFor(batch.State));
        _isAlwaysFull = isAlwaysFull;
        SetCount = 1;
        Features = batch.Textures.Features;
        for (var uniforms = batch.State.SwitchedTextures; uniforms != 0; uniforms &= uniforms - 1)
        {
            var uniform = batch.State.Use!.Interface.Uniforms[BitOperations.TrailingZeroCount(uniforms)];
            _switchedSlots |= 1u << uniform.TextureSlot;
            _switchedCount++;
        }
    }

    public void Clear()
    {
        _slots.AsSpan().Clear();
        _usersOfSet.AsSpan().Clear();
        _switchedSlots = 0;
        _switchedCount = 0;
    }

    /// <summary>
    /// Takes in the textures of another batch with the same state. False, with nothing changed, if they do not fit.
    /// </summary>
    public bool TryAdd(TextureSet textures, out int set)
    {
        var wanted = textures.Slots;
        set = 0;
        if (!Agrees(wanted, ~_switchedSlots, 0))
        {
            return false;
        }

        while (set < SetCount && !Agrees(wanted, _switchedSlots, set))
        {
            set++;
        }

        if (set == _capacity)
        {
            return false;
        }

        for (var slot = 0; slot < wanted.Length; slot++)
        {
            var place = PlaceOf(slot, set);
            if (wanted[slot] != TextureSet.Unused || (set == SetCount && IsSwitched(slot)))
            {
                _slots[place] = wanted[slot];
            }
        }

        SetCount = Math.Max(SetCount, set + 1);
        Features |= textures.Features;
        return true;
    }

    /// <summary>A set that no instance uses is not bound, since its textures may have been disposed.</summary>
    public void CountUsers(int set, int change)
    {
        if (this != None)
        {
            _usersOfSet[set] += change;
        }
    }

    public bool IsSwitched(int slot) => (_switchedSlots & (1u << slot)) != 0;

    /// <summary>Where a shader has the sampler for one of its program's slots in a set.</summary>
    public int PlaceOf(int slot, int set)
    {
        if (set == 0 || !IsSwitched(slot))
        {
            return slot;
        }

        var rank = BitOperations.PopCount(_switchedSlots & ((1u << slot) - 1));
        return _programSlots + ((set - 1) * _switchedCount) + rank;
    }

    /// <summary>Null where the view supplies it.</summary>
    public Texture? TextureAt(int slot, int set)
    {
        var isUnused = IsSwitched(slot) && _usersOfSet[set] == 0;
        return isUnused ? TextureSet.Unused : _slots[PlaceOf(slot, set)];
    }

    /// <summary>Whether, in some of the program's slots, a set has the wanted textures or room for them.</summary>
    private bool Agrees(ReadOnlySpan<Texture?> wanted, uint slots, int set)
    {
        for (var slot = 0; slot < wanted.Length; slot++)
        {
            if ((slots & (1u << slot)) == 0 || wanted[slot] == TextureSet.Unused)
            {
                continue;
            }

            var held = _slots[PlaceOf(slot, set)];
            if (held != wanted[slot] && held != TextureSet.Unused)
            {
                return false;
            }
        }

        return true;
    }
}

/// <summary>Hands out texture groups in order, and takes the latest back.</summary>
internal sealed class TextureGroupPool
{
    private readonly List<TextureGroup> _groups = [];
    private int _used;

    public TextureGroup Take(Batch batch, int mostSets, bool isAlwaysFull = false)
    {
        // Several at a time, so that a number of draws that wavers seldom meets a new peak.
        for (var missing = _used < _groups.Count ? 0 : 2 + (_used / 4); missing > 0; missing--)
        {
            _groups.Add(new(_groups.Count));
        }

        var group = _groups[_used++];
        group.Start(batch, mostSets, isAlwaysFull);
        return group;
    }

    /// <summary>Takes back all but the first <paramref name="count"/>.</summary>
    public void Keep(int count)
    {
        while (_used > count)
        {
            _groups[--_used].Clear();
        }
    }
}
