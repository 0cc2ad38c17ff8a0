using System.Text.Json.Nodes;

namespace Engine.Graphics.Models.Gltf;

/// <summary>
/// The nodes of a file's default scene, parents first. It takes the links between nodes out of the JSON.
/// </summary>
internal sealed class GltfTree
{
    private readonly int[][] _children;
    private readonly int[] _parents;

    public GltfTree(JsonObject json, ModelImport import)
    {
        import.RequireEntities(json["nodes"]?.AsArray().Count ?? 0);
        var nodes = json.Objects("nodes").ToArray();
        _parents = new int[nodes.Length];
        Places = new int[nodes.Length];
        Array.Fill(_parents, -1);
        Array.Fill(Places, -1);
        _children = [.. nodes.Select(node => NodesOf(node, "children"))];
        foreach (var (parent, node) in nodes.Index())
        {
            node.Remove("children");
            foreach (var child in _children[parent])
            {
                _parents[child] = _parents[child] < 0
                    ? parent
                    : throw new InvalidDataException(
                        $"node {child} is a child of both node {_parents[child]} and node {parent}.");
            }
        }

        var roots = Enumerable.Range(0, nodes.Length).Where(node => _parents[node] < 0).ToArray();
        var rootOf = new int[nodes.Length];
        Array.Fill(rootOf, -1);
        Array.ForEach(roots, root => Walk(root, node => rootOf[node] = root));
        if (Array.IndexOf(rootOf, -1) is var looped and >= 0)
        {
            throw new InvalidDataException($"the parents of node {looped} form a loop.");
        }

        var scenes = json.Objects("scenes").ToArray();
        var chosen = (int?)json["scene"] ?? 0;
        var shown = scenes.Length == 0
            ? roots
            : NodesOf(
                scenes.ElementAtOrDefault(chosen)
                    ?? throw new InvalidDataException($"its default scene is {chosen}, but it has {scenes.Length}."),
                "nodes");
        foreach (var root in shown)
        {
            Place(rootOf[root]);
        }

        // Some exporters leave a skeleton out of the scene.
        for (var i = 0; i < Order.Count; i++)
        {
            foreach (var joint in (int?)nodes[Order[i].Node]["skin"] is { } skin
                ? NodesOf(json["skins"]![skin]!.AsObject(), "joints")
                : [])
            {
                Place(rootOf[joint]);
            }
        }

        json.Remove("scene");
        json.Remove("scenes");
    }

    /// <summary>Each node's number in the file, and its parent's place in this list or -1.</summary>
    public List<(int Node, int Parent)> Order { get; } = [];

    /// <summary>By number in the file: the place in <see cref="Order"/>, or -1 if it is in another scene.</summary>
    public int[] Places { get; }

    private void Place(int root)
    {
        if (Places[root] < 0)
        {
            Walk(root, node =>
            {
                Places[node] = Order.Count;
                Order.Add((node, node == root ? -1 : Places[_parents[node]]));
            });
        }
    }

    private void Walk(int root, Action<int> visit)
    {
        var pending = new Stack<int>([root]);
        while (pending.TryPop(out var node))
        {
            visit(node);
            for (var i = _children[node].Length - 1; i >= 0; i--)
            {
                pending.Push(_children[node][i]);
            }
        }
    }

    private int[] NodesOf(JsonObject owner, string name) =>
    [
        .. owner[name]?.AsArray().Select(item => (int)item! is var node && (uint)node < _parents.Length
            ? node
            : throw new InvalidDataException(
                $"a list of {name} has node {node}, but there are only {_parents.Length}.")) ?? [],
    ];
}
