using Game.Sample.CommandLine;
using Game.Sample.Examples;

namespace EndToEnd.Tests;

/// <summary>Runs the sample's scenes inside the test process, which is quicker than starting one.</summary>
internal static class Samples
{
    public static Image Example(string name, Backend backend, int size, int frames = 1, RunOptions options = null) =>
        Photograph(
            backend,
            size,
            size,
            frames,
            app => Catalog.All.Single(example => example.Name == name).Build(app, options ?? new()));

    public static Image Photograph(Backend backend, int width, int height, int frames, Action<App> build)
    {
        Image picture = null;
        Gpu.Run(() =>
        {
            using var app = Gpu.NewApp(backend, width, height);
            build(app);
            while (app.FrameCount < frames)
            {
                app.Step();
            }

            picture = app.Renderer.ReadScreen().Convert(PixelFormat.Rgb8);
        });
        return picture;
    }
}
