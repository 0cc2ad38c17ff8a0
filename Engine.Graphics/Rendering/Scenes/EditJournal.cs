using System.Runtime.InteropServices;

namespace Engine.Graphics.Rendering.Scenes;

/// <summary>The latest items that came, went or got another record, for any number of draw lists to follow.</summary>
internal sealed class EditJournal
{
    private readonly List<int> _items = [];

    /// <summary>The edits so far, forgotten ones included.</summary>
    public long Count { get; private set; }

    public void Add(int item, int keptAtMost)
    {
        if (_items.Count > keptAtMost)
        {
            _items.RemoveRange(0, _items.Count / 2);
        }

        // All its room at once, or a steady trickle of edits would allocate as it filled.
        _items.EnsureCapacity(keptAtMost + 1);
        _items.Add(item);
        Count++;
    }

    /// <summary>The items edited since <see cref="Count"/> was <paramref name="seen"/>; false if they are too many to have been kept.</summary>
    public bool TryGetSince(long seen, out ReadOnlySpan<int> items)
    {
        var isKept = Count - seen <= _items.Count;
        items = isKept ? CollectionsMarshal.AsSpan(_items)[^(int)(Count - seen)..] : [];
        return isKept;
    }
}
