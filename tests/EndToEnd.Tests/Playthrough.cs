using System.Reflection;
using Engine.Audio;
using Engine.UI;
using Microsoft.CodeAnalysis.CSharp;

namespace EndToEnd.Tests;

/// <summary>A game's own source, run headless with a test at the controls in place of its main loop.</summary>
internal sealed class Playthrough
{
    private readonly App _app;
    private float _peak;

    private Playthrough(App app)
    {
        _app = app;
        app.Audio.Mixed += samples =>
        {
            foreach (var sample in samples)
            {
                _peak = Math.Max(_peak, Math.Abs(sample));
            }
        };
    }

    public App App => _app;

    /// <summary>The text of the game's one label in the top left corner.</summary>
    public string Hud => Find<Label>().Where(IsOutsideTheUI).Single().Read<Label>().Text;

    /// <summary>The heading that an open dialog shows, or null.</summary>
    public string Menu =>
        Widgets<Dialog>().SingleOrDefault(dialog => dialog.IsOpen && dialog.Heading.IsVisible)?.Heading.Text;

    /// <summary>Compiles a game. Each call of the result starts it afresh.</summary>
    public static Action<Action<Playthrough>> Compile(Backend backend, string program, params string[] otherFiles)
    {
        Assert.Contains("app.Run();", program, StringComparison.Ordinal);
        var handOver = $"""((Action<App>)AppContext.GetData("{nameof(Playthrough)}"))(app);""";
        var compilation = Snippets.Compile(program.Replace("app.Run();", handOver))
            .AddSyntaxTrees(otherFiles.Select(text => CSharpSyntaxTree.ParseText(text)));
        using var bytes = new MemoryStream();
        var result = compilation.Emit(bytes);
        Assert.True(result.Success, string.Join('\n', result.Diagnostics));
        var game = Assembly.Load(bytes.ToArray());
        return script => Gpu.Run(() => Run(game, backend, script));
    }

    /// <summary>Runs frames, and returns the loudest sample that they mixed.</summary>
    public float Wait(int frames)
    {
        _peak = 0;
        for (var i = 0; i < frames; i++)
        {
            _app.Step();
        }

        return _peak;
    }

    public void Press(Key key)
    {
        _app.Input.Simulate(key, isDown: true);
        _app.Step();
        _app.Input.Simulate(key, isDown: false);
        _app.Step();
    }

    /// <summary>Moves the focus to a control with the keyboard, and presses a key there.</summary>
    public void Choose(string caption, Key key = Key.Enter)
    {
        for (var tries = 0; (_app.UI.Focused as Control)?.Caption != caption; tries++)
        {
            Assert.True(tries < 10, $"The menu offers no '{caption}'.");
            Press(Key.Tab);
        }

        Press(key);
    }

    public List<Entity> Find<T>()
    {
        List<Entity> found = [];
        _app.World.Query((Entity entity, in T component) => found.Add(entity));
        return found;
    }

    private static void Run(Assembly game, Backend backend, Action<Playthrough> script)
    {
        Gpu.RendererFor(backend);
        AppContext.SetData(nameof(Playthrough), (App app) =>
        {
            // Small frames are cheap.
            app.Renderer.Resize(160, 90);
            app.UI.Zoom = 0.25f;
            script(new Playthrough(app));
        });
        var backendBefore = Environment.GetEnvironmentVariable("ENGINE_BACKEND");
        Environment.SetEnvironmentVariable("ENGINE_BACKEND", $"{backend}");
        Environment.SetEnvironmentVariable("ENGINE_HEADLESS", "1");
        try
        {
            game.EntryPoint.CreateDelegate<Action<string[]>>()([]);
        }
        finally
        {
            Environment.SetEnvironmentVariable("ENGINE_BACKEND", backendBefore);
            Environment.SetEnvironmentVariable("ENGINE_HEADLESS", null);
        }
    }

    private static bool IsOutsideTheUI(Entity entity) => entity.Parent == Entity.None;

    private IEnumerable<T> Widgets<T>() => Find<Widget>().Select(entity => entity.Read<Widget>()).OfType<T>();
}
