using System.Runtime.InteropServices;
using Engine.Core.Data;
using Engine.Core.Ecs;
using Engine.Core.Hierarchy;
using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Shapes;

namespace Engine.Graphics.Rendering.Scenes;

/// <summary>Follows the components that drawing depends on: copies changed values to the table, and says what to resolve again.</summary>
internal sealed class SceneSources
{
    private readonly World _world;
    private readonly ValueTable _table;
    private readonly ValueTable.Allocator _allocator;
    private readonly List<UniformsMirror> _changed = [];
    private readonly List<(Uniforms Source, bool IsInherited)> _wanted = [];
    private readonly List<int> _released = [];
    private readonly IdSet _holders = new();
    private bool _hasNewBinding;

    public SceneSources(World world, ValueTable table)
    {
        (_world, _table, _allocator) = (world, table, new(table));
        (Shapes, ShapeLists, Parts, States, Layers) = (new(world), new(world), new(world), new(world), new(world));
        (Materials, Blocks, Uniforms) = (new(world), new(world), new(world));
        Shadows = new(world);
        RootMirror = Acquire(RootUniforms);
        Bind("uBaseColor", static (Color color) => color);
    }

    public ChangeFeed<Shape> Shapes { get; }

    public ChangeFeed<ShapeList> ShapeLists { get; }

    public ChangeFeed<EmittedParts> Parts { get; }

    public ChangeFeed<StateTable> States { get; }

    public ChangeFeed<Layers> Layers { get; }

    public ChangeFeed<CastsShadow> Shadows { get; }

    public ChangeFeed<Material> Materials { get; }

    public ChangeFeed<UniformBlocks> Blocks { get; }

    public ChangeFeed<Uniforms> Uniforms { get; }

    public Uniforms RootUniforms { get; } = new();

    public UniformsMirror RootMirror { get; }

    public Holdings Holdings { get; } = new();

    public BoundComponent[] Bound { get; private set; } = [];

    public void Bind<TComponent, TValue>(string name, Func<TComponent, TValue> value)
        where TValue : unmanaged
    {
        if (Bound.Any(bound => bound.NameId == UniformNames.IdOf(name) && bound.Component == typeof(TComponent)))
        {
            throw new InvalidOperationException($"{typeof(TComponent).Name} is already bound to uniform {name} in this world. Bind it once.");
        }

        (Bound, _hasNewBinding) = ([.. Bound, new BoundComponent<TComponent, TValue>(_world, name, value)], true);
    }

    /// <summary>For uniforms that some entity holds.</summary>
    public UniformsMirror MirrorOf(Uniforms source) => UniformsMirror.Find(source, _changed)!;

    public void Sync(Inheritance scene)
    {
        if (_hasNewBinding)
        {
            _hasNewBinding = false;
            scene.InvalidateAll();
        }

        Drain(Shapes, scene, isInherited: false);
        Drain(ShapeLists, scene, isInherited: false);
        Drain(Layers, scene, isInherited: true);
        Drain(Shadows, scene, isInherited: true);
        SyncMirrors(scene);
        SyncHolders(scene);
        foreach (var bound in Bound)
        {
            bound.Sync(_table, _allocator, scene);
        }

        if (RootMirror.Modelview is not null)
        {
            throw new GraphicsException("uModelviewMatrix cannot be among a world's own uniforms. Set it on a root entity, or use a camera.");
        }
    }

    public void Dispose()
    {
        foreach (var mirror in Holdings.Mirrors().Append(RootMirror).Distinct())
        {
            mirror.Detach(_allocator);
        }
    }

    private static void Drain<T>(ChangeFeed<T> feed, Inheritance scene, bool isInherited)
    {
        feed.Collect();
        foreach (var entity in feed.Ids)
        {
            Invalidate(scene, entity, isInherited);
        }

        feed.Clear();
    }

    private static void Invalidate(Inheritance scene, int entity, bool isInherited)
    {
        if (isInherited)
        {
            scene.InvalidateSubtree(entity);
        }
        else
        {
            scene.InvalidateEntity(entity);
        }
    }

    private void Gather<T>(ChangeFeed<T> feed)
    {
        feed.Collect();
        foreach (var entity in feed.Ids)
        {
            _holders.Add(entity);
        }

        feed.Clear();
    }

    private void SyncMirrors(Inheritance scene)
    {
        foreach (var mirror in CollectionsMarshal.AsSpan(_changed))
        {
            var (isReshaped, hasMoved) = mirror.Sync(_table, _allocator);
            if (isReshaped && mirror == RootMirror)
            {
                scene.InvalidateAll();
            }

            for (var holding = isReshaped || hasMoved ? mirror.FirstHolding : 0; holding != 0; holding = Holdings[holding].NextOfMirror)
            {
                if (isReshaped)
                {
                    Invalidate(scene, Holdings[holding].Entity, Holdings[holding].IsInherited);
                }

                if (hasMoved)
                {
                    _holders.Add(Holdings[holding].Entity);
                }
            }
        }

        _changed.Clear();
    }

    private void SyncHolders(Inheritance scene)
    {
        Parts.Collect();
        foreach (var entity in Parts.Ids)
        {
            scene.InvalidateEntity(entity);
        }

        Gather(Parts);
        Gather(Materials);
        Gather(Blocks);
        Gather(Uniforms);
        foreach (var entity in _holders.Ids)
        {
            // Asking for a component to edit it marks it as changed, though it is mostly the same object.
            ListUniformsOf(entity);
            if (!Holdings.Matches(entity, _wanted))
            {
                _released.Add(Holdings.Take(entity));
                for (var i = _wanted.Count - 1; i >= 0; i--)
                {
                    Holdings.Prepend(entity, Acquire(_wanted[i].Source), _wanted[i].IsInherited);
                }

                scene.InvalidateSubtree(entity);
            }

            scene.Hierarchy.Transforms.SetExtra(entity, ModelviewOf(entity));
        }

        // Only after all that are wanted are held, so that uniforms which pass between entities keep their rows.
        foreach (var first in _released)
        {
            for (var holding = first; holding != 0;)
            {
                var mirror = Holdings[holding].Mirror!;
                holding = Holdings.Release(holding);
                if (mirror.FirstHolding == 0 && mirror != RootMirror)
                {
                    mirror.Detach(_allocator);
                }
            }
        }

        _released.Clear();
        _wanted.Clear();
        _holders.Clear();
    }

    private Affine? ModelviewOf(int entity)
    {
        Affine? matrix = null;
        for (var holding = Holdings.FirstOf(entity); holding != 0; holding = Holdings[holding].NextOfEntity)
        {
            if (Holdings[holding] is { IsInherited: true, Mirror.Modelview: { } own })
            {
                matrix = matrix is { } outer ? outer * own : own;
            }
        }

        return matrix;
    }

    private void ListUniformsOf(int entity)
    {
        _wanted.Clear();
        Want(Materials.FindOrDefault(entity)?.Uniforms, isInherited: true);
        foreach (var block in Blocks.FindOrDefault(entity)?.Items ?? [])
        {
            Want(block, isInherited: true);
        }

        Want(Uniforms.FindOrDefault(entity), isInherited: true);
        foreach (var (_, part) in CollectionsMarshal.AsSpan(Parts.FindOrDefault(entity)?.Parts))
        {
            Want(part.Material?.Uniforms, isInherited: false);
            Want(part.Uniforms, isInherited: false);
        }
    }

    private void Want(Uniforms? source, bool isInherited)
    {
        if (source is not null)
        {
            _wanted.Add((source, isInherited));
        }
    }

    private UniformsMirror Acquire(Uniforms source)
    {
        if (UniformsMirror.Find(source, _changed) is not { } mirror)
        {
            mirror = new(source, _changed);
            mirror.Attach();
            mirror.Sync(_table, _allocator);
        }

        return mirror;
    }
}
