using Engine.Core.Ecs;
using Engine.Core.Hierarchy;

namespace Engine.Saving.Files;

/// <summary>The entities that go into a save, in tree order, and the number of each.</summary>
internal sealed class SavedTree
{
    private readonly HashSet<Entity> _shared = [];

    // By entity id; 0 for one that is not saved.
    private int[] _numbers = [];

    /// <summary>With no <paramref name="top"/>, the whole world.</summary>
    public SavedTree(World world, Entity top, SaveLimits limits)
    {
        List<Entity> waiting = top == Entity.None ? [] : [top];
        if (top == Entity.None)
        {
            Push(waiting, world.Roots);
        }

        // A shared subtree is walked in each of its places, since the limit counts those.
        for (var places = 1; waiting.Count > 0; places++)
        {
            if (places > limits.MaxEntities)
            {
                throw new SaveException(
                    $"Cannot save more than {limits.MaxEntities} entities. Raise Limits.MaxEntities.");
            }

            var entity = waiting[^1];
            waiting.RemoveAt(waiting.Count - 1);
            Visit(entity);
            Push(waiting, entity.Children);
        }
    }

    public List<Entity> Entities { get; } = [];

    public int NumberOf(Entity entity) => entity.Id < _numbers.Length ? _numbers[entity.Id] : 0;

    /// <summary>Whether it may have several parents in the save.</summary>
    public bool IsShared(Entity entity) => _shared.Count > 0 && _shared.Contains(entity);

    // Backwards, so that the first is taken first.
    private static void Push(List<Entity> waiting, Children children)
    {
        var first = waiting.Count;
        foreach (var child in children)
        {
            if (!child.Has<NotSaved>())
            {
                waiting.Add(child);
            }
        }

        waiting.Reverse(first, waiting.Count - first);
    }

    private void Visit(Entity entity)
    {
        if (NumberOf(entity) != 0)
        {
            _shared.Add(entity);
            return;
        }

        if (entity.Id >= _numbers.Length)
        {
            Array.Resize(ref _numbers, Math.Max(256, 2 * entity.Id));
        }

        Entities.Add(entity);
        _numbers[entity.Id] = Entities.Count;
    }
}
