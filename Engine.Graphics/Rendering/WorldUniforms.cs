using Engine.Core.Ecs;

namespace Engine.Graphics.Rendering;

/// <summary>Uniforms for a whole world.</summary>
public static class WorldUniforms
{
    /// <param name="world">A world.</param>
    extension(World world)
    {
        /// <summary>The values that every root entity inherits, such as the time.</summary>
        public Uniforms Uniforms => Scene.Of(world).Uniforms.Root.Source;
    }

    /// <summary>
    /// Makes a component set a uniform for its entity's subtree, over any <see cref="Uniforms"/> there. This is the
    /// cheapest way to give many entities a value each. <c>Color</c> is bound to <c>uBaseColor</c> from the start.
    /// </summary>
    /// <param name="world">The world.</param>
    /// <param name="name">The uniform.</param>
    /// <param name="value">Gives its value for a component. It is called when the component has changed.</param>
    public static void BindUniform<TComponent, TValue>(this World world, string name, Func<TComponent, TValue> value)
        where TValue : unmanaged
    {
        ArgumentNullException.ThrowIfNull(world);
        ArgumentException.ThrowIfNullOrEmpty(name);
        ArgumentNullException.ThrowIfNull(value);
        if (name is "uModelviewMatrix" or "uModelMatrix" or "uNormalMatrix")
        {
            throw new ArgumentException(
                $"{name} follows from each entity's Transform, so {typeof(TComponent).Name} cannot be bound to it.",
                nameof(name));
        }

        Scene.Of(world).Uniforms.Bind(name, value);
    }
}
