namespace Engine.Graphics.Rendering.Retained;

/// <summary>A value that is filled in as scratch, and then exchanged for the one kept object that equals it.</summary>
internal interface IInterned<T> : IEquatable<T>
{
    /// <summary>How many batches have it.</summary>
    int Users { get; }

    T Copy(int number);

    void Forgotten();
}

internal sealed class InternPool<T>
    where T : class, IInterned<T>
{
    private readonly HashSet<T> _known = [];
    private T? _last;
    private int _count;

    public T Intern(T scratch)
    {
        if (scratch.Equals(_last))
        {
            return _last!;
        }

        if (!_known.TryGetValue(scratch, out _last))
        {
            _last = scratch.Copy(_count++);
            _known.Add(_last);
        }

        return _last;
    }

    public void ForgetUnused()
    {
        _last = null;
        foreach (var value in _known)
        {
            if (value.Users == 0)
            {
                _known.Remove(value);
                value.Forgotten();
            }
        }
    }
}
