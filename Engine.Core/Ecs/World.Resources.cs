using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Engine.Core.Data;

namespace Engine.Core.Ecs;

public sealed partial class World
{
    private static int _resourceTypeCount;

    // By the number of the resource's type: a StrongBox of that type, or null.
    private object?[] _resources = [];

    /// <summary>
    /// Sets the world's one value of a type, such as the score, replacing any that it has. The world does not dispose
    /// resources: make one a plug-in for that.
    /// </summary>
    public void SetResource<T>(T resource)
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        if (!typeof(T).IsValueType && resource is null)
        {
            throw new ArgumentNullException(
                nameof(resource),
                $"A {typeof(T).Name} resource cannot be null. To take one away, call RemoveResource.");
        }

        if (FindResource<T>() is { } box)
        {
            box.Value = resource;
            return;
        }

        RequireOneThreadForResources();
        Arrays.Grow(ref _resources, ResourceType<T>.Number + 1);
        _resources[ResourceType<T>.Number] = new StrongBox<T>(resource);
    }

    /// <summary>The world's value of a type, to read or to change in place.</summary>
    /// <exception cref="InvalidOperationException">The world has none.</exception>
    public ref T GetResource<T>()
    {
        var box = FindResource<T>();
        if (box is null)
        {
            ObjectDisposedException.ThrowIf(_isDisposed, this);
            throw new InvalidOperationException(
                $"The world has no {typeof(T).Name} resource. Call SetResource first, or test with TryGetResource.");
        }

        return ref box.Value!;
    }

    /// <summary>Copies out the world's value of a type, if it has one.</summary>
    public bool TryGetResource<T>([MaybeNullWhen(false)] out T resource)
    {
        var box = FindResource<T>();
        resource = box is null ? default : box.Value;
        return box is not null;
    }

    /// <summary>Takes away the world's value of a type, and returns whether it had one.</summary>
    public bool RemoveResource<T>()
    {
        if (FindResource<T>() is null)
        {
            return false;
        }

        RequireOneThreadForResources();
        _resources[ResourceType<T>.Number] = null;
        return true;
    }

    /// <summary>Hands an event to every reader of its type. Threads of a parallel query may send too.</summary>
    public void Send<T>(in T message)
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        if (!typeof(T).IsValueType && message is null)
        {
            throw new ArgumentNullException(nameof(message), $"A {typeof(T).Name} event cannot be null.");
        }

        FindResource<EventChannel<T>>()?.Value!.Send(message);
    }

    /// <summary>Makes a reader of the events of a type that are sent from now on. Make it once, and keep it.</summary>
    /// <param name="capacity">The most unread events that it holds. Beyond that it drops the oldest, and warns.</param>
    public EventReader<T> ReadEvents<T>(int capacity = 1 << 20)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(capacity);
        if (!TryGetResource<EventChannel<T>>(out var channel))
        {
            channel = new();
            SetResource(channel);
        }

        return new(channel, capacity);
    }

    private StrongBox<T>? FindResource<T>()
    {
        var number = ResourceType<T>.Number;
        return number < _resources.Length ? Unsafe.As<StrongBox<T>?>(_resources[number]) : null;
    }

    private void RequireOneThreadForResources()
    {
        if (IsInParallelQuery)
        {
            throw new InvalidOperationException(
                "Resources and event readers cannot come or go inside a parallel query. Set them up beforehand.");
        }
    }

    private static class ResourceType<T>
    {
        public static readonly int Number = Interlocked.Increment(ref _resourceTypeCount) - 1;
    }
}
