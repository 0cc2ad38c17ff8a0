using Game.Sample.CommandLine;

namespace Game.Sample.Viewers;

internal static class Viewer
{
    /// <summary>
    /// Picks what shows a file by its first bytes, and by its extension for text formats, which have no signature.
    /// </summary>
    public static Action<App, RunOptions> For(string path, string? assets = null, string? level = null)
    {
        if (!File.Exists(path))
        {
            throw new FileNotFoundException(
                $"Cannot view '{path}': {(Directory.Exists(path) ? "it is a folder" : "there is no such file")}.");
        }

        if (ModelViewer.Accepts(path))
        {
            var model = ModelViewer.Load(path, assets);
            return (app, _) => ModelViewer.Build(app, model, path);
        }

        if (MapViewer.Accepts(path))
        {
            var map = MapViewer.Load(path, assets, level);
            return (app, _) => MapViewer.Build(app, map);
        }

        if (FontViewer.Accepts(path))
        {
            return (app, _) => FontViewer.Build(app, path);
        }

        return (app, _) => ImageViewer.Build(app, path);
    }
}
