using Engine.Core.Ecs;
using Engine.Graphics.Hosting;

namespace Engine.Graphics.Assets;

/// <summary>Gives worlds and apps their assets.</summary>
public static class AssetExtensions
{
    extension(World world)
    {
        /// <summary>The world's assets, which are unloaded when it is disposed.</summary>
        public AssetLibrary Assets => world.Service(static world => new AssetLibrary(null, world));
    }

    extension(App app)
    {
        /// <summary>The assets of the app's world.</summary>
        public AssetLibrary Assets => app.World.Assets;

        /// <summary>
        /// Reloads shaders, textures and models when their files change on disk. A broken or half-written file keeps
        /// the last good version, and its error goes to the log.
        /// </summary>
        /// <returns>This app.</returns>
        public App UseAssetReload()
        {
            var assets = app.Assets;
            if (assets.TryStartWatching())
            {
                app.FrameEnded += assets.ApplyEdits;
            }

            return app.UseShaderReload();
        }
    }
}
