using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Nodes;

namespace Engine.Core.Ecs;

/// <summary>Turns the JSON of one version of a saved type into that of the next.</summary>
public delegate JsonNode? SaveMigration(JsonNode? old);

/// <summary>One entry of <see cref="SavedTypes"/>: what a writer or reader of saves needs to know of a type.</summary>
public abstract class SavedType
{
    /// <summary>What Native AOT must keep of a stored type.</summary>
    public const DynamicallyAccessedMemberTypes Members =
        DynamicallyAccessedMemberTypes.AllFields |
        DynamicallyAccessedMemberTypes.PublicProperties |
        DynamicallyAccessedMemberTypes.PublicConstructors |
        DynamicallyAccessedMemberTypes.NonPublicConstructors;

    private protected SavedType(string name, SaveMigration[] migrations)
    {
        Name = name;
        Migrations = migrations;
    }

    /// <summary>Its name in a file.</summary>
    public string Name { get; }

    /// <summary>The first turns version 1 into version 2, and so on.</summary>
    public IReadOnlyList<SaveMigration> Migrations { get; }

    /// <summary>The version that is written.</summary>
    public int Version => Migrations.Count + 1;

    /// <summary>The type as a game sees it.</summary>
    public abstract Type Type { get; }

    /// <summary>The type whose fields are written: <see cref="Type"/> itself, or its stand-in.</summary>
    [DynamicallyAccessedMembers(Members)]
    public abstract Type StoredType { get; }

    /// <summary>Turns a value into its <see cref="StoredType"/>.</summary>
    public abstract object? Store(object value);

    /// <summary>The reverse of <see cref="Store"/>.</summary>
    public abstract object Restore(object? stored);

    /// <summary>Sets a value of the type as an entity's component.</summary>
    public abstract void SetComponent(Entity entity, object value);

    /// <summary>The world's resource of the type, if it has one.</summary>
    public abstract bool TryGetResource(World world, [NotNullWhen(true)] out object? value);

    /// <summary>Sets the world's resource of the type, or takes it away for null.</summary>
    public abstract void SetResource(World world, object? value);
}

internal sealed class SavedType<T, [DynamicallyAccessedMembers(SavedType.Members)] TStored>(
    string name, Func<T, TStored>? store, Func<TStored, T>? restore, SaveMigration[] migrations)
    : SavedType(name, migrations)
    where T : notnull
{
    public override Type Type => typeof(T);

    [DynamicallyAccessedMembers(Members)]
    public override Type StoredType => typeof(TStored);

    public override object? Store(object value) => store is null ? value : store((T)value);

    public override object Restore(object? stored) => restore is null ? stored! : restore((TStored)stored!);

    public override void SetComponent(Entity entity, object value) => entity.Set((T)value);

    public override bool TryGetResource(World world, [NotNullWhen(true)] out object? value)
    {
        value = world.TryGetResource<T>(out var resource) ? resource : null;
        return value is not null;
    }

    public override void SetResource(World world, object? value)
    {
        if (value is null)
        {
            world.RemoveResource<T>();
        }
        else
        {
            world.SetResource((T)value);
        }
    }
}
