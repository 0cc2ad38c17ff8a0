using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using Engine.Graphics.Resources;

namespace Engine.Graphics.Streaming;

/// <summary>
/// One plane's memory and texture. Each is taken when it is first needed, and updated only when the other is newer.
/// </summary>
internal sealed class FramePlane(FrameStore store, int index) : ITextureFeed
{
    private PlaneMemory _memory;

    // Null when the memory is the caller's.
    private Pooled? _memoryOwner;
    private PooledTransfer? _incoming;
    private PooledTexture? _pooledTexture;
    private Texture? _texture;
    private TextureMirror? _mirror;
    private bool _isMemoryNewer;
    private long _writesSeen;

    public int Stride { get; private set; }

    /// <summary>Null until it is first needed.</summary>
    public Texture? Texture => _texture;

    public bool HasMemory => _memory.Length > 0;

    public bool IsMemoryStale => _mirror is not null && !_isMemoryNewer && SyncedMirror().Writes != _writesSeen;

    public PixelRect Texels => store.Description.TexelsOf(index, store.Description.Whole);

    public PixelFormat Format => store.Description.Format.InMemory(index);

    private PixelFormat DeviceFormat => store.Description.Format.OnDevice(index);

    private FramePool Pool => store.Pool;

    private bool IsUploadBuffer => _memoryOwner?.Key.Kind == PoolKind.Upload;

    public void Open() => Stride = store.Description.Stride(index);

    public void Wrap(in PlaneMemory memory)
    {
        _memory = memory;
        Stride = memory.Stride;
        _isMemoryNewer = true;
    }

    public void Wrap(Texture texture)
    {
        _mirror = TextureMirror.Sync(texture, Pool.Cache);
        _texture = texture;
        _writesSeen = -1;
        if (!store.IsBorrowed)
        {
            texture.Feed = this;
        }
    }

    public void MapForUpload()
    {
        var transfer = PooledTransfer.Take(Pool, PoolKind.Upload, Stride * Texels.Height);
        (_memoryOwner, _memory) = (transfer, transfer.Map(Stride));
    }

    /// <summary>The owner of what was wrapped has written to it.</summary>
    public void MarkChanged()
    {
        _isMemoryNewer = HasMemory && _memoryOwner is null;
        _writesSeen = -1;
    }

    public ReadOnlySpan<byte> Read()
    {
        // An upload buffer is mapped only for writing, so its contents come back through the texture.
        if (IsUploadBuffer)
        {
            GetMirror();
            DropMemory();
        }

        if (IsMemoryStale)
        {
            Pool.Activate();
            StartDownload(this, Texels);
        }

        FinishDownload();
        return EnsureMemory();
    }

    public Span<byte> Write(bool discard)
    {
        if (!discard && (!IsUploadBuffer || IsMemoryStale))
        {
            Read();
        }

        // A download buffer is mapped only for reading.
        if (_memoryOwner is { Key.Kind: PoolKind.Download } transfer)
        {
            var mapped = _memory;
            _memory = default;
            _memoryOwner = null;
            mapped.Bytes[..(discard ? 0 : mapped.Length)].CopyTo(EnsureMemory());
            Pool.Resources.Return(transfer, store.PrefersDeletion);
        }

        _isMemoryNewer = true;
        return EnsureMemory();
    }

    public Texture GetTexture()
    {
        GetMirror();
        return _texture!;
    }

    public RenderTarget GetTarget()
    {
        GetMirror();
        return _pooledTexture?.Target ?? store.NativeTarget(index);
    }

    /// <summary>
    /// The texture on the device. With <paramref name="discard"/> the caller is about to overwrite all of it.
    /// </summary>
    public TextureMirror GetMirror(bool discard = false)
    {
        Pool.Activate();
        if (_texture is null)
        {
            _pooledTexture =
                PooledTexture.Take(Pool, Texels.Width, Texels.Height, DeviceFormat, store.HasDepth, store.Samples);
            Wrap(_pooledTexture.Texture);
            _writesSeen = _mirror!.Writes;
        }

        if (discard)
        {
            _isMemoryNewer = false;
            DropUploadBuffer();
        }

        return TextureMirror.Sync(_texture!, Pool.Cache);
    }

    public void Refresh(ResourceCache cache)
    {
        if (cache != Pool.Cache)
        {
            throw new InvalidOperationException(
                $"A {store.Description} frame of one renderer's pool cannot be used by another renderer. " +
                $"Rent a frame there and write the pixels to it.");
        }

        _pooledTexture?.Fence = Pool.Device.PendingFence;
        if (_isMemoryNewer)
        {
            Upload();
        }
    }

    /// <summary>
    /// Takes texels from another plane as they are now: from its memory if that is current, else without waiting from
    /// its texture.
    /// </summary>
    public void StartCopy(FramePlane source, PixelRect area)
    {
        if (source.IsUploadBuffer || source.IsMemoryStale)
        {
            StartDownload(source, area);
        }
        else
        {
            CopyMemory(source, area);
        }
    }

    public void CopyMemory(FramePlane source, PixelRect area)
    {
        var rows = source.Read()[((area.Y * source.Stride) + (area.X * Format.BlockBytes))..];
        Write(discard: true);
        PlaneMemory.CopyRows(rows, source.Stride, Format, _memory, Format, area.Width, area.Height);
    }

    public void FinishDownload()
    {
        if (_incoming is not { } transfer)
        {
            return;
        }

        Pool.Device.Wait(transfer.Fence);
        var mapped = transfer.Map(Texels.Width * DeviceFormat.BlockBytes);
        (_incoming, _isMemoryNewer, _writesSeen) = (null, _mirror is null, _mirror?.Writes ?? 0);
        if (mapped.Stride == Stride &&
            Format.BlockBytes == DeviceFormat.BlockBytes &&
            (!HasMemory || _memoryOwner is PooledTransfer))
        {
            DropMemory();
            _memory = mapped;
            _memoryOwner = transfer;
            return;
        }

        EnsureMemory();
        PlaneMemory.CopyRows(mapped.Bytes, mapped.Stride, DeviceFormat, _memory, Format, Texels.Width, Texels.Height);
        Pool.Resources.Return(transfer, store.PrefersDeletion);
    }

    /// <summary>From any thread.</summary>
    public void Close()
    {
        DropMemory();
        if (_incoming is not null)
        {
            Pool.Resources.Return(_incoming, store.PrefersDeletion);
        }

        if (_texture?.Feed == this)
        {
            _texture.Feed = null;
            _texture.IsReleased = true;
        }

        if (_pooledTexture is not null)
        {
            _pooledTexture.SetReleased(true);
            Pool.Resources.Return(_pooledTexture, store.PrefersDeletion || _pooledTexture.WasDisposed);
        }

        _incoming = null;
        _pooledTexture = null;
        _texture = null;
        _mirror = null;
        _isMemoryNewer = false;
    }

    // A borrowed texture may have images that were edited since it was last drawn.
    private TextureMirror SyncedMirror() => store.IsBorrowed ? GetMirror() : _mirror!;

    private void StartDownload(FramePlane source, PixelRect area)
    {
        var texture = source.GetMirror().Texture;
        _incoming = PooledTransfer.Take(Pool, PoolKind.Download, area.Width * area.Height * DeviceFormat.BlockBytes);
        _incoming.Fence = Pool.Device.PendingFence;
        Pool.Device.Download(texture, new(area), _incoming.Unmapped());
        Pool.DownloadedBytes += _incoming.Bytes;
    }

    private void Upload()
    {
        var texels = Texels;
        var texelBytes = DeviceFormat.BlockBytes;
        if (Format.BlockBytes != texelBytes || Stride % texelBytes != 0)
        {
            // Devices take only their own formats, in rows that are a whole number of texels apart.
            var scratch = PooledMemory.Take(Pool, texels.Width * texels.Height * texelBytes);
            PlaneMemory.CopyRows(
                _memory.Bytes, Stride, Format, new(scratch.Memory, texels.Width * texelBytes), DeviceFormat,
                texels.Width, texels.Height);
            Pool.Cache.Write(_mirror!.Texture, new(texels), scratch.Memory.Span, texels.Width * texelBytes);
            Pool.Resources.Return(scratch, store.PrefersDeletion);
        }
        else if (IsUploadBuffer)
        {
            _memoryOwner!.Fence = Pool.Device.PendingFence;
            Pool.Cache.Write(_mirror!.Texture, new(texels), ((PooledTransfer)_memoryOwner).Unmapped(), Stride);
        }
        else
        {
            Pool.Cache.Write(
                _mirror!.Texture,
                new(texels),
                _memory.Bytes[..((Stride * (texels.Height - 1)) + (texels.Width * texelBytes))],
                Stride);
        }

        Pool.UploadedBytes += (long)texels.Width * texels.Height * texelBytes;
        _isMemoryNewer = false;
        _writesSeen = _mirror.Writes;
        DropUploadBuffer();
    }

    private void DropUploadBuffer()
    {
        if (IsUploadBuffer)
        {
            DropMemory();
            _writesSeen = -1;
        }
    }

    private Span<byte> EnsureMemory()
    {
        if (!HasMemory)
        {
            var taken = PooledMemory.Take(Pool, Stride * Texels.Height);
            (_memoryOwner, _memory) = (taken, new(taken.Memory, Stride));
        }

        return _memory.Bytes;
    }

    private void DropMemory()
    {
        if (_memoryOwner is not null)
        {
            Pool.Resources.Return(_memoryOwner, store.PrefersDeletion);
        }

        _memory = default;
        _memoryOwner = null;
    }
}
