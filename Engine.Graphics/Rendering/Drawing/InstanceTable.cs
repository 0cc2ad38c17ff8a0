using Engine.Core.Data;
using Engine.Graphics.Rendering.Scenes;
using Engine.Graphics.Shaders;

namespace Engine.Graphics.Rendering.Drawing;

/// <summary>The words that vertex shaders read for each instance: its node, then the row of each per-instance uniform.</summary>
internal sealed class InstanceTable
{
    private int[] _words = [];

    // The words at either end that no shift has reached, and the count before the first.
    private (int Head, int Tail, int Count) _unshifted;

    public int Count { get; set; }

    public ReadOnlySpan<int> Words => _words.AsSpan(0, Count);

    public PageStamps Stamps { get; } = new();

    public void Advance(int words) => Arrays.Grow(ref _words, Count += words);

    /// <summary>Notes that all from <paramref name="first"/> on was written anew.</summary>
    public void MarkFrom(int first)
    {
        Stamps.Grow(Count);
        if (first == 0)
        {
            Stamps.MarkAll();
        }
        else
        {
            Stamps.Mark(first, Count - first);
        }
    }

    public void StartShifting() => _unshifted = (Count, Count, Count);

    /// <summary>Moves the words from <paramref name="first"/> on, which opens a gap or closes one.</summary>
    public void Shift(int first, int by)
    {
        var moved = Count - first;
        Advance(by);
        Stamps.Grow(Count);
        _words.AsSpan(first, moved).CopyTo(_words.AsSpan(first + by));
        (_unshifted.Head, _unshifted.Tail) = (Math.Min(_unshifted.Head, Math.Min(first, first + by)), Math.Min(_unshifted.Tail, moved));
    }

    /// <summary>Notes what the shifts since <see cref="StartShifting"/> changed. If they cancel out, the tail is back where it was.</summary>
    public void MarkShifted() => Stamps.Mark(_unshifted.Head, Count - _unshifted.Head - (Count == _unshifted.Count ? _unshifted.Tail : 0));

    /// <summary>Writes one instance of a command from an item's whole record.</summary>
    public void Write(in DrawCommand command, int instance, ReadOnlySpan<int> record)
    {
        var at = command.FirstWord + (instance * command.Width);
        Stamps.Mark(at, command.Width);
        _words[at] = record[0];
        for (var bits = command.Mask; bits != 0; bits &= bits - 1)
        {
            _words[++at] = record[command.Batch.Look.Key.Use!.Columns[BitOperations.TrailingZeroCount(bits)]];
        }
    }

    public void Anticipate(in DrawCommand command, int instance) => Prefetch.Element(_words, command.FirstWord + (instance * command.Width));

    public void Move(in DrawCommand command, int from, int to)
    {
        var width = command.Width;
        Arrays.CopyFew(_words.AsSpan(command.FirstWord + (from * width), width), _words.AsSpan(command.FirstWord + (to * width)));
        Stamps.Mark(command.FirstWord + (to * width), width);
    }

    /// <summary>Room just past the end of the table.</summary>
    public Span<int> Reserve(int words)
    {
        Arrays.Grow(ref _words, Count + words);
        return _words.AsSpan(Count, words);
    }

    /// <summary>Copies the items' whole records to just past the end of the table.</summary>
    public Span<int> Gather(BatchStore store, Batch batch, ReadOnlySpan<int> items)
    {
        var (length, known, source, written) = (batch.RecordLength, store.Items, batch.Records, 0);
        var records = Reserve(items.Length * length);
        foreach (var item in items)
        {
            for (int word = known[item].Index * length, end = word + length; word < end; word++)
            {
                records[written++] = source[word];
            }
        }

        return records;
    }

    /// <summary>Cuts the whole records at the end of the table down to the per-instance columns, and returns the instances that they make.</summary>
    public int Narrow(Look look, ulong mask, int count, int width)
    {
        var (use, length) = (look.Key.Use!, look.RecordLength);
        Span<int> columns = stackalloc int[width];
        columns[0] = 0;
        for (var (bits, next) = (mask, 1); bits != 0; bits &= bits - 1)
        {
            columns[next++] = use.Columns[BitOperations.TrailingZeroCount(bits)];
        }

        var instances = count;
        if (look.Key.Repeated != 0)
        {
            instances = 0;
            for (var i = 0; i < count; i++)
            {
                instances += _words[Count + (i * length) + length - 1];
            }
        }

        // Repeats make the output longer than the input, so that moves out of its way first.
        var source = look.Key.Repeated == 0 ? Count : Count + (instances * width);
        Arrays.Grow(ref _words, source + (count * length));
        var words = _words.AsSpan();
        words.Slice(Count, source == Count ? 0 : count * length).CopyTo(words[source..]);
        var repeated = look.Key.Repeated == 0 ? null : use.Interface.Uniforms[BitOperations.TrailingZeroCount(look.Key.Repeated)];
        var (place, stride) = repeated is null ? (0, 0) : (1 + BitOperations.PopCount(mask & (look.Key.Repeated - 1)), Math.Max(1, repeated.ArrayLength) * repeated.Type.Rows);
        for (int i = 0, target = Count; i < count; i++, source += length)
        {
            for (int repeat = 0, repeats = repeated is null ? 1 : words[source + length - 1]; repeat < repeats; repeat++, target += width)
            {
                for (var word = 0; word < columns.Length; word++)
                {
                    words[target + word] = words[source + columns[word]];
                }

                words[target + place] += repeat * stride;
            }
        }

        return instances;
    }
}
