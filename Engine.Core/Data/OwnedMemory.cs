namespace Engine.Core.Data;

/// <summary>Memory that goes back through a callback, when this is disposed or else when it is collected.</summary>
internal sealed class OwnedMemory : IDisposable
{
    private readonly Action _release;
    private readonly long _pressure;

    public OwnedMemory(Action release, int bytes)
    {
        _release = release;

        // The collector sees only this small object, and would be in no hurry.
        _pressure = Math.Max(1, bytes);
        GC.AddMemoryPressure(_pressure);
    }

    ~OwnedMemory()
    {
        try
        {
            Release();
        }
        catch (Exception error)
        {
            // Nobody could catch it on this thread, and it would end the process.
            Console.Error.WriteLine($"error: The release callback of a collected data container failed: {error}");
        }
    }

    /// <summary>Call it at most once.</summary>
    public void Dispose()
    {
        GC.SuppressFinalize(this);
        Release();
    }

    private void Release()
    {
        GC.RemoveMemoryPressure(_pressure);
        _release();
    }
}
