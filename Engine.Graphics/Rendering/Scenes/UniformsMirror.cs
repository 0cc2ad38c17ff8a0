using Engine.Core.Data;
using Engine.Core.Maths;
using Engine.Graphics.Shaders;

namespace Engine.Graphics.Rendering.Scenes;

/// <summary>Where one <see cref="Uniforms"/> has its values in one scene's table.</summary>
internal sealed class UniformsMirror(Uniforms source, List<UniformsMirror> changed)
{
    private static readonly Lock _attachLock = new();
    private (int Row, int Rows)[] _runs = [];
    private long _version = -1;
    private bool _isQueued;

    public Uniforms Source => source;

    /// <summary>The head of its list in <see cref="Holdings"/>.</summary>
    public int FirstHolding { get; set; }

    /// <summary>Its <c>uModelviewMatrix</c>, which goes to the hierarchy and not to the table.</summary>
    public Affine? Modelview { get; private set; }

    /// <summary>A scene is known by its list of changed mirrors, so that shared uniforms keep no world alive.</summary>
    public static UniformsMirror? Find(Uniforms source, List<UniformsMirror> changed)
    {
        foreach (var mirror in source.Mirrors)
        {
            if (mirror.Reports(changed))
            {
                return mirror;
            }
        }

        return null;
    }

    public int RowOf(int entry) => _runs[entry].Row;

    public void Attach()
    {
        lock (_attachLock)
        {
            source.Mirrors = [.. source.Mirrors, this];
        }
    }

    public void Detach(ValueTable.Allocator allocator)
    {
        lock (_attachLock)
        {
            source.Mirrors = source.Mirrors.Length == 1 ? [] : Array.FindAll(source.Mirrors, other => other != this);
        }

        Resize(0, allocator);
        _version = long.MaxValue;
    }

    /// <summary>From any thread.</summary>
    public void Enqueue()
    {
        if (!_isQueued)
        {
            _isQueued = true;
            lock (changed)
            {
                changed.Add(this);
            }
        }
    }

    /// <summary>Copies what changed to the table.</summary>
    public (bool IsReshaped, bool HasMoved) Sync(ValueTable table, ValueTable.Allocator allocator)
    {
        _isQueued = false;
        if (_version >= source.Version)
        {
            return default;
        }

        var isReshaped = source.ShapeVersion > _version;
        if (isReshaped)
        {
            Resize(source.Entries.Count, allocator);
        }

        var hasMoved = isReshaped && Modelview is not null;
        Modelview = isReshaped ? null : Modelview;
        for (var i = 0; i < source.Entries.Count; i++)
        {
            var entry = source.Entries[i];
            if (isReshaped || entry.Version > _version)
            {
                entry.Rows.CopyTo(table.Write(_runs[i].Row, entry.Rows.Length));
                if (entry.NameId == UniformNames.Modelview && source.IsEnabled && !entry.Type.IsTexture)
                {
                    (Modelview, hasMoved) = (Affine.From(UniformTypes.Unpack<Matrix4x4>(entry.Rows)), true);
                }
            }
        }

        _version = source.Version;
        return (isReshaped, hasMoved);
    }

    private bool Reports(List<UniformsMirror> list) => list == changed;

    private void Resize(int entries, ValueTable.Allocator allocator)
    {
        Arrays.Grow(ref _runs, entries);
        for (var i = 0; i < _runs.Length; i++)
        {
            ref var run = ref _runs[i];
            var rows = i < entries ? source.Entries[i].Rows.Length : 0;
            if (run.Rows > 0 && (rows == 0 || !ValueTable.Allocator.Fits(run.Rows, rows)))
            {
                allocator.Free(run.Row, run.Rows);
                run = default;
            }

            run = (run.Rows == 0 && rows > 0 ? allocator.Allocate(rows) : run.Row, rows);
        }
    }
}
