using Engine.Graphics.Hosting;

namespace Engine.Saving;

/// <summary>Starts saving in an app.</summary>
public static class SavingExtensions
{
    /// <summary>The app's <see cref="Saves"/>, started on first use.</summary>
    public static Saves UseSaving(this App app)
    {
        ArgumentNullException.ThrowIfNull(app);
        return app.World.Use<Saves>();
    }
}
