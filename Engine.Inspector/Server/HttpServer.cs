using System.Net;
using System.Net.Sockets;
using Engine.Core.Data;
using Engine.Graphics.Devices;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Options;

namespace Engine.Inspector.Server;

/// <summary>
/// Kestrel with no host around it: a host would read settings that can open other addresses, and would take over
/// Ctrl+C.
/// </summary>
internal sealed class HttpServer : IHttpApplication<HttpContext>, IDisposable
{
    public const int MaxBodyBytes = 1 << 20;

    private const string ContentPolicy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; " +
        "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private static readonly TimeSpan _patience = TimeSpan.FromSeconds(10);
    private static readonly AssetSource _site = AssetSource.Embedded(typeof(HttpServer).Assembly, "Site.");

    private readonly Gate _gate = new();
    private readonly RequestQueue _queue;
    private readonly Dictionary<string, Func<Request, Reply>> _routes;
    private readonly KestrelServer _kestrel;

    /// <summary>Routes are keyed by method and path under <c>api/</c>, and run on the frame thread.</summary>
    public HttpServer(int port, RequestQueue queue, Dictionary<string, Func<Request, Reply>> routes)
    {
        _queue = queue;
        _routes = routes;
        ListenOptions? listener = null;
        var options = new KestrelServerOptions
        {
            AddServerHeader = false,
            Limits = { MaxRequestBodySize = MaxBodyBytes, MaxConcurrentConnections = 64 },
        };
        options.Listen(IPAddress.Loopback, port, made => (listener = made).Protocols = HttpProtocols.Http1);
        _kestrel = new(
            Options.Create(options),
            new SocketTransportFactory(Options.Create(new SocketTransportOptions()), NullLoggerFactory.Instance),
            NullLoggerFactory.Instance);
        try
        {
            _kestrel.StartAsync(this, CancellationToken.None).GetAwaiter().GetResult();
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            _kestrel.Dispose();
            throw new IOException(
                $"The inspector cannot listen on port {port}: {error.GetBaseException().Message}. " +
                $"Choose another, or 0 for any that is free.",
                error);
        }

        Address = new($"http://{listener!.IPEndPoint}/{_gate.Token}/");
    }

    public Uri Address { get; }

    public HttpContext CreateContext(IFeatureCollection contextFeatures) => new DefaultHttpContext(contextFeatures);

    public void DisposeContext(HttpContext context, Exception? exception)
    {
    }

    public async Task ProcessRequestAsync(HttpContext context)
    {
        Reply reply;
        ReadOnlyMemory<byte> body;
        try
        {
            reply = _gate.Check(context.Request, out var path) ?? await Answer(context, path);
            body = reply.Encode();
        }
        catch (Exception error)
        {
            reply = Reply.Refusal(StatusOf(error), error.Message);
            body = reply.Encode();
        }

        var response = context.Response;
        (response.StatusCode, response.ContentType, response.ContentLength) =
            (reply.Status, reply.ContentType, body.Length);
        response.Headers.ContentSecurityPolicy = ContentPolicy;
        response.Headers.XContentTypeOptions = "nosniff";
        response.Headers.CacheControl = "no-store";
        response.Headers["Referrer-Policy"] = "same-origin";
        await response.Body.WriteAsync(body, context.RequestAborted);
    }

    public void Dispose() => _kestrel.Dispose();

    private static int StatusOf(Exception error) => error switch
    {
        Microsoft.AspNetCore.Http.BadHttpRequestException refused => refused.StatusCode,
        KeyNotFoundException => 404,
        FormatException or ArgumentException or InvalidOperationException or GraphicsException => 400,
        _ => 500,
    };

    private static Reply SiteFile(string name) => _site.Names.Contains(name)
        ? Reply.Text(
            _site.ReadText(name),
            Path.GetExtension(name) switch { ".html" => "text/html", ".css" => "text/css", _ => "text/javascript" })
        : Reply.Refusal(404, "There is no such page.");

    private async Task<Reply> Answer(HttpContext context, string path)
    {
        if (!path.StartsWith("api/", StringComparison.Ordinal) ||
            !_routes.TryGetValue($"{context.Request.Method} {path[4..]}", out var route))
        {
            return HttpMethods.IsGet(context.Request.Method)
                ? SiteFile(path.Length == 0 ? "index.html" : path)
                : Reply.Refusal(404, "There is no such action.");
        }

        var request = await Request.Read(context.Request);
        using var giveUp = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted);
        giveUp.CancelAfter(_patience);
        return await _queue.Run(() => route(request), giveUp.Token);
    }
}
