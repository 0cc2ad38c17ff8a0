using Engine.Core.Ecs;
using Engine.Graphics.Hosting;

namespace Engine.Saving;

/// <summary>Lets apps and worlds save and load.</summary>
public static class SavingExtensions
{
    /// <param name="app">An app.</param>
    extension(App app)
    {
        /// <summary>What saves and loads its world. It starts on first use.</summary>
        public Saves Saves => app.World.Saves;
    }

    /// <param name="world">A world.</param>
    extension(World world)
    {
        /// <summary>What saves and loads it. It starts on first use.</summary>
        public Saves Saves => world.Use<Saves>();
    }

    /// <summary>Starts saving, after which the app's assets can load a <see cref="Prefab"/>.</summary>
    /// <returns>The app.</returns>
    public static App UseSaving(this App app)
    {
        ArgumentNullException.ThrowIfNull(app);
        app.Use<Saves>();
        return app;
    }
}
