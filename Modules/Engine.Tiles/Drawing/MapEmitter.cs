using System.Runtime.CompilerServices;
using Engine.Core.Ecs;
using Engine.Graphics.Assets;
using Engine.Graphics.Rendering.Extract;
using Engine.Tiles.Files;

namespace Engine.Tiles.Drawing;

/// <summary>The module's plug-in: it draws maps, and tells the world how to load and save them.</summary>
internal sealed class MapEmitter : DrawableEmitter<TileMap>
{
    private readonly QueryDescription _maps = new QueryDescription().WithAll<TileMap>();
    private readonly ConditionalWeakTable<TileMap, MapDrawing> _drawings = [];
    private readonly TileMaterials _materials = new();
    private long _pass;

    // Before its entity's own sprite.
    protected override int Order => -10;

    public override void Start(World world)
    {
        base.Start(world);
        MapAssets.Register(world.Assets);
        MapSaving.Register(world);
    }

    protected override void Update()
    {
        // A map is edited through its own members, which the world does not see as a write.
        _pass++;
        foreach (var chunk in World.Chunks(_maps))
        {
            var maps = chunk.Read<TileMap>();
            for (var i = 0; i < maps.Length; i++)
            {
                if (DrawingOf(chunk.EntityAt(i), maps[i]).Refresh(_pass, World.Time.Elapsed))
                {
                    Invalidate(chunk.EntityAt(i));
                }
            }
        }

        base.Update();
    }

    protected override void Emit(Entity entity, in TileMap component, DrawableWriter output) =>
        DrawingOf(entity, component).Emit(output);

    private MapDrawing DrawingOf(Entity entity, TileMap? map) => map is null
        ? throw new InvalidOperationException(
            $"The TileMap of {entity} is null. Give it a map, or remove the component.")
        : _drawings.GetOrAdd(map, static (map, materials) => new(map, materials), _materials);
}
