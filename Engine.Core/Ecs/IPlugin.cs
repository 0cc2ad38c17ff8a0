namespace Engine.Core.Ecs;

/// <summary>
/// A subsystem that lives as long as its world. One that is <see cref="IDisposable"/> is disposed with the world,
/// latest first, while the world still works.
/// </summary>
/// <example><code>
/// world.Use&lt;Weather&gt;();
///
/// class Weather : IPlugin
/// {
///     public void Start(World world) => world.GetResource&lt;Schedule&gt;().Add("Rain", time => { });
/// }
/// </code></example>
public interface IPlugin
{
    /// <summary>Adds its systems and resources. If this throws, the world does not keep the plug-in.</summary>
    void Start(World world);
}

/// <summary>A component whose subsystem starts by itself, once a running or drawn world has one.</summary>
/// <example><code>
/// world.Create(new Cloud());
///
/// struct Cloud : IStartsPlugin
/// {
///     public readonly void StartPlugin(World world) => world.GetResource&lt;Schedule&gt;().Add("Rain", time => { });
/// }
/// </code></example>
public interface IStartsPlugin
{
    /// <summary>Called on one living component of the type, until a call has returned without throwing.</summary>
    void StartPlugin(World world);
}
