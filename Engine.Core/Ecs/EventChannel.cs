namespace Engine.Core.Ecs;

/// <summary>The readers of one type of event in one world. Each queues what it has not read.</summary>
internal sealed class EventChannel<T>
{
    /// <summary>Guards the list of readers, and their queues.</summary>
    public Lock Lock { get; } = new();

    public List<EventReader<T>> Readers { get; } = [];

    public void Send(in T message)
    {
        lock (Lock)
        {
            for (var i = 0; i < Readers.Count; i++)
            {
                Readers[i].Receive(message);
            }
        }
    }
}
