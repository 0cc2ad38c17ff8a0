namespace EndToEnd.Tests;

/// <summary>
/// A scene that never settles: it spawns, destroys, resizes, reloads a shader, plays video, uses every module and reads
/// every frame back.
/// </summary>
internal sealed class Soak : IDisposable
{
    private const string Vertex =
        "uniform mat4 uProjectionMatrix, uModelviewMatrix; in vec3 aVertex; " +
        "void main() { gl_Position = uProjectionMatrix * uModelviewMatrix * vec4(aVertex, 1.0); }";

    private readonly Random _random = new(1);
    private readonly TempFolder _folder = new();
    private readonly Queue<Entity> _living = new();
    private readonly Material _video = Material.Video();
    private readonly Material _lit = Material.Lit();
    private readonly Material _reloaded;
    private readonly FrameDownloader _downloads;

    public Soak(Backend backend)
    {
        App = Gpu.NewApp(backend).UseText().UseShaderReload();
        WriteShader(0);
        _reloaded = new(new("reloaded", Vertex, ShaderSource.Load(_folder["soak.frag"])));
        _downloads = new(App.Renderer.Pool, _ => Downloaded++, depth: 2);
        App.World.Create(Camera.Orthographic(4), Transform.Identity);
        App.World.Create(Shape.Rectangle(), _video);
        App.World.Create(Shape.Box(), _reloaded);
        Modules = new(App);
    }

    public App App { get; }

    public ModuleSoak Modules { get; }

    public int Downloaded { get; private set; }

    public int Steps { get; private set; }

    public void Step()
    {
        var frame = Steps++;
        _living.Enqueue(Spawn(frame));
        if (_living.Count > 40 && _living.Dequeue() is { IsAlive: true } oldest)
        {
            // Half of the shapes are disposed, and half left to the collector.
            var shape = frame % 2 == 0 && oldest.TryGet<Shape>(out var own) ? own : null;
            oldest.Destroy();
            shape?.Dispose();
        }

        if (frame % 20 == 0)
        {
            App.Window.Resize(_random.Next(16, 96), _random.Next(16, 96));
        }

        if (frame % 200 == 0)
        {
            WriteShader(frame / 200 % 3);
        }

        using (var picture = App.Renderer.Pool.Rent(new(32 + (frame / 50 % 4), 17, FrameFormat.Nv12)))
        {
            picture.Write(0).Fill((byte)frame);
            _video.Show(picture);
        }

        Modules.Step(frame);
        App.Step();
        using var screen = App.Renderer.Pool.WrapScreen();
        _downloads.Add(screen);
    }

    /// <summary>Destroys all that it spawned, and draws until the emptied batches have been swept.</summary>
    public void Rest()
    {
        foreach (var entity in _living.Where(entity => entity.IsAlive))
        {
            entity.Destroy();
        }

        Modules.Rest();
        for (var frame = 0; frame < 260; frame++)
        {
            App.Step();
        }
    }

    public void Dispose()
    {
        _downloads.Dispose();
        App.Dispose();
        _folder.Dispose();
    }

    // The third does not compile.
    private void WriteShader(int version) =>
        File.WriteAllText(
            _folder["soak.frag"],
            $"void main() {{ gl_FragColor = vec4({(version == 2 ? "oops" : $"{version}.0")}); }}");

    private Entity Spawn(int frame)
    {
        var entity = App.World.Create(
            Transform.At(_random.NextSingle(), _random.NextSingle()),
            new Color(_random.NextSingle(), 1, 1),
            new Uniforms().Set("uUnread", frame));
        _ = (frame % 5) switch
        {
            0 => entity.Add(new Label($"{frame}")),
            1 => entity.Add(new Sprite(new(new Image(4, 4))) { SortLayer = frame, Size = Vector2.One }),
            2 => entity.Add(Shape.Box(0.2f)).Add(
                new StateTable { Blend = Blend.Alpha, Scissor = new(0, 0, 8 + (frame % 997), 64) }),
            _ => entity.Add(Shape.Box(0.2f)).Add(_lit),
        };
        return entity.SetParent(_random.Next(3) == 0 ? _living.LastOrDefault(other => other.IsAlive) : Entity.None);
    }
}
