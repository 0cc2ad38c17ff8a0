using System.Diagnostics.CodeAnalysis;
using Engine.Core.Diagnostics;

namespace Engine.Core.Ecs;

/// <summary>
/// Sees each event of one type exactly once, in the order sent, whenever it reads. Dispose one that is no longer read.
/// </summary>
/// <example><code>
/// var hits = world.ReadEvents&lt;Hit&gt;();
/// world.Send(new Hit(Damage: 3));
/// foreach (var hit in hits)
/// {
///     Console.WriteLine(hit.Damage);
/// }
///
/// record struct Hit(int Damage);
/// </code></example>
public sealed class EventReader<T> : IDisposable
{
    private readonly Queue<T> _unread = new();
    private readonly EventChannel<T> _channel;
    private readonly int _capacity;
    private bool _isDisposed;

    internal EventReader(EventChannel<T> channel, int capacity)
    {
        _channel = channel;
        _capacity = capacity;
        lock (channel.Lock)
        {
            channel.Readers.Add(this);
        }
    }

    /// <summary>The number of unread events.</summary>
    public int Count => _unread.Count;

    /// <summary>The number of events that were dropped unread because the reader was full.</summary>
    public long Missed { get; private set; }

    /// <summary>Takes the oldest unread event, if there is one.</summary>
    public bool TryRead([MaybeNullWhen(false)] out T message)
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        lock (_channel.Lock)
        {
            return _unread.TryDequeue(out message);
        }
    }

    /// <summary>
    /// For <c>foreach</c>: takes the events that are unread now. Those that the loop sends, or does not reach, stay.
    /// </summary>
    public Enumerator GetEnumerator()
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        return new(this);
    }

    /// <summary>Forgets the unread events.</summary>
    public void Clear()
    {
        lock (_channel.Lock)
        {
            _unread.Clear();
        }
    }

    /// <summary>Stops receiving.</summary>
    public void Dispose()
    {
        lock (_channel.Lock)
        {
            _isDisposed = true;
            _channel.Readers.Remove(this);
            _unread.Clear();
        }
    }

    internal void Receive(in T message)
    {
        if (_unread.Count == _capacity)
        {
            DropOldest();
        }

        _unread.Enqueue(message);
    }

    private void DropOldest()
    {
        _unread.Dequeue();
        Missed++;
        if (Missed == 1)
        {
            Log.Write(
                LogLevel.Warning,
                $"A reader holds {_capacity} unread {typeof(T).Name} events, and now drops the oldest. " +
                "Read it more often, dispose it, or give ReadEvents a larger capacity.");
        }
    }

    /// <summary>Takes events one by one.</summary>
    public struct Enumerator
    {
        private readonly EventReader<T> _reader;
        private T? _current;
        private int _left;

        internal Enumerator(EventReader<T> reader)
        {
            _reader = reader;
            _left = reader.Count;
        }

        /// <summary>The event that the loop has reached.</summary>
        public readonly T Current => _current!;

        /// <summary>Takes the next event, if there is one.</summary>
        public bool MoveNext()
        {
            if (_left == 0 || _reader._isDisposed)
            {
                return false;
            }

            _left--;
            return _reader.TryRead(out _current);
        }
    }
}
