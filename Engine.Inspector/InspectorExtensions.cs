using Engine.Core.Ecs;
using Engine.Graphics.Hosting;
using Engine.Inspector.Entities;

namespace Engine.Inspector;

/// <summary>Tools for looking into a running game.</summary>
public static class InspectorExtensions
{
    /// <summary>
    /// Serves the inspector on this machine's loopback address until the app is disposed, and turns on shader
    /// reloading. A second call gives the same address.
    /// </summary>
    /// <param name="app">The app.</param>
    /// <param name="port">The TCP port; a free one by default.</param>
    /// <returns>
    /// The address to open in a browser. It holds a random token: whoever has it can read and edit the game.
    /// </returns>
    /// <exception cref="IOException">The port is taken.</exception>
    public static Uri StartInspector(this App app, int port = 0)
    {
        ArgumentNullException.ThrowIfNull(app);
        ArgumentOutOfRangeException.ThrowIfNegative(port);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(port, ushort.MaxValue);
        app.Renderer.Activate();
        var plugin = app.World.TryGetPlugin<InspectorPlugin>(out var started)
            ? started
            : app.Use(new InspectorPlugin(port));
        var address = plugin.Host.Address;
        return port == 0 || port == address.Port
            ? address
            : throw new InvalidOperationException(
                $"The inspector already runs on port {address.Port}, so it cannot start on {port}.");
    }

    /// <summary>
    /// Writes the hierarchy as indented text, with a line for each entity and the names of its components.
    /// </summary>
    /// <param name="world">The world.</param>
    /// <param name="output">Where to write, such as <c>Console.Out</c>.</param>
    /// <param name="withValues">Whether to add a line for each field of each component.</param>
    public static void PrintTree(this World world, TextWriter output, bool withValues = false)
    {
        ArgumentNullException.ThrowIfNull(world);
        ArgumentNullException.ThrowIfNull(output);
        TreePrinter.Print(world, output, withValues);
    }

    private sealed class InspectorPlugin(int port) : IPlugin, IDisposable
    {
        public InspectorHost Host { get; private set; } = null!;

        public void Start(World world) => Host = new(world.GetResource<App>(), port);

        public void Dispose() => Host.Dispose();
    }
}
