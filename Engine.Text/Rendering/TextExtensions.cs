using Engine.Core.Ecs;
using Engine.Graphics.Hosting;
using Engine.Text.Atlas;

namespace Engine.Text.Rendering;

/// <summary>Turns text on.</summary>
public static class TextExtensions
{
    /// <summary>Has the app draw <see cref="Label"/>s. A second call does nothing.</summary>
    /// <param name="app">The app.</param>
    /// <param name="atlas">Keeps the glyphs of labels that name no atlas; a new one if null.</param>
    /// <returns>The app.</returns>
    public static App UseText(this App app, GlyphAtlas? atlas = null)
    {
        ArgumentNullException.ThrowIfNull(app);
        TextHeadStart.Begin();
        app.World.UseText(atlas);
        return app;
    }

    /// <summary>Has every renderer draw this world's <see cref="Label"/>s. A second call does nothing.</summary>
    /// <param name="world">The world.</param>
    /// <param name="atlas">Keeps the glyphs of labels that name no atlas; a new one if null.</param>
    /// <returns>The world.</returns>
    public static World UseText(this World world, GlyphAtlas? atlas = null)
    {
        ArgumentNullException.ThrowIfNull(world);
        var system = TextSystem.Of(world, atlas);
        return atlas is null || atlas == system.Atlas
            ? world
            : throw new InvalidOperationException(
                "This world already draws text from another atlas. " +
                "Pass the atlas to the first UseText call, or set it on labels.");
    }
}
