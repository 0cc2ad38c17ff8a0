namespace Engine.Core.Ecs;

/// <summary>Objects to dispose, latest first. One that was added several times is disposed once.</summary>
internal sealed class DisposalStack
{
    private readonly List<IDisposable> _items = [];

    /// <summary>Does nothing for an object that is not disposable.</summary>
    public void Add(object item)
    {
        if (item is IDisposable disposable)
        {
            _items.Add(disposable);
        }
    }

    /// <summary>Undoes one <see cref="Add"/>.</summary>
    public void Remove(object item)
    {
        var index = _items.FindIndex(other => ReferenceEquals(other, item));
        if (index >= 0)
        {
            _items.RemoveAt(index);
        }
    }

    /// <summary>Disposes all, those added meanwhile too, and returns what they threw.</summary>
    public List<Exception> DisposeAll()
    {
        List<Exception> failures = [];
        while (_items.Count > 0)
        {
            var latest = _items[^1];
            _items.RemoveAll(other => ReferenceEquals(other, latest));
            try
            {
                latest.Dispose();
            }
            catch (Exception failure)
            {
                failures.Add(failure);
            }
        }

        return failures;
    }
}
