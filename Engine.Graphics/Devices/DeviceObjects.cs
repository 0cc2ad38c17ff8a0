namespace Engine.Graphics.Devices;

/// <summary>Something that lives on a device. It may be disposed, outside a pass, while the GPU is still using it.</summary>
internal abstract class DeviceObject : IDisposable
{
    public abstract void Dispose();
}

internal abstract class DeviceBuffer(int size) : DeviceObject
{
    public int Size => size;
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
