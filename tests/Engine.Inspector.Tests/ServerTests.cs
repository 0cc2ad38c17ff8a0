using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using Engine.Inspector.Server;

namespace Engine.Inspector.Tests;

public class ServerTests
{
    private const string Edit = """{"path": "lives", "value": "5"}""";

    [Fact]
    public void BadRequestsAreRefusedAndTheGameGoesOn() => InspectedGame.Run(game =>
    {
        var lives = game.App.Settings.Add("lives", 3, 0, 9);
        game.World.Create(game.Square, Color.Red);
        var token = game.Address.Segments[1].TrimEnd('/');
        var port = game.Address.Port;
        void Refuses(
            HttpStatusCode status,
            string path = "api/setting",
            string body = Edit,
            Action<HttpRequestMessage> change = null)
        {
            var request = game.Request(path, body);
            change?.Invoke(request);
            Assert.DoesNotContain(token, game.Answer(request, status), StringComparison.Ordinal);
            Assert.Equal(3, lives.Value);
        }

        foreach (var prefix in new[]
        {
            "/",
            "/x/",
            $"/{token[..^1]}/",
            $"/{token}0/",
            $"/{new string('0', token.Length)}/",
        })
        {
            Refuses(HttpStatusCode.Forbidden, $"{prefix}api/setting");
            Refuses(HttpStatusCode.Forbidden, prefix, body: null);
        }

        // Only the headers are foreign: every request goes to the game's own port.
        foreach (var host in new[]
        {
            $"other.test:{port}",
            $"127.0.0.1.other.test:{port}",
            "127.0.0.1",
            $"localhost:{port - 1}",
        })
        {
            Refuses(HttpStatusCode.Forbidden, change: request => request.Headers.Host = host);
        }

        foreach (var origin in new[]
        {
            "http://other.test",
            "null",
            $"http://127.0.0.1:{port - 1}",
            $"https://127.0.0.1:{port}",
        })
        {
            Refuses(HttpStatusCode.Forbidden, change: request => request.Headers.Add("Origin", origin));
        }

        Refuses(
            HttpStatusCode.RequestEntityTooLarge,
            body: Edit.PadRight(HttpServer.MaxBodyBytes + 1),
            change: request => request.Headers.ExpectContinue = true);
        Refuses(
            HttpStatusCode.RequestEntityTooLarge,
            body: Edit.PadRight(HttpServer.MaxBodyBytes + 1),
            change: request => request.Headers.TransferEncodingChunked = true);
        Refuses(
            HttpStatusCode.UnsupportedMediaType,
            change: request => request.Content.Headers.ContentType = new("text/plain"));
        foreach (var body in new[]
        {
            "", "{", "[]", "null", "{}", new string('[', 5000), Edit.Replace("\"5\"", "5"),
            Edit.Replace("\"5\"", "null"), Edit.Replace("5", "\\ud800"), Edit.Replace("5", "many"),
            Edit.Replace("5", "10"),
        })
        {
            Refuses(HttpStatusCode.BadRequest, body: body);
        }

        Refuses(HttpStatusCode.NotFound, body: Edit.Replace("lives", "other"));
        Refuses(HttpStatusCode.NotFound, "api/setting?path=lives&value=5", body: null);
        Refuses(HttpStatusCode.NotFound, "..%2FEngine.Inspector.dll", body: null);
        Refuses(HttpStatusCode.NotFound, "api/entity?key=99999999", body: null);
        Refuses(HttpStatusCode.BadRequest, "api/entities?skip=-1", body: null);

        var good = game.Request("api/setting", Edit);
        good.Headers.Add("Origin", $"http://127.0.0.1:{port}");
        game.Answer(good, HttpStatusCode.OK);
        Assert.Equal(5, lives.Value);
        game.Draw().Shows(Color.Red);
    });

    [Fact]
    public void ItListensOnLoopbackAloneAndEndsWithTheApp() => InspectedGame.Run(game =>
    {
        var address = game.Address;
        IPAddress[] Listening() =>
        [
            .. IPGlobalProperties.GetIPGlobalProperties()
                .GetActiveTcpListeners()
                .Where(end => end.Port == address.Port)
                .Select(end => end.Address),
        ];

        Assert.Equal([IPAddress.Loopback], Listening());
        Assert.Matches("^/[0-9a-f]{32}/$", address.AbsolutePath);
        Assert.Equal(address, game.App.StartInspector());
        Assert.NotEqual(new Gate().Token, new Gate().Token);
        Assert.StartsWith(
            "default-src 'none'",
            game.Send(game.Request("")).Headers.GetValues("Content-Security-Policy").Single(),
            StringComparison.Ordinal);
        game.App.Dispose();
        Assert.Empty(Listening());
    });

    [Fact]
    public void ATakenPortIsAClearError() => InspectedGame.Run(game =>
    {
        using var other = new TcpListener(IPAddress.Loopback, 0);
        other.Start();
        var port = ((IPEndPoint)other.LocalEndpoint).Port;
        Assert.Contains(
            $"port {port}",
            Assert.Throws<IOException>(() => game.App.StartInspector(port)).Message,
            StringComparison.Ordinal);
        Assert.Equal(1, (int)game.Get("status")["entities"]);
    });

    [Fact]
    public void EditsRunBetweenFramesOnTheFrameThread() => InspectedGame.Run(game =>
    {
        var isInFrame = false;
        var seen = new List<(int, bool)>();
        game.App.OnUpdate(_ => isInFrame = true).FrameDrawn += () => isInFrame = false;
        var lives = game.App.Settings.Add("lives", 3);
        lives.Changed += _ => seen.Add((Environment.CurrentManagedThreadId, isInFrame));
        game.Post("setting", new { path = "lives", value = "5" });
        Assert.Equal([(Environment.CurrentManagedThreadId, false)], seen);

        lives.Changed += count => ArgumentOutOfRangeException.ThrowIfNegative(count);
        Assert.Contains(
            "Nothing was changed",
            game.Refused("setting", new { path = "lives", value = "-1" }),
            StringComparison.Ordinal);
        Assert.Equal(5, lives.Value);
    });

    [Fact]
    public async Task ARequestThatWasGivenUpIsNeverRun()
    {
        using var queue = new RequestQueue();
        using var giveUp = new CancellationTokenSource();
        var answer = queue.Run(() => throw new InvalidOperationException("It ran."), giveUp.Token);
        await giveUp.CancelAsync();
        queue.RunWaiting();
        Assert.Equal(503, (await answer).Status);
    }

    [Theory, BothBackends]
    public void AnIdleInspectorAllocatesNothingInFrames(Backend backend) => InspectedGame.Run(
        game =>
        {
            var square = game.World.Create(game.Square, Color.Red, Transform.Identity);
            game.App.OnUpdate(time => square.Get<Transform>().RotateZ(time.Delta));
            game.Get("programs");
            Assert.Equal(0, Allocations.Measure(game.App.Step, 50));
        },
        backend);
}
