using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Engine.Core.Data;
using Engine.Core.Ecs;
using Engine.Core.Maths;

namespace Engine.Core.Hierarchy;

/// <summary>Keeps the world matrix of every node: by subtree when few moved, and in one parallel pass when many did.</summary>
internal sealed unsafe class WorldTransforms(World world, NodeTree tree, TreeOrder order) : IParallelJob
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
        fixed (void* matrices = _matrices, links = tree.Links, traits = tree.Traits, records = world.Records)
        {
            if (!(moved.Length <= budget && _feed.Collect(budget) && TryUpdateSubtrees(moved, budget)))
            {
                UpdateAll();
            }
        }

        _feed.Clear();
        _stale.Clear();
        _staleBranches.Clear();
    }

    void IParallelJob.Execute(int index)
    {
        var kernel = Kernel();
        fixed (NodeTraits* traits = tree.Traits)
        {
            for (nint node = Math.Max(1, index * NodesPerTask), end = Math.Min((index + 1) * NodesPerTask, Count); node < end; node++)
            {
                if ((traits[node] & (NodeTraits.Exists | NodeTraits.Computed)) != NodeTraits.Exists)
                {
                    traits[node] &= ~NodeTraits.Computed;
                }
                else if (!kernel.TryCompute(node))
                {
                    ComputeAny((int)node);
                }
            }
        }
    }

    /// <summary>Only while <see cref="Update"/> has the arrays pinned.</summary>
    private MatrixKernel Kernel() => new(
        (Affine*)Unsafe.AsPointer(ref _matrices[0]), (NodeLinks*)Unsafe.AsPointer(ref tree.Links[0]), (NodeTraits*)Unsafe.AsPointer(ref tree.Traits[0]),
        (EntityRecord*)Unsafe.AsPointer(ref world.Records[0]), _feed.Store);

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
            if (tree.Is(node, NodeTraits.Branch))
            {
                _staleBranches.Add(node);
            }
        }

        var kernel = Kernel();
        kernel.Prefetch(_stale.Ids);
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

                Compute(kernel, node);
                Stamps.Mark(node);
            }
        }

        foreach (var node in _stale.Ids)
        {
            if ((tree.Traits[node] & (NodeTraits.Branch | NodeTraits.Exists)) == NodeTraits.Exists)
            {
                Compute(kernel, node);
                Stamps.Mark(node);
            }
        }

        return true;
    }

    // Parents go first, on this thread. Then every leaf is independent.
    private void UpdateAll()
    {
        _ = _feed.Collect(limit: 0);
        var (links, traits) = (tree.Links, tree.Traits);
        var bytes = MemoryMarshal.AsBytes(traits.AsSpan(0, Count));
        var kernel = Kernel();
        for (var branch = 1; bytes[branch..].IndexOfAnyInRange((byte)NodeTraits.Branch, byte.MaxValue) is var skipped and >= 0; branch++)
        {
            var node = branch += skipped;
            for (; links[node].Parent is var parent and not 0 && (traits[parent] & NodeTraits.Computed) == 0; node = parent)
            {
                _ancestors.Push(node);
            }

            while ((traits[node] & NodeTraits.Computed) == 0 || _ancestors.TryPop(out node))
            {
                Compute(kernel, node);
                traits[node] |= NodeTraits.Computed;
            }
        }

        Workers.Run(this, (Count + NodesPerTask - 1) / NodesPerTask);
        Stamps.MarkAll();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Compute(in MatrixKernel kernel, int node)
    {
        if (!kernel.TryCompute(node))
        {
            ComputeAny(node);
        }
    }

    // Winding is counted in flips down the tree, so that a scale of zero on the way does not lose it.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void ComputeAny(int node)
    {
        var (parent, local) = (tree.Links[node].Parent, Local(tree.EntityOf(node)));
        _matrices[node] = _matrices[parent] * local;
        if ((local.IsMirrored != tree.Is(parent, NodeTraits.Mirrored)) != tree.Is(node, NodeTraits.Mirrored))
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
