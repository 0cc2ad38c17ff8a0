using Engine.Graphics.Assets;

namespace Engine.Graphics.Hosting;

public sealed partial class App
{
    /// <summary>Loads the game's files by name. It is the library of <see cref="World"/>.</summary>
    public AssetLibrary Assets => World.Assets;

    /// <summary>
    /// Reloads shaders, textures and models when their files change on disk. A broken or half-written file keeps the
    /// last good version, and its error goes to the log.
    /// </summary>
    /// <returns>This app.</returns>
    public App UseAssetReload()
    {
        if (Assets.TryStartWatching())
        {
            FrameEnded += Assets.ApplyEdits;
        }

        return UseShaderReload();
    }
}
