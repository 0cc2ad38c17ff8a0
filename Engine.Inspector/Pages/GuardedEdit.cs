using Engine.Graphics.Hosting;

namespace Engine.Inspector.Pages;

internal static class GuardedEdit
{
    /// <summary>Makes an edit, and takes it back if it fails or if the world could then not be drawn.</summary>
    public static void Try(this App app, Action edit, Action undo)
    {
        try
        {
            edit();
            app.Renderer.DryRun(app.World);
        }
        catch (Exception error)
        {
            undo();
            throw new InvalidOperationException($"{error.Message} Nothing was changed.", error);
        }
    }
}
