using Engine.Core.Ecs;

namespace Engine.Core.Hierarchy;

/// <summary>
/// Parents, children and enabling. None of these is a structural change, so they work inside a query, though a parallel
/// one may only read.
/// </summary>
public static class HierarchyExtensions
{
    /// <param name="entity">A living entity.</param>
    extension(Entity entity)
    {
        /// <summary>Its parent, or the first of them; <see cref="Entity.None"/> for a root.</summary>
        public Entity Parent
        {
            get
            {
                var parent = Reading(entity).Tree.Links[entity.Id].Parent;
                return parent == 0 ? Entity.None : entity.World.EntityAt(parent);
            }
        }

        /// <summary>Where it appears: once, unless it or something above it has several parents.</summary>
        public EntityPlaces Places
        {
            get
            {
                entity.World.Locate(entity);
                return new(entity);
            }
        }

        /// <summary>Its children, in drawing order.</summary>
        public Children Children => new(Reading(entity), entity);

        /// <summary>Whether it is switched on itself, whatever its ancestors are.</summary>
        public bool IsEnabled => !Reading(entity).Tree.Is(entity.Id, NodeTraits.Disabled);

        /// <summary>Whether it and all its ancestors are enabled, in at least one of its places.</summary>
        public bool IsActive
        {
            get
            {
                var tree = Reading(entity).Tree;
                for (var node = entity.Id; node != 0; node = tree.NextCopy(node))
                {
                    if (tree.IsActive(node))
                    {
                        return true;
                    }
                }

                return false;
            }
        }

        /// <summary>
        /// The matrix from its space to the world's, as of now; for a shared entity, at its first place. It costs a
        /// step for each ancestor.
        /// </summary>
        public Matrix4x4 WorldMatrix => Poses.WorldOf(Reading(entity), entity.Id).ToMatrix();

        /// <summary>Its origin in the world, as of now; for a shared entity, at its first place.</summary>
        public Vector3 WorldPosition => Poses.WorldOf(Reading(entity), entity.Id).Translation;

        /// <summary>
        /// Switches it on or off. A disabled entity and its subtree are not drawn; queries still visit them.
        /// </summary>
        /// <returns>This entity.</returns>
        public Entity SetEnabled(bool enabled)
        {
            Editing(entity).SetEnabled(entity.Id, enabled);
            return entity;
        }

        /// <summary>
        /// Makes it the last child of <paramref name="parent"/> alone, or the last root for <see cref="Entity.None"/>.
        /// </summary>
        /// <param name="parent">The new parent.</param>
        /// <param name="keepWorldPose">
        /// Whether to change its <see cref="Transform"/> so that it stays where it is.
        /// </param>
        /// <returns>This entity.</returns>
        public Entity SetParent(Entity parent, bool keepWorldPose = false)
        {
            var hierarchy = parent == Entity.None ? Editing(entity) : Editing(entity, parent);
            hierarchy.Editor.CheckCanAdopt(parent.Id, entity.Id, asCopy: false);
            if (keepWorldPose)
            {
                entity.Set(PoseUnder(hierarchy, entity, parent));
            }

            hierarchy.Editor.SetParent(entity.Id, parent.Id, 0);
            return entity;
        }

        /// <summary>Puts it just before <paramref name="sibling"/>, under that one's parent.</summary>
        /// <returns>This entity.</returns>
        public Entity MoveBefore(Entity sibling)
        {
            var editor = Editing(entity, sibling).Editor;
            var parent = sibling.Parent.Id;
            if (sibling == entity)
            {
                throw new ArgumentException($"The {entity} cannot go before itself.", nameof(sibling));
            }

            if (editor.IsChildOf(entity.Id, parent))
            {
                editor.MoveBefore(entity.Id, parent, sibling.Id);
            }
            else
            {
                editor.CheckCanAdopt(parent, entity.Id, asCopy: false);
                editor.SetParent(entity.Id, parent, sibling.Id);
            }

            return entity;
        }

        /// <summary>Puts it just before <paramref name="sibling"/> under one parent that they both have.</summary>
        /// <returns>This entity.</returns>
        public Entity MoveBefore(Entity sibling, Entity parent)
        {
            entity.World.Locate(parent);
            var editor = Editing(entity, sibling).Editor;
            if (sibling == entity ||
                !editor.IsChildOf(entity.Id, parent.Id) ||
                !editor.IsChildOf(sibling.Id, parent.Id))
            {
                throw new ArgumentException(
                    $"The {entity} and {sibling} must be two children of {parent}.", nameof(sibling));
            }

            editor.MoveBefore(entity.Id, parent.Id, sibling.Id);
            return entity;
        }

        /// <summary>
        /// Shows its subtree under one more parent, inheriting from that one there. It lives until the last
        /// of its parents is destroyed.
        /// </summary>
        /// <returns>This entity.</returns>
        public Entity AddParent(Entity parent)
        {
            var editor = Editing(entity, parent).Editor;
            if (entity.Parent == Entity.None)
            {
                return entity.SetParent(parent);
            }

            if (editor.IsChildOf(entity.Id, parent.Id))
            {
                throw new InvalidOperationException(
                    $"The {entity} is already a child of {parent}. To show it twice, put an entity between them.");
            }

            editor.CheckCanAdopt(parent.Id, entity.Id, asCopy: true);
            editor.AddParent(entity.Id, parent.Id);
            return entity;
        }

        /// <summary>
        /// Takes it from under one parent, and returns whether it was there. With no other, it becomes a root.
        /// </summary>
        public bool RemoveParent(Entity parent)
        {
            var editor = Editing(entity, parent).Editor;
            if (!editor.IsChildOf(entity.Id, parent.Id))
            {
                return false;
            }

            editor.RemoveParent(entity.Id, parent.Id);
            return true;
        }

        /// <summary>The first entity with this <see cref="Name"/> in its subtree, itself included.</summary>
        /// <exception cref="KeyNotFoundException">There is none.</exception>
        public Entity Find(string name) =>
            entity.TryFind(name, out var found)
                ? found
                : throw new KeyNotFoundException($"Nothing is named \"{name}\" under {entity}.");

        /// <summary>Looks for the first entity with this <see cref="Name"/> in its subtree, itself included.</summary>
        public bool TryFind(string name, out Entity found) => Search(Reading(entity), entity.Id, name, out found);
    }

    /// <param name="world">A world.</param>
    extension(World world)
    {
        /// <summary>The entities with no parent, in drawing order.</summary>
        public Children Roots => new(HierarchySystem.Of(world), Entity.None);

        /// <summary>The first entity with this <see cref="Name"/>, in tree order.</summary>
        /// <exception cref="KeyNotFoundException">There is none.</exception>
        public Entity Find(string name) =>
            world.TryFind(name, out var found)
                ? found
                : throw new KeyNotFoundException($"Nothing in the world is named \"{name}\".");

        /// <summary>Looks for the first entity with this <see cref="Name"/>, in tree order.</summary>
        public bool TryFind(string name, out Entity found) => Search(HierarchySystem.Of(world), 0, name, out found);
    }

    /// <summary>
    /// Records a change of parent. If the parent is dead by then, the child is destroyed, as its other children were.
    /// </summary>
    public static void SetParent(this CommandBuffer commands, Entity entity, Entity parent, bool keepWorldPose = false)
    {
        ArgumentNullException.ThrowIfNull(commands);
        if (parent != Entity.None && parent.World != entity.World)
        {
            entity.World.Locate(parent);
        }

        commands.Record(entity, new Reparenting(parent, keepWorldPose));
    }

    private static HierarchySystem Reading(Entity entity)
    {
        entity.World.Locate(entity);
        return HierarchySystem.Of(entity.World);
    }

    private static HierarchySystem Editing(Entity entity)
    {
        if (entity.World.IsInParallelQuery)
        {
            throw new InvalidOperationException(
                $"The hierarchy of {entity} cannot change inside a parallel query. " +
                "Use a plain query, or world.Commands.");
        }

        return Reading(entity);
    }

    private static HierarchySystem Editing(Entity entity, Entity other)
    {
        entity.World.Locate(other);
        return Editing(entity);
    }

    private static Transform PoseUnder(HierarchySystem hierarchy, Entity entity, Entity parent) =>
        Poses.TryKeep(hierarchy, entity, parent, out var pose)
            ? pose
            : throw new InvalidOperationException(
                $"The {entity} cannot keep its world pose under {parent}: an uneven or zero scale above it would " +
                "shear or flatten it. Scale parents evenly, or reparent without keepWorldPose.");

    private static bool Search(HierarchySystem hierarchy, int top, string name, out Entity found)
    {
        ArgumentNullException.ThrowIfNull(name);
        var tree = hierarchy.Tree;
        var first = top == 0 ? tree.Links[0].FirstChild : top;
        for (var node = first; node != 0; node = tree.Following(node, top))
        {
            found = hierarchy.World.EntityAt(tree.EntityOf(node));
            if (found.TryGet<Name>(out var own) && own.Value == name)
            {
                return true;
            }
        }

        found = Entity.None;
        return false;
    }

    private readonly record struct Reparenting(Entity Parent, bool KeepWorldPose) : IEntityCommand
    {
        public void Apply(Entity entity)
        {
            if (Parent == Entity.None || Parent.IsAlive || entity.World.IsPromised(Parent))
            {
                entity.SetParent(Parent, KeepWorldPose);
            }
            else
            {
                entity.Destroy();
            }
        }
    }
}
