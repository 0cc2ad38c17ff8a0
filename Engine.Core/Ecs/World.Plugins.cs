using System.Diagnostics.CodeAnalysis;

namespace Engine.Core.Ecs;

public sealed partial class World
{
    private readonly List<IPlugin> _plugins = [];
    private readonly Dictionary<Type, object> _services = [];

    // Stores of IStartsPlugin components whose plug-in has yet to start.
    private readonly List<ComponentStore> _waitingToStart = [];
    private bool _isStartingPlugins;

    /// <summary>The plug-ins, services and systems that end with the world.</summary>
    internal DisposalStack Owned { get; } = new();

    /// <summary>Starts a plug-in, unless this very one has started already.</summary>
    /// <returns>The plug-in.</returns>
    public T Use<T>(T plugin)
        where T : class, IPlugin
    {
        ArgumentNullException.ThrowIfNull(plugin);
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        if (IndexOfPlugin(plugin) >= 0)
        {
            return plugin;
        }

        // Listed first, so that plug-ins which use each other do not start for ever.
        _plugins.Add(plugin);
        try
        {
            plugin.Start(this);
        }
        catch
        {
            _plugins.RemoveAt(IndexOfPlugin(plugin));
            throw;
        }

        // Owned last, so that it is disposed before the plug-ins that it started.
        Owned.Add(plugin);
        return plugin;
    }

    /// <summary>The world's plug-in of this type, which is created and started if there is none.</summary>
    public T Use<T>()
        where T : class, IPlugin, new() => TryGetPlugin<T>(out var plugin) ? plugin : Use(new T());

    /// <summary>Looks for the first plug-in of this type that the world uses.</summary>
    public bool TryGetPlugin<T>([NotNullWhen(true)] out T? plugin)
        where T : class, IPlugin
    {
        foreach (var candidate in _plugins)
        {
            if (candidate is T found)
            {
                plugin = found;
                return true;
            }
        }

        plugin = null;
        return false;
    }

    /// <summary>The world's one instance of a type, made on first use and disposed with the world.</summary>
    internal T Service<T>(Func<World, T> create)
        where T : class
    {
        if (!_services.TryGetValue(typeof(T), out var service))
        {
            ObjectDisposedException.ThrowIf(_isDisposed, this);
            service = create(this);
            _services[typeof(T)] = service;
            Owned.Add(service);
        }

        return (T)service;
    }

    /// <summary>Starts the plug-ins that living <see cref="IStartsPlugin"/> components ask for.</summary>
    internal void StartPlugins()
    {
        if (_waitingToStart.Count == 0 || _isStartingPlugins)
        {
            return;
        }

        _isStartingPlugins = true;
        try
        {
            // A plug-in may create components that start others, so the search begins afresh after each.
            while (FindStarter(out var store) is { } component)
            {
                component.StartPlugin(this);
                _waitingToStart.Remove(store!);
            }
        }
        finally
        {
            _isStartingPlugins = false;
        }
    }

    private IStartsPlugin? FindStarter(out ComponentStore? store)
    {
        foreach (var waiting in _waitingToStart)
        {
            if (waiting.FirstBoxed() is IStartsPlugin component)
            {
                store = waiting;
                return component;
            }
        }

        store = null;
        return null;
    }

    // By identity, since plug-ins may be records that compare equal.
    private int IndexOfPlugin(IPlugin plugin)
    {
        for (var i = 0; i < _plugins.Count; i++)
        {
            if (ReferenceEquals(_plugins[i], plugin))
            {
                return i;
            }
        }

        return -1;
    }
}
