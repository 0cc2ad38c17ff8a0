using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Engine.Core.Ecs;

/// <summary>
/// A handle to an entity. Once the entity is destroyed the handle stays dead, even when its id is reused.
/// </summary>
/// <example><code>
/// var ship = world.Create(new Name("ship"), Transform.Identity);
/// ship.Get&lt;Transform&gt;().Position.X += 1;
/// ship.Set(Color.Red);
/// ship.Destroy();
/// </code></example>
public readonly struct Entity : IEquatable<Entity>
{
    internal readonly World? Owner;

    internal Entity(World owner, int id, int generation)
    {
        Owner = owner;
        Id = id;
        Generation = generation;
    }

    /// <summary>The handle of no entity, and the default value.</summary>
    public static Entity None => default;

    /// <summary>Its slot in its world: unique among living entities.</summary>
    public int Id { get; }

    /// <summary>Tells apart the entities that have had this <see cref="Id"/>.</summary>
    public int Generation { get; }

    /// <summary>The world that it belongs to.</summary>
    public World World
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Owner ?? ThrowNone();
    }

    /// <summary>Whether it exists.</summary>
    public bool IsAlive => Owner is not null && Owner.IsAlive(this);

    /// <inheritdoc cref="World.GetComponentTypes(Entity)"/>
    public IReadOnlyList<Type> GetComponentTypes() => World.GetComponentTypes(this);

    /// <inheritdoc cref="World.ReadBoxed(Entity, Type)"/>
    public object ReadBoxed(Type type) => World.ReadBoxed(this, type);

    /// <inheritdoc cref="World.WriteBoxed(Entity, Type, object)"/>
    public void WriteBoxed(Type type, object component) => World.WriteBoxed(this, type, component);

    /// <summary>Whether both are the same entity.</summary>
    public static bool operator ==(Entity left, Entity right) => left.Equals(right);

    /// <summary>Whether they are different entities.</summary>
    public static bool operator !=(Entity left, Entity right) => !left.Equals(right);

    /// <inheritdoc cref="World.Get{T}(Entity)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T Get<T>() => ref World.Get<T>(this);

    /// <inheritdoc cref="World.Read{T}(Entity)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref readonly T Read<T>() => ref World.Read<T>(this);

    /// <inheritdoc cref="World.TryGet{T}(Entity, out T)"/>
    public bool TryGet<T>([MaybeNullWhen(false)] out T component) => World.TryGet(this, out component);

    /// <inheritdoc cref="World.Has{T}(Entity)"/>
    public bool Has<T>() => World.Has<T>(this);

    /// <inheritdoc cref="World.Set{T}(Entity, in T)"/>
    /// <returns>This entity.</returns>
    public Entity Set<T>(in T component)
    {
        World.Set(this, component);
        return this;
    }

    /// <inheritdoc cref="World.Add{T}(Entity, in T)"/>
    /// <returns>This entity.</returns>
    public Entity Add<T>(in T component)
    {
        World.Add(this, component);
        return this;
    }

    /// <inheritdoc cref="World.Remove{T}(Entity)"/>
    public bool Remove<T>() => World.Remove<T>(this);

    /// <inheritdoc cref="World.Destroy(Entity)"/>
    public void Destroy() => World.Destroy(this);

    /// <inheritdoc/>
    public bool Equals(Entity other) => Id == other.Id && Generation == other.Generation && Owner == other.Owner;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is Entity other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => Id ^ (Generation << 20);

    /// <summary>Its id, and its <see cref="Name"/> if it has one.</summary>
    public override string ToString()
    {
        if (Owner is null)
        {
            return "Entity.None";
        }

        return IsAlive && TryGet<Name>(out var name) ? $"entity {Id} \"{name.Value}\"" : $"entity {Id}";
    }

    [DoesNotReturn]
    private static World ThrowNone() =>
        throw new InvalidOperationException("This handle is Entity.None. Use one that World.Create returned.");
}
