using Engine.Core.Ecs;

namespace Engine.Graphics.Assets;

/// <summary>Gives a world its assets.</summary>
public static class AssetExtensions
{
    extension(World world)
    {
        /// <summary>The world's assets, which are unloaded when it is disposed.</summary>
        public AssetLibrary Assets => world.Service(static world => new AssetLibrary(null, world));
    }
}
