namespace Benchmarks.Games;

/// <summary>A headless app that plays one workload. Two made alike play the same frames.</summary>
internal sealed class HeadlessGame : IDisposable
{
    /// <param name="build">Fills the world, and returns what the game does in each frame.</param>
    public HeadlessGame(Func<App, Action> build)
    {
        var update = build(App);
        App.OnUpdate(_ => update());
    }

    public App App { get; } = new("workload", new() { IsHeadless = true, Size = new(1280, 720) });

    public void Frame()
    {
        App.Step();
        App.Renderer.Wait();
    }

    public Image NextPicture()
    {
        Frame();
        return App.Renderer.ReadScreen();
    }

    public void Dispose() => App.Dispose();
}
