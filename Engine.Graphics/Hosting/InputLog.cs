using System.Runtime.InteropServices;

namespace Engine.Graphics.Hosting;

/// <summary>Amounts that add up, such as wheel turns or typed text, kept until every system has seen them.</summary>
internal sealed class InputLog<T>(InputClock clock, T nothing, Func<T, T, T> add)
{
    private readonly List<(Moment When, T Amount)> _entries = new(16);

    /// <summary>The sum of what the asker has not seen in an earlier turn.</summary>
    public T News
    {
        get
        {
            var sum = nothing;
            foreach (ref var entry in CollectionsMarshal.AsSpan(_entries))
            {
                if (clock.IsNews(ref entry.When))
                {
                    sum = add(sum, entry.Amount);
                }
            }

            return sum;
        }
    }

    public void Add(T amount)
    {
        var now = clock.Now;
        if (_entries is [.., { When.WasSeenByAuthor: false } last] && last.When.Turn == now.Turn)
        {
            _entries[^1] = (now, add(last.Amount, amount));
        }
        else
        {
            _entries.Add((now, amount));
        }
    }

    public void Trim()
    {
        var old = 0;
        while (old < _entries.Count && _entries[old].When.Turn < clock.Horizon)
        {
            old++;
        }

        _entries.RemoveRange(0, old);
    }
}
