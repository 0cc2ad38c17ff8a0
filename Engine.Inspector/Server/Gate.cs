using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Microsoft.AspNetCore.Http;

namespace Engine.Inspector.Server;

/// <summary>Keeps out other users of the machine, and other sites that are open in the developer's browser.</summary>
internal sealed class Gate
{
    /// <summary>The first part of every path. A cookie would also be sent to every other port of the machine.</summary>
    public string Token { get; } = RandomNumberGenerator.GetHexString(32, lowercase: true);

    /// <summary>Why the request is refused, or null with the part of its path after the token.</summary>
    public Reply? Check(HttpRequest request, out string path)
    {
        var parts = (request.Path.Value ?? "").Split('/', 3);
        path = parts.ElementAtOrDefault(2) ?? "";

        // A site can point its own name at 127.0.0.1, but cannot change the Host that the browser then sends.
        if (request.Host.Host is not ("127.0.0.1" or "localhost") ||
            (request.Host.Port ?? 80) != request.HttpContext.Connection.LocalPort)
        {
            return Reply.Refusal(403, "The Host must be 127.0.0.1 or localhost, with the inspector's port.");
        }

        if (request.Headers.Origin.Count > 0 && request.Headers.Origin != $"http://{request.Host.Value}")
        {
            return Reply.Refusal(403, "The inspector answers only its own page.");
        }

        if (parts.Length < 3 ||
            !CryptographicOperations.FixedTimeEquals(
                MemoryMarshal.AsBytes(parts[1].AsSpan()), MemoryMarshal.AsBytes(Token.AsSpan())))
        {
            return Reply.Refusal(
                403, "Open the whole address that the game printed, with its token and the slash after that.");
        }

        return HttpMethods.IsPost(request.Method) && !request.HasJsonContentType()
            ? Reply.Refusal(415, "The body must be application/json.")
            : null;
    }
}
