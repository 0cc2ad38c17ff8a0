using System.Runtime.CompilerServices;
using Engine.Core.Data;
using Engine.Core.Ecs;
using Engine.Core.Maths;

namespace Engine.Core.Hierarchy;

/// <summary>Keeps the world matrix of every node: by subtree when few moved, and in one parallel pass when many did.</summary>
internal sealed class WorldTransforms(World world, NodeTree tree, TreeOrder order) : IParallelJob
{
    private const int NodesPerTask = 4096;

    private readonly ChangeFeed<Transform> _feed = new(world);
    private readonly Dictionary<int, Affine> _extras = [];
    private readonly IdSet _stale = new();
    private readonly IdSet _staleBranches = new();
    private readonly Stack<int> _ancestors = new();
    private Affine[] _matrices = [Affine.Identity];

    /// <summary>By node. Entries of nodes that do not exist mean nothing.</summary>
    public ReadOnlySpan<Affine> Matrices => _matrices.AsSpan(0, Count);

    public PageStamps Stamps { get; } = new();

    /// <summary>Nodes whose determinant changed sign. The reader clears it.</summary>
    public IdSet Flipped { get; } = new();

    private int Count { get; set; } = 1;

    /// <summary>Gives an entity a matrix that applies outside its transform, or takes it away.</summary>
    public void SetExtra(int entity, Affine? matrix)
    {
        if (matrix is { } given)
        {
            _extras[entity] = given;
            tree.Traits[entity] |= NodeTraits.ExtraMatrix;
        }
        else if (_extras.Remove(entity))
        {
            tree.Traits[entity] &= ~NodeTraits.ExtraMatrix;
        }
        else
        {
            return;
        }

        MarkEntity(entity);
    }

    /// <summary>The matrix from an entity's space to its parent's, as of now.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Affine Local(int entity)
    {
        ref var transform = ref _feed.Store.Find(world.Records[entity].Location);
        var local = Unsafe.IsNullRef(ref transform) ? Affine.Identity : Affine.From(transform.Position, transform.Rotation, transform.Scale);
        return tree.Is(entity, NodeTraits.ExtraMatrix) ? WithExtra(entity, local) : local;
    }

    public void Update(ReadOnlySpan<int> moved)
    {
        Count = Math.Min(world.SlotCount, tree.Traits.Length);
        Arrays.Grow(ref _matrices, Count);
        Stamps.Grow(Count);
        var budget = 64 + (Count / 4);
        if (!(moved.Length <= budget && _feed.Collect(budget) && TryUpdateSubtrees(moved, budget)))
        {
            UpdateAll();
        }

        _feed.Clear();
        _stale.Clear();
        _staleBranches.Clear();
    }

    void IParallelJob.Execute(int index)
    {
        var end = Math.Min((index + 1) * NodesPerTask, Count);
        var traits = tree.Traits;
        for (var node = Math.Max(1, index * NodesPerTask); node < end; node++)
        {
            if ((traits[node] & (NodeTraits.Exists | NodeTraits.Computed)) == NodeTraits.Exists)
            {
                Compute(node);
            }
            else
            {
                traits[node] &= ~NodeTraits.Computed;
            }
        }
    }

    private Affine WithExtra(int entity, Affine local) => _extras[entity] * local;

    private void MarkEntity(int entity)
    {
        for (var node = entity; node != 0; node = tree.NextCopy(node))
        {
            _stale.Add(node);
        }
    }

    private bool TryUpdateSubtrees(ReadOnlySpan<int> moved, int budget)
    {
        foreach (var entity in _feed.Ids)
        {
            MarkEntity(entity);
        }

        foreach (var node in moved)
        {
            _stale.Add(node);
        }

        foreach (var node in _stale.Ids)
        {
            if (tree.Links[node].FirstChild != 0)
            {
                _staleBranches.Add(node);
            }
        }

        order.Sort(_staleBranches.Ids);
        var done = 0;
        foreach (var top in _staleBranches.Ids)
        {
            if (done != 0 && order.Contains(done, top))
            {
                continue;
            }

            done = top;
            for (var node = top; node != 0; node = tree.Following(node, top))
            {
                if (--budget < 0)
                {
                    return false;
                }

                Compute(node);
                Stamps.Mark(node);
            }
        }

        foreach (var node in _stale.Ids)
        {
            if (tree.Links[node].FirstChild == 0 && tree.Is(node, NodeTraits.Exists))
            {
                Compute(node);
                Stamps.Mark(node);
            }
        }

        return true;
    }

    // Parents go first, on this thread. Then every leaf is independent.
    private void UpdateAll()
    {
        _ = _feed.Collect(limit: 0);
        var links = tree.Links.AsSpan(0, Count);
        for (var branch = 1; branch < links.Length; branch++)
        {
            if (links[branch].FirstChild == 0)
            {
                continue;
            }

            for (var node = branch; node != 0 && !tree.Is(node, NodeTraits.Computed); node = links[node].Parent)
            {
                _ancestors.Push(node);
            }

            while (_ancestors.TryPop(out var node))
            {
                Compute(node);
                tree.Traits[node] |= NodeTraits.Computed;
            }
        }

        Workers.Run(this, (Count + NodesPerTask - 1) / NodesPerTask);
        Stamps.MarkAll();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Compute(int node)
    {
        var matrix = _matrices[tree.Links[node].Parent] * Local(tree.EntityOf(node));
        _matrices[node] = matrix;
        if (matrix.IsMirrored != tree.Is(node, NodeTraits.Mirrored))
        {
            Flip(node);
        }
    }

    private void Flip(int node)
    {
        tree.Traits[node] ^= NodeTraits.Mirrored;
        lock (Flipped)
        {
            Flipped.Add(node);
        }
    }
}
