using Engine.Core.Ecs;
using Engine.Core.Hierarchy;
using Engine.Graphics.Rendering;
using Engine.Graphics.Shapes;

namespace Engine.Graphics.Models;

/// <summary>
/// One copy of a model that can be reloaded. Its entities outlast an edit wherever their nodes do, with whatever the
/// game gave them.
/// </summary>
internal sealed class SpawnedModel(Entity root, Entity[] nodes)
{
    private Entity[] _nodes = nodes;

    public Entity Root => root;

    /// <param name="model">The model, which has its new nodes.</param>
    /// <param name="oldNodes">The nodes that the copy was made from.</param>
    /// <param name="oldNumbers">For each new node, its number among the old, or -1.</param>
    public void Follow(Model model, ModelNode[] oldNodes, int[] oldNumbers)
    {
        var oldEntities = _nodes;
        for (var i = 0; i < oldNodes.Length; i++)
        {
            if (oldEntities[i].IsAlive)
            {
                Strip(oldEntities[i], oldNodes[i]);
            }
        }

        _nodes = new Entity[model.Nodes.Length];
        foreach (var (i, node) in model.Nodes.Index())
        {
            var parent = node.Parent < 0 ? root : _nodes[node.Parent];
            if (oldNumbers[i] >= 0)
            {
                var oldNode = oldNodes[oldNumbers[i]];
                var oldParent = oldNode.Parent < 0 ? root : oldEntities[oldNode.Parent];
                _nodes[i] = oldEntities[oldNumbers[i]];
                Move(_nodes[i], oldNode, node, oldParent, parent);
            }
            else if (parent.IsAlive)
            {
                _nodes[i] = root.World.Create(new Name(node.Name), node.Transform).SetParent(parent);
            }

            // What the game destroyed stays so.
            if (_nodes[i].IsAlive)
            {
                Dress(_nodes[i], node);
            }
        }

        DestroyRemoved([.. oldEntities.Except(_nodes)]);
        if (root.TryGet<Animator>(out var animator) && animator.Model == model)
        {
            animator.Rebind(_nodes);
        }
        else if (model.Animations.Count > 0 && !root.Has<Animator>())
        {
            root.Add(new Animator(root.World, model, _nodes));
        }
    }

    /// <summary>
    /// Undoes <see cref="Dress"/>. A shape or material that the game put in place of the model's stays.
    /// </summary>
    private static void Strip(Entity entity, ModelNode node)
    {
        if (node.Parts is [var only])
        {
            RemoveIfSame(entity, only.Shape);
            RemoveIfSame(entity, only.Material);
        }

        foreach (var child in node.Parts.Length > 1 ? ChildrenOf(entity) : [])
        {
            if (child.TryGet<Shape>(out var shape) && Array.Exists(node.Parts, part => part.Shape == shape))
            {
                child.Destroy();
            }
        }

        if (node.Shear is not null || entity.Has<Deformer>())
        {
            entity.Remove<UniformBlocks>();
            entity.Remove<Deformer>();
            entity.Remove<MorphWeights>();
        }
    }

    private static void RemoveIfSame<T>(Entity entity, T expected)
        where T : class
    {
        if (entity.TryGet<T>(out var actual) && actual == expected)
        {
            entity.Remove<T>();
        }
    }

    private static void AddIfAbsent<T>(Entity entity, T component)
    {
        if (!entity.Has<T>())
        {
            entity.Add(component);
        }
    }

    /// <summary>The game's own pose and parent stand unless the edit changed the file's.</summary>
    private static void Move(Entity entity, ModelNode oldNode, ModelNode node, Entity oldParent, Entity parent)
    {
        if (!entity.IsAlive)
        {
            return;
        }

        if (!node.Transform.Equals(oldNode.Transform))
        {
            entity.Set(node.Transform);
        }

        if (parent != oldParent && parent.IsAlive)
        {
            entity.SetParent(parent);
        }
    }

    private static List<Entity> ChildrenOf(Entity entity) => [.. entity.Children];

    private void Dress(Entity entity, ModelNode node)
    {
        if (node.Parts is [var only])
        {
            AddIfAbsent(entity, only.Shape);
            AddIfAbsent(entity, only.Material);
        }

        Model.Furnish(entity, node, _nodes);
    }

    private void DestroyRemoved(HashSet<Entity> removed)
    {
        // What the game hung on a node moves to the root, and is not destroyed with it.
        foreach (var entity in removed.Where(entity => entity.IsAlive))
        {
            foreach (var child in ChildrenOf(entity).Where(child => !removed.Contains(child)))
            {
                child.SetParent(root);
            }
        }

        foreach (var entity in removed.Where(entity => entity.IsAlive))
        {
            entity.Destroy();
        }
    }
}
