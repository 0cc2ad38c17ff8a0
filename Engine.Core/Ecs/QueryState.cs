namespace Engine.Core.Ecs;

/// <summary>What one world knows about one description: the archetypes that match, and what it has seen.</summary>
internal sealed class QueryState(World world, QueryDescription description)
{
    private int _archetypesSeen;

    public World World { get; } = world;

    public List<Archetype> Archetypes { get; } = [];

    /// <summary>Null for a description with no change filter.</summary>
    public ChangeFilter? Filter { get; } = description.HasChangeFilter ? new(world, description) : null;

    /// <summary>Takes in the archetypes that the world has gained.</summary>
    public void Refresh()
    {
        for (; _archetypesSeen < World.Archetypes.Count; _archetypesSeen++)
        {
            var archetype = World.Archetypes[_archetypesSeen];
            if (description.Matches(archetype))
            {
                Archetypes.Add(archetype);
            }
        }
    }
}
