using System.Runtime.InteropServices;
using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using Engine.Graphics.Resources;

namespace Engine.Graphics.Streaming;

/// <summary>CPU memory that never moves and starts on a cache line, as decoders like it.</summary>
internal sealed class PooledMemory : Pooled
{
    private const int Alignment = 64;

    private PooledMemory(PoolKey key)
        : base(key, key.Size)
    {
        var array = GC.AllocateArray<byte>(key.Size + Alignment, pinned: true);
        Memory = MemoryMarshal.CreateFromPinnedArray(
            array, (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(array, 0) & (Alignment - 1)), key.Size);
    }

    public Memory<byte> Memory { get; }

    public static PooledMemory Take(FramePool pool, int size) =>
        pool.Resources.Take(new(PoolKind.Memory, size), 0, static (key, _) => new PooledMemory(key));

    public override void Delete()
    {
        // The garbage collector frees it, so a span that outlives its frame cannot crash.
    }
}

/// <summary>
/// A transfer buffer. It may return to the pool mapped, because only the device's thread can unmap it.
/// </summary>
internal sealed class PooledTransfer(PoolKey key, DeviceTransfer buffer) : Pooled(key, key.Size)
{
    private nint _address;

    public static PooledTransfer Take(FramePool pool, PoolKind kind, int size) => pool.Resources.Take(new(
        kind, size), pool, static (key, pool) =>
    {
        pool.Collect();
        return new PooledTransfer(key, pool.Device.CreateTransfer(key.Size, key.Kind == PoolKind.Download));
    });

    public PlaneMemory Map(int stride) => new(_address != 0 ? _address : _address = buffer.Map(), buffer.Size, stride);

    public DeviceTransfer Unmapped()
    {
        if (_address != 0)
        {
            buffer.Unmap();
            _address = 0;
        }

        return buffer;
    }

    public override void Delete() => Unmapped().Dispose();
}

/// <summary>A texture, with the render target over it once that has been asked for.</summary>
internal sealed class PooledTexture(PoolKey key, Texture texture) : Pooled(key, BytesOf(key))
{
    private RenderTarget? _target;

    public Texture Texture => texture;

    public RenderTarget Target =>
        _target ??= new([new(texture)], Key.Kind == PoolKind.TextureWithDepth, Key.Texture.Samples)
        {
            BuiltInLabel = "frame",
        };

    public bool WasDisposed => texture.IsDisposed || _target?.IsDisposed == true;

    public static PooledTexture Take(
        FramePool pool, int width, int height, PixelFormat format, bool hasDepth, int samples)
    {
        var description = new TextureDescription(
            TextureKind.Flat, format, width, height, 1, 1, TextureUses.Sampled | TextureUses.Attachment, samples);
        var taken = pool.Resources.Take(
            new(hasDepth ? PoolKind.TextureWithDepth : PoolKind.Texture, 0, description), pool, Create);
        taken.SetReleased(false);
        taken.Texture.Sampler = Sampler.LinearClamp;
        return taken;
    }

    public void SetReleased(bool isReleased)
    {
        texture.IsReleased = isReleased;
        _target?.IsReleased = isReleased;
    }

    public override void Delete()
    {
        _target?.Dispose();
        texture.Dispose();
    }

    private static PooledTexture Create(PoolKey key, FramePool pool)
    {
        pool.Collect();
        var wanted = key.Texture with { Samples = 1 };
        var texture = Texture.ForTarget(wanted.Width, wanted.Height, wanted.Format);
        texture.BuiltInLabel = "frame";
        return TextureMirror.Supported(pool.Device, wanted, texture) == wanted
            ? new(key, texture)
            : throw new GraphicsException(
                $"{pool.Device.Capabilities.Name} cannot draw into {wanted.Format} textures, which this frame " +
                $"needs. Use another format.");
    }

    private static long BytesOf(PoolKey key)
    {
        var color = key.Texture.Format.BlockBytes;
        var samples = key.Texture.Samples;
        var hidden = (samples > 1 ? color : 0) +
            (key.Kind == PoolKind.TextureWithDepth ? PixelFormat.Depth24Stencil8.BlockBytes : 0);
        return (long)key.Texture.Width * key.Texture.Height * (color + (hidden * samples));
    }
}
