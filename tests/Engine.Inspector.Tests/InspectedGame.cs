using System.Diagnostics;
using System.Net;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Engine.Inspector.Tests;

/// <summary>
/// A headless app with a camera that sees from -1 to 1. It runs frames while a test waits for something.
/// </summary>
internal sealed class InspectedGame : IDisposable
{
    public const string Vertex =
        "uniform mat4 uProjectionMatrix, uModelviewMatrix;\nin vec3 aVertex;\nvoid main() { gl_Position = " +
        "uProjectionMatrix * uModelviewMatrix * vec4(aVertex, 1.0); }";

    private readonly HttpClient _client = new(new SocketsHttpHandler { UseProxy = false });

    private InspectedGame(Backend backend)
    {
        App = Gpu.NewApp(backend);
        Camera.Background = Color.Black;
        Eye = World.Create(new Name("eye"), Camera, Transform.Identity);
    }

    public App App { get; }

    public World World => App.World;

    public Camera Camera { get; } = Camera.Orthographic(2, -1, 1);

    public Entity Eye { get; }

    public Shape Square { get; } = Shape.Rectangle(1, 1);

    public Uri Address => App.StartInspector();

    public static void Run(Action<InspectedGame> test, Backend backend = Backend.OpenGL) =>
        Gpu.Run(() => Play(test, backend));

    /// <summary>For tests that break shaders: the driver may report compile errors, and nothing else.</summary>
    public static void RunWithBrokenShaders(Backend backend, Action<InspectedGame> test) =>
        Assert.All(
            Gpu.Capture(() => Play(test, backend)), message => Assert.Matches(@"\d+:\d+\(\d+\): error", message));

    public static string KeyOf(Entity entity) => new Entities.Node(entity.World, entity.Id).Key;

    public Image Draw()
    {
        App.Step();
        return App.Renderer.ReadScreen();
    }

    public void RunUntil(Func<bool> isDone)
    {
        for (var clock = Stopwatch.StartNew(); !isDone(); Thread.Sleep(1))
        {
            Assert.True(clock.Elapsed < TimeSpan.FromSeconds(60), "What the test waited for never came.");
            App.Step();
        }
    }

    public HttpRequestMessage Request(string path, string body = null) =>
        new(body is null ? HttpMethod.Get : HttpMethod.Post, new Uri(Address, path))
        {
            Content = body is null ? null : new StringContent(body, Encoding.UTF8, "application/json"),
        };

    public Task<HttpResponseMessage> Begin(HttpRequestMessage request) => _client.SendAsync(request);

    public HttpResponseMessage Send(HttpRequestMessage request)
    {
        var pending = Begin(request);
        RunUntil(() => pending.IsCompleted);
        return pending.Result;
    }

    public byte[] Download(string path) =>
        Send(Request($"api/{path}")).EnsureSuccessStatusCode().Content.ReadAsByteArrayAsync().Result;

    public JsonNode Get(string path) => JsonNode.Parse(Answer(Request($"api/{path}"), HttpStatusCode.OK));

    public JsonNode Post(string path, object values) =>
        JsonNode.Parse(Answer(Request($"api/{path}", JsonSerializer.Serialize(values)), HttpStatusCode.OK));

    public string Refused(string path, object values, HttpStatusCode status = HttpStatusCode.BadRequest) =>
        Answer(Request($"api/{path}", JsonSerializer.Serialize(values)), status);

    public string Answer(HttpRequestMessage request, HttpStatusCode expected)
    {
        using var response = Send(request);
        var text = response.Content.ReadAsStringAsync().Result;
        Assert.True(response.StatusCode == expected, $"{response.StatusCode}: {text}");
        return text;
    }

    public void Dispose()
    {
        _client.Dispose();
        App.Dispose();
    }

    private static void Play(Action<InspectedGame> test, Backend backend)
    {
        using var game = new InspectedGame(backend);
        test(game);
    }
}

internal static class JsonReading
{
    public static JsonNode With(this JsonNode array, string key, string value) =>
        array.AsArray().Single(item => (string)item[key] == value);

    public static string[] Each(this JsonNode array, string key = null) =>
        [.. array.AsArray().Select(item => (key is null ? item : item[key]).ToString())];
}
