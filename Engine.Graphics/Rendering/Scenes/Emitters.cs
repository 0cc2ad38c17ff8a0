using System.Reflection;
using Engine.Core.Ecs;
using Engine.Graphics.Devices;

namespace Engine.Graphics.Rendering.Scenes;

/// <summary>Marks a component that is drawn only after a call turns its system on.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct)]
internal sealed class TurnedOnByAttribute(string method) : Attribute
{
    public string Method => method;
}

/// <summary>Marks a component whose system starts by itself when a drawn world first has one.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct)]
internal abstract class StartsSystemAttribute : Attribute
{
    public abstract void Start(World world);
}

/// <summary>The systems that turn components into <see cref="EmittedParts"/>. They run whenever their world is drawn.</summary>
internal sealed class Emitters(World world)
{
    private readonly List<(Type Component, Action Update)> _systems = [];
    private int _archetypesChecked;

    public void Add<TComponent>(Action update) => _systems.Add((typeof(TComponent), update));

    public void Update()
    {
        for (; _archetypesChecked < world.Archetypes.Count; _archetypesChecked++)
        {
            foreach (var store in world.Archetypes[_archetypesChecked].Stores)
            {
                RequireSystem(store.Type.Type);
            }
        }

        for (var i = 0; i < _systems.Count; i++)
        {
            _systems[i].Update();
        }
    }

    private void RequireSystem(Type component)
    {
        component.GetCustomAttribute<StartsSystemAttribute>()?.Start(world);
        if (component.GetCustomAttribute<TurnedOnByAttribute>() is { } needed && !_systems.Exists(system => system.Component == component))
        {
            throw new GraphicsException($"An entity was given a {component.Name}, but nothing draws those yet. Call {needed.Method}() on the app or the world first.");
        }
    }
}
