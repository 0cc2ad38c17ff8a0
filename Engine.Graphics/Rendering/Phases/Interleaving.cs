using System.Runtime.CompilerServices;
using Engine.Graphics.Rendering.Retained;
using Engine.Graphics.Rendering.Visibility;

namespace Engine.Graphics.Rendering.Phases;

/// <summary>
/// Walks the layered items and the others of a view as one list. Each keeps its own order, and one of the others goes
/// just before the first layered item that covers it.
/// </summary>
/// <param name="flat">The layered items, sorted.</param>
/// <param name="others">Those that are sorted by distance, sorted.</param>
/// <param name="scene">Their scene.</param>
/// <param name="view">What they were sorted for.</param>
/// <param name="frustum">For lists that were not culled: what is outside it has no say, as if they had been.</param>
internal struct Interleaving(ItemList flat, ItemList others, Scene scene, SortView view, Frustum? frustum = null)
{
    private int _nextFlat;
    private int _nextOther;

    /// <summary>Whether the item last taken is the first of its own list that has changed.</summary>
    public bool IsAtFirstChange { get; private set; }

    /// <summary>There must be one left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ItemId Take()
    {
        if (IsOtherNext())
        {
            IsAtFirstChange = _nextOther == others.FirstChanged;
            return others.Items[_nextOther++];
        }

        IsAtFirstChange = _nextFlat == flat.FirstChanged;
        return flat.Items[_nextFlat++];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly bool IsOtherNext()
    {
        if (_nextOther == others.Count || _nextFlat == flat.Count)
        {
            return _nextFlat == flat.Count;
        }

        var flatItem = flat.Items[_nextFlat];
        var otherItem = others.Items[_nextOther];
        return !IsInView(otherItem) ||
            (IsInView(flatItem) &&
                view.Covers(scene, flatItem, flat.Keys[_nextFlat], otherItem, others.Keys[_nextOther]));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly bool IsInView(ItemId item) =>
        !frustum.HasValue || scene.Index.IsSeen(item, frustum.GetValueOrDefault());
}
