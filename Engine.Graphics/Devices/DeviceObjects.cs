namespace Engine.Graphics.Devices;

/// <summary>
/// Something that lives on a device. It may be disposed, outside a pass, while the GPU is still using it.
/// </summary>
internal abstract class DeviceObject : IDisposable
{
    public abstract void Dispose();
}

internal abstract class DeviceBuffer(int size) : DeviceObject
{
    public int Size => size;

    /// <summary>The memory that it takes, with any spare copies.</summary>
    public virtual long Bytes => size;
}

internal abstract class DeviceTexture(TextureDescription description) : DeviceObject
{
    public TextureDescription Description => description;
}

internal abstract class DeviceSampler : DeviceObject;

internal abstract class DeviceProgram : DeviceObject;

internal abstract class DevicePipeline : DeviceObject;

/// <summary>Vertex buffers and an optional index buffer, bound as one.</summary>
internal abstract class DeviceGeometry : DeviceObject;

/// <summary>Attachments of one size and sample count.</summary>
internal abstract class DeviceFramebuffer : DeviceObject;

/// <summary>Memory that both the CPU and the GPU reach. Map it only when the GPU has finished with it.</summary>
internal abstract class DeviceTransfer(int size) : DeviceObject
{
    public int Size => size;

    public abstract nint Map();

    /// <summary>Maps a part that the GPU has finished with, to write, while the GPU may be reading the rest.</summary>
    public virtual nint MapUnused(int offset, int bytes) => Map() + offset;

    public abstract void Unmap();
}

/// <summary>Measures the GPU's time for some commands. One runs at a time.</summary>
internal abstract class DeviceTimer : DeviceObject
{
    public abstract void Start();

    public abstract void Stop();

    /// <summary>False until the GPU has got there.</summary>
    public abstract bool TryRead(out TimeSpan elapsed);
}
