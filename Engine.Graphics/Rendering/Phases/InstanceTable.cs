using System.Runtime.CompilerServices;
using Engine.Core.Data;
using Engine.Graphics.Rendering.Retained;
using Engine.Graphics.Shaders;

namespace Engine.Graphics.Rendering.Phases;

/// <summary>The words that vertex shaders read for each instance, with a note of which have changed.</summary>
internal sealed class InstanceTable
{
    private const int NodeMask = (1 << VariantKey.TextureSetShift) - 1;

    private readonly Buffer<int> _words = new();

    // A table that is only ever written whole needs no stamps for its pages.
    private bool _hasStamps;

    public Span<int> Words => _words.Span;

    public int Count => _words.Count;

    /// <summary>The words that it, and its copy on a device, should have room for.</summary>
    public int Reserved { get; private set; }

    public PageStamps Stamps { get; } = new();

    public static NodeId NodeOf(int firstWord) => new(firstWord & NodeMask);

    public static int TextureSetOf(int firstWord) => firstWord >>> VariantKey.TextureSetShift;

    /// <summary>Fills in one instance from its item's record.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Write(Span<int> words, NodeId node, int textureSet, ReadOnlySpan<ValueRow> record, int[] columns)
    {
        words[0] = node | (textureSet << VariantKey.TextureSetShift);
        for (var i = 0; i < columns.Length; i++)
        {
            words[1 + i] = record[columns[i]];
        }
    }

    /// <summary>Words that this adds are undefined.</summary>
    public void Resize(int count)
    {
        _words.Resize(count);
        if (_hasStamps)
        {
            Stamps.Grow(count);
        }
    }

    public void Reserve(int count)
    {
        Reserved = Math.Max(Reserved, count);
        _words.Reserve(count);
        Stamps.Grow(count);
    }

    /// <summary>Words to change.</summary>
    public Span<int> Edit(int first, int count)
    {
        Mark(first, count);
        return Words.Slice(first, count);
    }

    /// <summary>
    /// Replaces all from <paramref name="first"/> on. What stays the same at either end does not count as changed.
    /// </summary>
    public void ReplaceFrom(int first, ReadOnlySpan<int> words)
    {
        var before = Words[first..];
        var start = words.CommonPrefixLength(before);
        var end = before.Length == words.Length ? EndOfDifference(words, before, start) : words.Length;
        Resize(first + words.Length);
        if (end - start > Count / 2)
        {
            Stamps.MarkAll();
        }
        else if (end > start)
        {
            Mark(first + start, end - start);
        }

        words[start..end].CopyTo(Words[(first + start)..]);
    }

    private void Mark(int first, int count)
    {
        if (!_hasStamps)
        {
            _hasStamps = true;
            Stamps.Grow(Count);
        }

        Stamps.Mark(first, count);
    }

    private static int EndOfDifference(ReadOnlySpan<int> one, ReadOnlySpan<int> other, int start)
    {
        const int Stride = 64;
        var end = one.Length;
        while (end > start)
        {
            var from = Math.Max(start, end - Stride);
            if (!one[from..end].SequenceEqual(other[from..end]))
            {
                break;
            }

            end = from;
        }

        return end;
    }
}
