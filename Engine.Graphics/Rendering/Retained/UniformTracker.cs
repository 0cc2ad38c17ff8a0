using System.Runtime.InteropServices;
using Engine.Core.Data;
using Engine.Core.Ecs;
using Engine.Core.Hierarchy;
using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Rendering.Extract;

namespace Engine.Graphics.Rendering.Retained;

/// <summary>
/// Follows all that sets uniforms in a world: copies changed values to the table, and says what to resolve again.
/// </summary>
internal sealed class UniformTracker : IDisposable
{
    private readonly World _world;
    private readonly ValueTable _table;
    private readonly ValueTable.Allocator _allocator;
    private readonly ChangeFeed<UniformBlocks> _blocks;
    private readonly ChangeFeed<Uniforms> _ownUniforms;
    private readonly HashSet<UniformRows> _attached = [];
    private readonly List<UniformRows> _changed = [];
    private readonly List<UniformRows> _reshaped = [];
    private readonly List<Uniforms> _wanted = [];
    private readonly Buffer<int> _releasedLists = new();
    private readonly IdSet _holdersToCheck = new();
    private bool _hasNewBinding;

    public UniformTracker(World world, ValueTable table)
    {
        _world = world;
        _table = table;
        _allocator = new(table);
        _blocks = new(world);
        _ownUniforms = new(world);
        Materials = new(world);
        Root = Acquire(new());
        Bind("uBaseColor", static (Color color) => color);
    }

    public ChangeFeed<Material> Materials { get; }

    /// <summary>The world's own uniforms.</summary>
    public UniformRows Root { get; }

    public UniformHolders Holders { get; } = new();

    public BoundComponent[] Bound { get; private set; } = [];

    public void Bind<TComponent, TValue>(string name, Func<TComponent, TValue> value)
        where TValue : unmanaged
    {
        if (Bound.Any(bound => bound.Name == name && bound.Component == typeof(TComponent)))
        {
            throw new InvalidOperationException(
                $"{typeof(TComponent).Name} is already bound to uniform {name} in this world. Bind it once.");
        }

        Bound = [.. Bound, new BoundComponent<TComponent, TValue>(_world, name, value)];
        _hasNewBinding = true;
    }

    public bool HasUniformsBesideMaterial(int entity) =>
        _blocks.FindOrDefault(entity) is not null || _ownUniforms.FindOrDefault(entity) is not null;

    /// <summary>Keeps uniforms in the table for a kind of drawable, until <see cref="Release"/>.</summary>
    public UniformRows? Retain(Uniforms? source, PartKind kind)
    {
        if (source is null)
        {
            return null;
        }

        var rows = Acquire(source);
        rows.Kinds ??= [];
        rows.Kinds.Add(kind);
        return rows;
    }

    public void Release(UniformRows? rows, PartKind kind)
    {
        if (rows is not null)
        {
            rows.Kinds!.Remove(kind);
            DetachIfUnused(rows);
        }
    }

    /// <summary>Copies the values that have changed. It may be called again while a frame is drawn.</summary>
    public void CopyValues()
    {
        foreach (var rows in CollectionsMarshal.AsSpan(_changed))
        {
            var change = rows.Sync(_table, _allocator);
            if (change.IsReshaped)
            {
                _reshaped.Add(rows);
            }

            for (var link = change.HasMoved ? rows.FirstHolder : 0; link != 0; link = Holders[link].NextOfUniforms)
            {
                _holdersToCheck.Add(Holders[link].Entity);
            }
        }

        _changed.Clear();
    }

    public void Update(Inheritance resolver, PartStore parts)
    {
        if (_hasNewBinding)
        {
            _hasNewBinding = false;
            resolver.InvalidateAll();
        }

        CopyValues();
        InvalidateUsersOfReshaped(resolver, parts);
        FollowHolders(resolver);
        foreach (var bound in Bound)
        {
            bound.Update(_table, _allocator, resolver);
        }

        if (Root.Modelview is not null)
        {
            throw new GraphicsException(
                "uModelviewMatrix cannot be among a world's own uniforms. Set it on a root entity, or use a camera.");
        }
    }

    public void Dispose()
    {
        foreach (var rows in _attached)
        {
            rows.Detach(_allocator);
        }

        _attached.Clear();
    }

    private void InvalidateUsersOfReshaped(Inheritance resolver, PartStore parts)
    {
        foreach (var rows in _reshaped)
        {
            if (rows == Root)
            {
                resolver.InvalidateAll();
            }

            for (var link = rows.FirstHolder; link != 0; link = Holders[link].NextOfUniforms)
            {
                resolver.InvalidateSubtree(Holders[link].Entity);
            }

            foreach (var kind in CollectionsMarshal.AsSpan(rows.Kinds))
            {
                parts.InvalidateAll(kind);
            }
        }

        _reshaped.Clear();
    }

    private void FollowHolders(Inheritance resolver)
    {
        GatherHolders(Materials);
        GatherHolders(_blocks);
        GatherHolders(_ownUniforms);
        Holders.Anticipate(_holdersToCheck.Ids);
        foreach (var entity in _holdersToCheck.Ids)
        {
            // Asking for a component to edit it marks it as changed, though it is mostly the same object.
            ListUniformsOf(entity);
            if (!Holders.Holds(entity, _wanted))
            {
                HoldWanted(entity);
                resolver.InvalidateSubtree(entity);
            }

            resolver.Hierarchy.Transforms.SetExtra(entity, ModelviewOf(entity));
        }

        // Only after all that are wanted are held, so that uniforms which pass between entities keep their rows.
        foreach (var first in _releasedLists)
        {
            for (var link = first; link != 0;)
            {
                var rows = Holders[link].Uniforms;
                link = Holders.Release(link);
                DetachIfUnused(rows);
            }
        }

        _releasedLists.ClearAndTrim();
        _wanted.Clear();
        _holdersToCheck.Clear();
    }

    private void GatherHolders<T>(ChangeFeed<T> feed)
    {
        feed.Collect();
        foreach (var entity in feed.Ids)
        {
            _holdersToCheck.Add(entity);
        }

        feed.Clear();
    }

    private void HoldWanted(int entity)
    {
        var released = Holders.Take(entity);
        if (released != 0)
        {
            _releasedLists.Add(released);
        }

        for (var i = _wanted.Count - 1; i >= 0; i--)
        {
            Holders.Prepend(entity, Acquire(_wanted[i]));
        }
    }

    private Affine? ModelviewOf(int entity)
    {
        Affine? matrix = null;
        for (var link = Holders.FirstOf(entity); link != 0; link = Holders[link].NextOfEntity)
        {
            if (Holders[link].Uniforms.Modelview is { } own)
            {
                matrix = matrix is { } outer ? outer * own : own;
            }
        }

        return matrix;
    }

    /// <summary>Lists them so that each overrides those before it.</summary>
    private void ListUniformsOf(int entity)
    {
        _wanted.Clear();
        if (Materials.FindOrDefault(entity) is { } material)
        {
            _wanted.Add(material.Uniforms);
        }

        if (_blocks.FindOrDefault(entity) is { } blocks)
        {
            _wanted.AddRange(blocks.Items.AsSpan());
        }

        if (_ownUniforms.FindOrDefault(entity) is { } own)
        {
            _wanted.Add(own);
        }
    }

    private UniformRows Acquire(Uniforms source)
    {
        if (UniformRows.Find(source, _changed) is { } known)
        {
            return known;
        }

        var rows = new UniformRows(source, _changed);
        rows.Attach();
        rows.Sync(_table, _allocator);
        _attached.Add(rows);
        return rows;
    }

    private void DetachIfUnused(UniformRows rows)
    {
        if (!rows.IsInUse && rows != Root)
        {
            rows.Detach(_allocator);
            _attached.Remove(rows);
        }
    }
}
