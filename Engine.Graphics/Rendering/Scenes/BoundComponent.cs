using System.Runtime.CompilerServices;
using Engine.Core.Data;
using Engine.Core.Ecs;
using Engine.Core.Hierarchy;
using Engine.Graphics.Shaders;

namespace Engine.Graphics.Rendering.Scenes;

/// <summary>A component type that sets a uniform.</summary>
internal abstract class BoundComponent(string name, UniformType type, Type component)
{
    public readonly string Name = name;
    public readonly int NameId = UniformNames.IdOf(name);
    public readonly UniformType Type = type;
    public readonly Type Component = component;
    private protected int[] _rows = [];

    /// <summary>By entity.</summary>
    public int[] Rows => _rows;

    /// <summary>0 if the entity lacks the component.</summary>
    public int RowOf(int entity) => entity < _rows.Length ? _rows[entity] : 0;

    public abstract void Sync(ValueTable table, ValueTable.Allocator allocator, Inheritance scene);
}

internal sealed class BoundComponent<TComponent, TValue>(World world, string name, Func<TComponent, TValue> value)
    : BoundComponent(name, UniformTypes.Of<TValue>(), typeof(TComponent))
    where TValue : unmanaged
{
    private readonly ChangeFeed<TComponent> _feed = new(world);
    private bool _wasInterrupted;

    public override void Sync(ValueTable table, ValueTable.Allocator allocator, Inheritance scene)
    {
        var rows = Type.Rows;
        table.Anticipate(_rows, _feed.Ids);
        foreach (var entity in _feed.Ids)
        {
            if (RowOf(entity) != 0 && Unsafe.IsNullRef(ref _feed.Find(entity)))
            {
                allocator.Free(_rows[entity], rows);
                _rows[entity] = 0;
                scene.InvalidateSubtree(entity);
            }
        }

        _feed.Clear();

        // The game's function may throw, and the feed reports each write only once.
        var chunks = _wasInterrupted ? world.Chunks(EntitiesWith<TComponent>.Description) : _feed.Written();
        _wasInterrupted = true;
        foreach (var chunk in chunks)
        {
            Arrays.Grow(ref _rows, world.SlotCount);
            var components = chunk.Read<TComponent>();
            var ids = chunk.Ids;
            for (var i = 0; i < ids.Length; i++)
            {
                ref var row = ref _rows[ids[i]];
                if (row == 0)
                {
                    row = allocator.Allocate(rows);
                    scene.InvalidateSubtree(ids[i]);
                }

                UniformTypes.Pack(value(components[i]), table.Write(row, rows));
            }
        }

        _wasInterrupted = false;
    }
}
