using Engine.Core.Ecs;
using Engine.Graphics.Hosting;

namespace Engine.Audio;

/// <summary>Gives apps and worlds their sound.</summary>
public static class AudioExtensions
{
    /// <param name="app">An app.</param>
    extension(App app)
    {
        /// <summary>Its mixer, which starts with the default options if <c>UseAudio</c> was not called.</summary>
        public AudioMixer Audio => app.World.Audio;
    }

    /// <param name="world">A world that has an app or a schedule.</param>
    extension(World world)
    {
        /// <summary>Its mixer, which starts with the default options if it has none yet.</summary>
        public AudioMixer Audio => world.Use<AudioMixer>();
    }

    /// <summary>Starts sound, after which the app's assets can load a <see cref="Sound"/>.</summary>
    /// <returns>The app.</returns>
    /// <exception cref="InvalidOperationException">Options are given, and sound has already started.</exception>
    public static App UseAudio(this App app, AudioOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(app);
        if (options is not null && app.World.TryGetPlugin<AudioMixer>(out _))
        {
            throw new InvalidOperationException(
                "Sound has already started, so these options would do nothing. Call UseAudio first.");
        }

        _ = options is null ? app.Audio : app.Use(new AudioMixer(options));
        return app;
    }
}
