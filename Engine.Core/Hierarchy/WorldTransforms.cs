using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Engine.Core.Data;
using Engine.Core.Ecs;
using Engine.Core.Maths;

namespace Engine.Core.Hierarchy;

/// <summary>
/// Keeps the world matrix of every node: by subtree when few moved, and in one parallel pass when many did.
/// </summary>
internal sealed unsafe class WorldTransforms(World world, NodeTree tree, TreeOrder order) : IParallelJob
{
    // Each task then has blocks of the bit sets to itself.
    private const int NodesPerTask = BitSet.BlockSize;

    private readonly ChangeFeed<Transform> _feed = new(world);
    private readonly Dictionary<int, Affine> _extras = [];
    private readonly IdSet _stale = new();
    private readonly IdSet _staleBranches = new();
    private readonly Stack<int> _ancestors = new();

    // Parents that a task cannot work out before their children: some child lies in another task, or earlier in this.
    private readonly BitSet _earlyParents = new();
    private Affine[] _matrices = [Affine.Identity];

    /// <summary>By node. Entries of nodes that do not exist mean nothing.</summary>
    public ReadOnlySpan<Affine> Matrices => _matrices.AsSpan(0, Count);

    public PageStamps Stamps { get; } = new();

    /// <summary>Nodes whose determinant changed sign. The reader clears it.</summary>
    public IdSet Flipped { get; } = new();

    /// <summary>
    /// Whether to fill <see cref="Moved"/> and <see cref="MovedInZ"/>, which costs a comparison for each node.
    /// </summary>
    public bool NotesMoves { get; set; }

    /// <summary>Nodes whose world matrix has changed since <see cref="ForgetMoves"/>.</summary>
    public BitSet Moved { get; } = new();

    /// <summary>Those of them that have not only slid or turned within a plane of constant Z.</summary>
    public BitSet MovedInZ { get; } = new();

    private int Count { get; set; } = 1;

    public void ForgetMoves()
    {
        Moved.Clear();
        MovedInZ.Clear();
    }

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
        var local = Unsafe.IsNullRef(ref transform)
            ? Affine.Identity
            : Affine.From(transform.Position, transform.Rotation, transform.Scale);
        return tree.Is(entity, NodeTraits.ExtraMatrix) ? WithExtra(entity, local) : local;
    }

    public void Update(ReadOnlySpan<int> moved)
    {
        Count = Math.Min(world.SlotCount, tree.Traits.Length);
        Arrays.Grow(ref _matrices, Count);
        Stamps.Grow(Count);
        Moved.Grow(NotesMoves ? Count : 0);
        MovedInZ.Grow(NotesMoves ? Count : 0);
        NoteEarlyParents(moved);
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
        var first = index * NodesPerTask;
        var end = Math.Min(first + NodesPerTask, Count);
        if (!NotesMoves)
        {
            ComputeRange(Math.Max(1, first), end);
            return;
        }

        for (var start = first; start < end; start += 64)
        {
            ComputeRangeNotingMoves(start, Math.Min(start + 64, end));
        }
    }

    /// <summary>
    /// Whether a pass over all nodes has yet to do this one. It takes the mark off one that it has done.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsLeftToDo(NodeTraits* traits)
    {
        if ((*traits & (NodeTraits.Exists | NodeTraits.Computed)) == NodeTraits.Exists)
        {
            return true;
        }

        *traits &= ~NodeTraits.Computed;
        return false;
    }

    private void ComputeRange(nint first, nint end)
    {
        var kernel = Kernel();
        var traits = (NodeTraits*)Unsafe.AsPointer(ref tree.Traits[0]);
        for (var node = first; node < end; node++)
        {
            if (IsLeftToDo(traits + node) && !kernel.TryCompute(node))
            {
                ComputeAny((int)node);
            }
        }
    }

    /// <summary>For the nodes of one word of the bit sets.</summary>
    private void ComputeRangeNotingMoves(int first, nint end)
    {
        var kernel = Kernel();
        var traits = (NodeTraits*)Unsafe.AsPointer(ref tree.Traits[0]);
        var matrices = (Affine*)Unsafe.AsPointer(ref _matrices[0]);
        var moved = 0UL;
        var movedInZ = 0UL;
        for (nint node = Math.Max(1, first); node < end; node++)
        {
            if (!IsLeftToDo(traits + node))
            {
                continue;
            }

            var x = matrices[node].X;
            var y = matrices[node].Y;
            var z = matrices[node].Z;
            if (!kernel.TryCompute(node))
            {
                ComputeAny((int)node);
            }

            var changeInZ = z ^ matrices[node].Z;
            var change = changeInZ | (x ^ matrices[node].X) | (y ^ matrices[node].Y);
            moved |= (change.AsInt32() == Vector128<int>.Zero ? 0UL : 1UL) << (int)node;
            movedInZ |= (changeInZ.AsInt32() == Vector128<int>.Zero ? 0UL : 1UL) << (int)node;
        }

        Moved.AddWord(first, moved);
        MovedInZ.AddWord(first, movedInZ);
    }

    /// <summary>Only while <see cref="Update"/> has the arrays pinned.</summary>
    private MatrixKernel Kernel() => new(
        (Affine*)Unsafe.AsPointer(ref _matrices[0]),
        (NodeLinks*)Unsafe.AsPointer(ref tree.Links[0]),
        (NodeTraits*)Unsafe.AsPointer(ref tree.Traits[0]),
        (EntityRecord*)Unsafe.AsPointer(ref world.Records[0]),
        _feed.Store);

    private Affine WithExtra(int entity, Affine local) => _extras[entity] * local;

    private void MarkEntity(int entity)
    {
        for (var node = entity; node != 0; node = tree.NextCopy(node))
        {
            _stale.Add(node);
        }
    }

    /// <summary>Such a node, as most joints of a skeleton are, is done with its parent's subtree.</summary>
    private bool IsUnderStaleParent(int node) => _stale.Contains(tree.Links[node].Parent);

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

        var kernel = Kernel();
        kernel.Prefetch(_stale.Ids);
        foreach (var node in _stale.Ids)
        {
            if (tree.Is(node, NodeTraits.Branch) && !IsUnderStaleParent(node))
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

                Compute(kernel, node);
                Stamps.Mark(node);
            }
        }

        foreach (var node in _stale.Ids)
        {
            var isLeaf = (tree.Traits[node] & (NodeTraits.Branch | NodeTraits.Exists)) == NodeTraits.Exists;
            if (isLeaf && !IsUnderStaleParent(node))
            {
                Compute(kernel, node);
                Stamps.Mark(node);
            }
        }

        return true;
    }

    private void NoteEarlyParents(ReadOnlySpan<int> moved)
    {
        foreach (var node in moved)
        {
            var parent = tree.Links[node].Parent;
            if (parent != 0 && (parent > node || parent / NodesPerTask != node / NodesPerTask))
            {
                _earlyParents.Add(parent);
            }
        }
    }

    /// <summary>Works out a node and whichever of its ancestors are not yet done, and marks them as done.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ComputeEarly(in MatrixKernel kernel, int node)
    {
        var parent = tree.Links[node].Parent;
        while (parent != 0 && !tree.Is(parent, NodeTraits.Computed))
        {
            _ancestors.Push(node);
            node = parent;
            parent = tree.Links[node].Parent;
        }

        do
        {
            Compute(kernel, node);
            tree.Traits[node] |= NodeTraits.Computed;
        }
        while (_ancestors.TryPop(out node));
    }

    // Early parents go first, on this thread. Then every task is independent.
    private void UpdateAll()
    {
        _ = _feed.Collect(limit: 0);
        var kernel = Kernel();
        foreach (var node in _earlyParents)
        {
            if (!tree.Is(node, NodeTraits.Branch))
            {
                _earlyParents.Remove(node);
            }
            else if (!tree.Is(node, NodeTraits.Computed))
            {
                ComputeEarly(kernel, node);
            }
        }

        Workers.Run(this, (Count + NodesPerTask - 1) / NodesPerTask);
        Stamps.MarkAll();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Compute(in MatrixKernel kernel, int node)
    {
        var before = _matrices[node];
        if (!kernel.TryCompute(node))
        {
            ComputeAny(node);
        }

        if (NotesMoves)
        {
            NoteIfMoved(node, before);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void NoteIfMoved(int node, in Affine before)
    {
        ref var now = ref _matrices[node];
        if (now.Z != before.Z)
        {
            MovedInZ.Add(node);
            Moved.Add(node);
        }
        else if (now.X != before.X || now.Y != before.Y)
        {
            Moved.Add(node);
        }
    }

    // Winding is counted in flips down the tree, so that a scale of zero on the way does not lose it.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void ComputeAny(int node)
    {
        var parent = tree.Links[node].Parent;
        var local = Local(tree.EntityOf(node));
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
