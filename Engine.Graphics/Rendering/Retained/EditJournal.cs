using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Engine.Graphics.Rendering.Retained;

/// <summary>
/// The ids of what has changed lately, for any number of views to follow. A view that has fallen too far behind, or
/// meets a frame in which very much changed, starts again from what the scene now holds.
/// </summary>
internal sealed class EditJournal
{
    // Several renderers may take turns with one world, so a few frames' worth is kept.
    private const int FramesKept = 3;

    private int[] _ring = new int[1024];
    private long _oldestKept;
    private long _frameStart;
    private int _mostInFrame;

    /// <summary>The number of entries so far, forgotten ones included.</summary>
    public long Position { get; private set; }

    /// <param name="mostEntries">How many entries in this frame are worth more room.</param>
    public void StartFrame(int mostEntries)
    {
        _frameStart = Position;
        _mostInFrame = mostEntries;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int id)
    {
        var inFrame = Position - _frameStart;
        if (inFrame * FramesKept >= _ring.Length && inFrame < _mostInFrame)
        {
            Grow();
        }

        _ring[Position++ & (_ring.Length - 1)] = id;
    }

    /// <summary>Notes that too much has changed to list.</summary>
    public void AddEverything() => _oldestKept = ++Position;

    public bool Remembers(long position) => position >= _oldestKept && Position - position <= _ring.Length;

    /// <summary>The entries from a position on. An id may be there several times.</summary>
    public Entries Since(long position)
    {
        Debug.Assert(Remembers(position), "A reader asks first whether it can follow.");
        return new(_ring, position, Position);
    }

    private void Grow()
    {
        var larger = new int[2 * _ring.Length];
        _oldestKept = Math.Max(_oldestKept, Position - _ring.Length);
        for (var position = _oldestKept; position < Position; position++)
        {
            larger[position & (larger.Length - 1)] = _ring[position & (_ring.Length - 1)];
        }

        _ring = larger;
    }

    internal struct Entries(int[] ring, long first, long end)
    {
        private long _position = first - 1;

        public readonly int Current => ring[_position & (ring.Length - 1)];

        public readonly Entries GetEnumerator() => this;

        public bool MoveNext() => ++_position < end;
    }
}
