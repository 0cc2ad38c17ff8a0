using Engine.Core.Ecs;
using Engine.Core.Hierarchy;

namespace Engine.Saving.Files;

/// <summary>The entities that a save refers to but does not hold, which go by their <see cref="Name"/>.</summary>
/// <param name="world">The world.</param>
/// <param name="isWholeWorld">Whether only those count that outlive a load.</param>
/// <param name="isInside">Whether the save holds an entity.</param>
internal sealed class Outsiders(World world, bool isWholeWorld, Func<Entity, bool> isInside)
{
    // None stands for a name that several have.
    private Dictionary<string, Entity> ByName => field ??= Gather();

    public string NameOf(Entity entity)
    {
        if (entity.TryGet<Name>(out var name) && name.Value is not null
            && ByName.GetValueOrDefault(name.Value) == entity)
        {
            return name.Value;
        }

        throw new InvalidDataException(
            $"It refers to {entity}, which is not in the save. Give that a Name that no other has" +
            (isWholeWorld ? ", under a root that is marked NotSaved." : "."));
    }

    public Entity Find(string name)
    {
        var isKnown = ByName.TryGetValue(name, out var entity);
        return entity != Entity.None ? entity : throw new InvalidDataException(
            $"It refers to an entity named \"{name}\" outside the save, and the world has " +
            (isKnown ? "several" : "none") +
            (isWholeWorld ? " marked NotSaved." : "."));
    }

    private Dictionary<string, Entity> Gather()
    {
        var found = new Dictionary<string, Entity>();
        world.Query((Entity entity, in Name name) =>
        {
            if (name.Value is not null && !isInside(entity) && (!isWholeWorld || RootOf(entity).Has<NotSaved>()))
            {
                found[name.Value] = found.ContainsKey(name.Value) ? Entity.None : entity;
            }
        });
        return found;
    }

    private static Entity RootOf(Entity entity)
    {
        while (entity.Parent != Entity.None)
        {
            entity = entity.Parent;
        }

        return entity;
    }
}
