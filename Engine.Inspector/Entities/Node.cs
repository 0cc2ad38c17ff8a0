using System.Globalization;
using Engine.Core.Ecs;
using Engine.Core.Hierarchy;
using Engine.Graphics.Rendering;

namespace Engine.Inspector.Entities;

/// <summary>One place in the tree. An entity with several parents has several. Node 0 is the world itself.</summary>
internal readonly record struct Node(World World, int Id)
{
    public bool IsWorld => Id == 0;

    public Entity Entity => World.EntityAt(Tree.EntityOf(Id));

    public Node Parent => new(World, Tree.Links[Id].Parent);

    public bool HasChildren => Tree.Links[Id].FirstChild != 0;

    public bool IsCopy => Tree.Is(Id, NodeTraits.Copy);

    /// <summary>
    /// What a page keeps. It stops working when the entity is destroyed, even if the id is used again.
    /// </summary>
    public string Key => IsWorld ? "0" : FormattableString.Invariant($"{Id}.{Entity.Id}.{Entity.Generation}");

    public string Title => IsWorld ? "the world" : Entity.ToString();

    public string? Name => !IsWorld && Entity.TryGet<Name>(out var name) ? name.Value : null;

    public IEnumerable<Node> Children
    {
        get
        {
            for (var (tree, child) = (Tree, Tree.Links[Id].FirstChild); child != 0; child = tree.Links[child].Next)
            {
                yield return new(World, child);
            }
        }
    }

    /// <summary>From itself up to its root entity.</summary>
    public IEnumerable<Node> Lineage
    {
        get
        {
            for (var node = this; !node.IsWorld; node = node.Parent)
            {
                yield return node;
            }
        }
    }

    /// <summary>The components that a game can see. The world stands for its own uniforms.</summary>
    public IEnumerable<Component> Components
    {
        get
        {
            var world = World;
            var entity = IsWorld ? default : Entity;
            return IsWorld
                ? [new(typeof(Uniforms), () => world.Uniforms, _ => { })]
                : world.StoresOf(entity)
                    .ToArray()
                    .Where(store => IsShown(store.Type.Type))
                    .OrderBy(store => OrderOf(store.Type.Type), StringComparer.Ordinal)
                    .Select(store => new Component(
                        store.Type.Type,
                        () => store.GetBoxed(world.Locate(entity)),
                        value => store.SetBoxed(world.Locate(entity), value, world.Tick)));
        }
    }

    public IEnumerable<string> ComponentNames =>
        Components.Where(component => component.Type != typeof(Name)).Select(component => component.Type.Name);

    private NodeTree Tree => HierarchySystem.Of(World).Tree;

    public static Node Find(World world, string key)
    {
        var tree = HierarchySystem.Of(world).Tree;
        if (!int.TryParse(key.Split('.')[0], NumberStyles.None, CultureInfo.InvariantCulture, out var id))
        {
            throw new FormatException("That is not the key of an entity.");
        }

        var exists = id < tree.Traits.Length && tree.Is(id, NodeTraits.Exists) && new Node(world, id).Key == key;
        return exists ? new(world, id) : throw new KeyNotFoundException("That entity no longer exists.");
    }

    private static string OrderOf(Type type) => type switch
    {
        _ when type == typeof(Name) => "",
        _ when type == typeof(Transform) => " ",
        _ => type.Name,
    };

    private static bool IsShown(Type type) =>
        type.IsVisible || type.Namespace?.StartsWith("Engine.Graphics.", StringComparison.Ordinal) != true;
}

/// <summary>Access to one component. Reading a struct gives a copy; writing counts as a change.</summary>
internal sealed record Component(Type Type, Func<object> Read, Action<object> Write)
{
    public string Key => Type.ToString();
}
