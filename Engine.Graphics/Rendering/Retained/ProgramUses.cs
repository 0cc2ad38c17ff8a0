using Engine.Graphics.Shaders;

namespace Engine.Graphics.Rendering.Retained;

/// <summary>The programs that one scene draws with.</summary>
internal sealed class ProgramUses(ValueTable table)
{
    private readonly ValueTable.Allocator _defaults = new(table);
    private readonly Dictionary<ShaderProgram, ProgramUse> _uses = [];
    private ShaderProgram? _lastAsked;
    private ProgramUse? _lastUse;
    private int _features;
    private int _count;

    public ProgramUse For(ShaderProgram program)
    {
        if (_lastAsked == program)
        {
            return _lastUse!;
        }

        var specialized = program.Specialize?.Invoke(_features) ?? program;
        if (!_uses.TryGetValue(specialized, out var use))
        {
            use = new(specialized, _count++, table, _defaults);
            _uses[specialized] = use;
        }

        _lastAsked = program;
        _lastUse = use;
        return use;
    }

    /// <summary>Sets what <see cref="ShaderProgram.Specialize"/> is given, and returns whether that is new.</summary>
    public bool SetFeatures(int features)
    {
        if (features == _features)
        {
            return false;
        }

        _features = features;
        _lastAsked = null;
        return true;
    }

    /// <summary>Forgets programs that were edited while they ran, and returns whether there were any.</summary>
    public bool ForgetEdited()
    {
        var wasAnyEdited = false;
        foreach (var (program, use) in _uses)
        {
            if (use.Interface != program.Interface)
            {
                Forget(use);
                wasAnyEdited = true;
            }
        }

        return wasAnyEdited;
    }

    public void ForgetUnused()
    {
        foreach (var use in _uses.Values)
        {
            if (use.StateCount == 0)
            {
                Forget(use);
            }
        }
    }

    private void Forget(ProgramUse use)
    {
        _uses.Remove(use.Program);
        use.Release(_defaults);
        _lastAsked = null;
        _lastUse = null;
    }
}
