using Engine.Core.Ecs;
using Engine.Graphics.Hosting;
using Engine.Tiles.Drawing;

namespace Engine.Tiles;

/// <summary>Turns tile maps on.</summary>
public static class TileExtensions
{
    /// <summary>Draws maps, lets the app's assets load maps and sprite sheets, and lets its saves hold maps.</summary>
    public static App UseTiles(this App app)
    {
        ArgumentNullException.ThrowIfNull(app);
        app.World.UseTiles();
        return app;
    }

    /// <summary>The same, for a world with no app.</summary>
    public static World UseTiles(this World world)
    {
        ArgumentNullException.ThrowIfNull(world);
        world.Use<MapEmitter>();
        return world;
    }
}
