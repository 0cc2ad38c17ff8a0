using Engine.Core.Data;
using Engine.Core.Maths;
using Engine.Graphics.Rendering.Extract;
using Engine.Graphics.Shaders;

namespace Engine.Graphics.Rendering.Retained;

/// <summary>What a <see cref="Uniforms"/> has changed in.</summary>
/// <param name="IsReshaped">Its names, types, lengths or textures, so that what uses it must be resolved again.</param>
/// <param name="HasMoved">Its <c>uModelviewMatrix</c>.</param>
internal readonly record struct UniformsChange(bool IsReshaped, bool HasMoved);

/// <summary>Where one <see cref="Uniforms"/> has its values in one scene's table.</summary>
/// <param name="source">The uniforms.</param>
/// <param name="changed">
/// The scene's list of those to copy. It stands for the scene, so that no world is kept alive.
/// </param>
internal sealed class UniformRows(Uniforms source, List<UniformRows> changed)
{
    private static readonly Lock _attachLock = new();

    // By entry.
    private (ValueRow Row, int Rows)[] _runs = [];
    private long _version = -1;
    private bool _isQueued;

    public Uniforms Source => source;

    /// <summary>The head of its list in <see cref="UniformHolders"/>.</summary>
    public int FirstHolder { get; set; }

    /// <summary>The kinds of emitted drawable that use it.</summary>
    public List<PartKind>? Kinds { get; set; }

    public bool IsInUse => FirstHolder != 0 || Kinds is { Count: > 0 };

    /// <summary>Its <c>uModelviewMatrix</c>, which goes to the hierarchy and not to shaders.</summary>
    public Affine? Modelview { get; private set; }

    public static UniformRows? Find(Uniforms source, List<UniformRows> changed)
    {
        foreach (var rows in source.RowsInScenes)
        {
            if (rows.ReportsTo(changed))
            {
                return rows;
            }
        }

        return null;
    }

    public ValueRow RowOf(int entry) => _runs[entry].Row;

    public void Attach()
    {
        lock (_attachLock)
        {
            source.RowsInScenes = [.. source.RowsInScenes, this];
        }
    }

    public void Detach(ValueTable.Allocator allocator)
    {
        lock (_attachLock)
        {
            source.RowsInScenes = Without(source.RowsInScenes);
        }

        Resize(0, allocator);
        _version = long.MaxValue;
    }

    /// <summary>From any thread.</summary>
    public void Enqueue()
    {
        if (_isQueued)
        {
            return;
        }

        _isQueued = true;
        lock (changed)
        {
            changed.Add(this);
        }
    }

    /// <summary>Copies what has changed to the table.</summary>
    public UniformsChange Sync(ValueTable table, ValueTable.Allocator allocator)
    {
        _isQueued = false;
        if (_version >= source.Version)
        {
            return default;
        }

        var modelviewBefore = Modelview;
        var isReshaped = source.ShapeVersion > _version;
        if (isReshaped)
        {
            Resize(source.Entries.Count, allocator);
            Modelview = null;
        }

        var setsModelview = false;
        for (var i = 0; i < source.Entries.Count; i++)
        {
            var entry = source.Entries[i];
            if (!isReshaped && entry.Version <= _version)
            {
                continue;
            }

            entry.Rows.CopyTo(table.Write(_runs[i].Row, entry.Rows.Length));
            if (entry.NameId == UniformNames.Modelview && source.IsEnabled && !entry.Type.IsTexture)
            {
                Modelview = Affine.From(UniformTypes.Unpack<Matrix4x4>(entry.Rows));
                setsModelview = true;
            }
        }

        _version = source.Version;
        return new(isReshaped, HasMoved: setsModelview || (isReshaped && modelviewBefore is not null));
    }

    private bool ReportsTo(List<UniformRows> list) => list == changed;

    private UniformRows[] Without(UniformRows[] all)
    {
        var index = Array.IndexOf(all, this);
        return index < 0 ? all : [.. all.AsSpan(0, index), .. all.AsSpan(index + 1)];
    }

    private void Resize(int entries, ValueTable.Allocator allocator)
    {
        Arrays.Grow(ref _runs, entries);
        for (var i = 0; i < _runs.Length; i++)
        {
            ref var run = ref _runs[i];
            var rows = i < entries ? source.Entries[i].Rows.Length : 0;
            if (run.Row.Exists && (rows == 0 || !ValueTable.Allocator.Fits(run.Rows, rows)))
            {
                allocator.Free(run.Row, run.Rows);
                run.Row = default;
            }

            if (!run.Row.Exists && rows > 0)
            {
                run.Row = allocator.Allocate(rows);
            }

            run.Rows = rows;
        }
    }
}
