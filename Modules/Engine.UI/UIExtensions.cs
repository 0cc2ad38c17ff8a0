namespace Engine.UI;

/// <summary>Gives apps their menus and widgets.</summary>
public static class UIExtensions
{
    /// <param name="app">An app.</param>
    extension(App app)
    {
        /// <summary>Its widgets. The UI starts on first use.</summary>
        public UserInterface UI => app.Use<UserInterface>();
    }

    /// <summary>Starts the app's UI, and text with it.</summary>
    /// <returns>The app.</returns>
    public static App UseUI(this App app)
    {
        ArgumentNullException.ThrowIfNull(app);
        app.Use<UserInterface>();
        return app;
    }
}
