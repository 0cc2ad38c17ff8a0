using System.Runtime.CompilerServices;
using Engine.Core.Data;
using Engine.Core.Ecs;
using Engine.Core.Hierarchy;
using Engine.Graphics.Shaders;

namespace Engine.Graphics.Rendering.Retained;

/// <summary>A component type that sets a uniform.</summary>
internal abstract class BoundComponent(string name, UniformType type, Type component)
{
    // By entity.
    private protected SparseColumn<ValueRow> _rows = new();

    public string Name => name;

    public int NameId { get; } = UniformNames.IdOf(name);

    public UniformType Type => type;

    public Type Component => component;

    /// <summary>None if the entity lacks the component.</summary>
    public ValueRow RowOf(int entity) => _rows[entity];

    public void Anticipate(int entity) => _rows.Anticipate(entity);

    public abstract void Update(ValueTable table, ValueTable.Allocator allocator, Inheritance resolver);
}

internal sealed class BoundComponent<TComponent, TValue>(World world, string name, Func<TComponent, TValue> valueOf)
    : BoundComponent(name, UniformTypes.Of<TValue>(), typeof(TComponent))
    where TValue : unmanaged
{
    private readonly ChangeFeed<TComponent> _feed = new(world);
    private bool _wasInterrupted;
    private bool _hasRun;

    public override void Update(ValueTable table, ValueTable.Allocator allocator, Inheritance resolver)
    {
        if (!_hasRun)
        {
            _hasRun = true;
            table.Reserve(world.CountEntities(EntitiesWith<TComponent>.Description) * Type.Rows);
        }

        // The game's function may throw, and the feed reports each write only once.
        var chunks = _wasInterrupted ? world.Chunks(EntitiesWith<TComponent>.Description) : _feed.Written();
        _wasInterrupted = true;
        FollowListedEntities(table, allocator, resolver);
        foreach (var chunk in chunks)
        {
            _rows.Reserve(world.SlotCount);
            _feed.ReportAgainIfLookingAhead(chunk.Ids);
            var components = chunk.Read<TComponent>();
            var entities = chunk.Ids;
            var rows = Type.Rows;
            for (var i = 0; i < entities.Length; i++)
            {
                var row = _rows[entities[i]];
                if (!row.Exists)
                {
                    row = allocator.Allocate(rows);
                    _rows[entities[i]] = row;
                    resolver.InvalidateSubtree(entities[i]);
                }

                UniformTypes.Pack(valueOf(components[i]), table.Write(row, rows));
            }
        }

        _wasInterrupted = false;
    }

    /// <summary>
    /// The feed lists those that lost the component, and those that a pick saw before the game was done.
    /// </summary>
    private void FollowListedEntities(ValueTable table, ValueTable.Allocator allocator, Inheritance resolver)
    {
        foreach (var entity in _feed.Ids)
        {
            table.Anticipate(_rows[entity]);
        }

        foreach (var entity in _feed.Ids)
        {
            var row = _rows[entity];
            if (!row.Exists)
            {
                continue;
            }

            ref var component = ref _feed.Find(entity);
            if (Unsafe.IsNullRef(ref component))
            {
                allocator.Free(row, Type.Rows);
                _rows[entity] = default;
                resolver.InvalidateSubtree(entity);
            }
            else
            {
                UniformTypes.Pack(valueOf(component), table.Write(row, Type.Rows));
            }
        }

        _feed.Clear();
    }
}
