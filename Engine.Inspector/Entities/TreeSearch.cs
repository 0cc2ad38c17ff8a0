using System.Globalization;
using Engine.Core.Ecs;
using Engine.Core.Hierarchy;

namespace Engine.Inspector.Entities;

internal static class TreeSearch
{
    /// <summary>
    /// In tree order: the entities with this id, or with the text in their name or in the name of a component's type.
    /// </summary>
    public static IEnumerable<Node> Find(World world, string text)
    {
        var tree = HierarchySystem.Of(world).Tree;
        var id = int.TryParse(text.TrimStart('#'), NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            ? number
            : 0;

        // The entities of one block have the same components.
        var blocks = new Dictionary<int, bool>();
        for (var node = tree.Following(0, 0); node != 0; node = tree.Following(node, 0))
        {
            var entity = world.EntityAt(tree.EntityOf(node));
            var block = Location.Block(world.Locate(entity));
            if (!blocks.TryGetValue(block, out var hasComponent))
            {
                blocks[block] = hasComponent = new Node(world, node).ComponentNames
                    .Any(name => name.Contains(text, StringComparison.OrdinalIgnoreCase));
            }

            if (hasComponent ||
                entity.Id == id ||
                (entity.TryGet<Name>(out var own) &&
                    own.Value?.Contains(text, StringComparison.OrdinalIgnoreCase) == true))
            {
                yield return new(world, node);
            }
        }
    }
}
