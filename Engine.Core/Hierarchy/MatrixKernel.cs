using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using Engine.Core.Ecs;
using Engine.Core.Maths;

namespace Engine.Core.Hierarchy;

/// <summary>
/// The inner loop of transform propagation, over pinned arrays, for nodes that are no copies and have no extra matrix.
/// </summary>
internal readonly unsafe ref struct MatrixKernel(
    Affine* matrices, NodeLinks* links, NodeTraits* traits, EntityRecord* records, ComponentStore<Transform> store)
{
    /// <summary>
    /// False if the node is not plain or its winding has changed: the caller must then compute it the long way.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryCompute(nint node)
    {
        var own = traits[node];
        var parent = links[node].Parent;
        ref var transform = ref store.Find((own & NodeTraits.Copy) == 0 ? records[node].Location : 0);
        if ((own & (NodeTraits.Copy | NodeTraits.ExtraMatrix)) != 0 || Unsafe.IsNullRef(ref transform))
        {
            return false;
        }

        var local = Affine.From(transform.Position, transform.Rotation, transform.Scale);
        var flips = (transform.Scale.X * transform.Scale.Y * transform.Scale.Z) < 0;
        var wasFlipping = ((own ^ traits[parent]) & NodeTraits.Mirrored) != 0;
        matrices[node] = parent == 0 ? local : matrices[parent] * local;
        return flips == wasFlipping;
    }

    /// <summary>Starts fetching what scattered nodes need, so that their cache misses overlap.</summary>
    public void Prefetch(ReadOnlySpan<int> nodes)
    {
        foreach (var node in Sse.IsSupported ? nodes : [])
        {
            Sse.Prefetch0(matrices + links[node].Parent);
            if ((traits[node] & (NodeTraits.Exists | NodeTraits.Copy)) == NodeTraits.Exists)
            {
                Sse.Prefetch0(Unsafe.AsPointer(ref store.Find(records[node].Location)));
            }

            Sse.Prefetch0(matrices + node);
            Sse.Prefetch0((byte*)(matrices + node + 1) - 1);
        }
    }
}
