using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using SDL;
using static SDL.SDL3;

namespace Engine.Graphics.Backends.Vulkan;

// SDL frees each of these only when the GPU has finished with it.
internal sealed unsafe class VulkanBuffer : DeviceBuffer
{
    private readonly SDL_GPUDevice* _device;

    public VulkanBuffer(SDL_GPUDevice* device, BufferKind kind, int size, string label)
        : base(size)
    {
        var info = new SDL_GPUBufferCreateInfo
        {
            size = Padded(size),
            usage = kind switch
            {
                BufferKind.Index => SDL_GPUBufferUsageFlags.SDL_GPU_BUFFERUSAGE_INDEX,
                BufferKind.DrawCommands => SDL_GPUBufferUsageFlags.SDL_GPU_BUFFERUSAGE_INDIRECT,
                _ => SDL_GPUBufferUsageFlags.SDL_GPU_BUFFERUSAGE_VERTEX,
            },
        };
        _device = device;
        Handle = SDL_CreateGPUBuffer(device, &info);
        if (Handle is null)
        {
            throw SdlRuntime.Failure($"create {size} bytes for \"{label}\"");
        }
    }

    public SDL_GPUBuffer* Handle { get; }

    /// <summary>
    /// SDL packs textures straight after buffers. Mesa 22's software driver asks for less alignment than its code for
    /// float depth with a stencil needs, and crashes if an odd size leaves it with no more.
    /// </summary>
    public static uint Padded(int size) => ((uint)size + 63) & ~63u;

    public override void Dispose() => SDL_ReleaseGPUBuffer(_device, Handle);
}

internal sealed unsafe class VulkanTransfer : DeviceTransfer
{
    private readonly SDL_GPUDevice* _device;

    public VulkanTransfer(SDL_GPUDevice* device, int size, bool isDownload)
        : base(size)
    {
        var info = new SDL_GPUTransferBufferCreateInfo
        {
            size = VulkanBuffer.Padded(size),
            usage = isDownload
                ? SDL_GPUTransferBufferUsage.SDL_GPU_TRANSFERBUFFERUSAGE_DOWNLOAD
                : SDL_GPUTransferBufferUsage.SDL_GPU_TRANSFERBUFFERUSAGE_UPLOAD,
        };
        _device = device;
        Handle = SDL_CreateGPUTransferBuffer(device, &info);
        if (Handle is null)
        {
            throw SdlRuntime.Failure($"create a transfer buffer of {size} bytes");
        }
    }

    public SDL_GPUTransferBuffer* Handle { get; }

    public override nint Map() =>
        SDL_MapGPUTransferBuffer(_device, Handle, false) is var memory and not 0
            ? memory
            : throw SdlRuntime.Failure($"map {Size} bytes");

    public override void Unmap() => SDL_UnmapGPUTransferBuffer(_device, Handle);

    public override void Dispose() => SDL_ReleaseGPUTransferBuffer(_device, Handle);
}

internal sealed unsafe class VulkanTexture : DeviceTexture
{
    private readonly SDL_GPUDevice* _device;

    public VulkanTexture(
        SDL_GPUDevice* device, TextureDescription description, SDL_GPUTextureFormat format, string label)
        : base(description)
    {
        var info = new SDL_GPUTextureCreateInfo
        {
            type = description.Kind.ToSdl(),
            format = format,
            usage = UsageOf(description),
            width = (uint)description.Width,
            height = (uint)description.Height,
            layer_count_or_depth = (uint)description.Layers,
            num_levels = (uint)description.MipLevels,
            sample_count = VulkanEnums.SampleCount(description.Samples),
        };
        _device = device;
        Handle = SDL_CreateGPUTexture(device, &info) is var handle && handle is not null
            ? handle
            : throw SdlRuntime.Failure($"create the {description.Width}x{description.Height} texture \"{label}\"");
    }

    public SDL_GPUTexture* Handle { get; }

    public static SDL_GPUTextureUsageFlags UsageOf(in TextureDescription description)
    {
        var asTarget = description.Format.IsDepth
            ? SDL_GPUTextureUsageFlags.SDL_GPU_TEXTUREUSAGE_DEPTH_STENCIL_TARGET
            : SDL_GPUTextureUsageFlags.SDL_GPU_TEXTUREUSAGE_COLOR_TARGET;
        var isSampled = (description.Uses & TextureUses.Sampled) != 0;
        var isTarget = (description.Uses & TextureUses.Attachment) != 0;
        return (isSampled ? SDL_GPUTextureUsageFlags.SDL_GPU_TEXTUREUSAGE_SAMPLER : 0) | (isTarget ? asTarget : 0);
    }

    public SDL_GPUTextureRegion ToCopy(in TextureRegion region) => new()
    {
        texture = Handle,
        mip_level = (uint)region.Level,
        layer = Description.Kind == TextureKind.Volume ? 0 : (uint)region.Layer,
        x = (uint)region.Area.X,
        y = (uint)region.Area.Y,
        z = Description.Kind == TextureKind.Volume ? (uint)region.Layer : 0,
        w = (uint)region.Area.Width,
        h = (uint)region.Area.Height,
        d = 1,
    };

    public SDL_GPUBlitRegion ToBlit(in TextureRegion region) => new()
    {
        texture = Handle,
        mip_level = (uint)region.Level,
        layer_or_depth_plane = (uint)region.Layer,
        x = (uint)region.Area.X,
        y = (uint)region.Area.Y,
        w = (uint)region.Area.Width,
        h = (uint)region.Area.Height,
    };

    public override void Dispose() => SDL_ReleaseGPUTexture(_device, Handle);
}

internal sealed unsafe class VulkanSampler : DeviceSampler
{
    private readonly SDL_GPUDevice* _device;

    public VulkanSampler(SDL_GPUDevice* device, in Sampler sampler)
    {
        var info = new SDL_GPUSamplerCreateInfo
        {
            min_filter = sampler.MinFilter.ToSdl(),
            mag_filter = sampler.MagFilter.ToSdl(),
            mipmap_mode = sampler.MipFilter == Filter.Linear
                ? SDL_GPUSamplerMipmapMode.SDL_GPU_SAMPLERMIPMAPMODE_LINEAR
                : SDL_GPUSamplerMipmapMode.SDL_GPU_SAMPLERMIPMAPMODE_NEAREST,
            address_mode_u = sampler.WrapU.ToSdl(),
            address_mode_v = sampler.WrapV.ToSdl(),
            address_mode_w = sampler.WrapW.ToSdl(),
            enable_anisotropy = sampler.MaxAnisotropy > 1,
            max_anisotropy = Math.Max(1, sampler.MaxAnisotropy),
            enable_compare = sampler.Compare is not null,
            compare_op = (sampler.Compare ?? CompareFunction.Always).ToSdl(),
            min_lod = sampler.MinLod,
            max_lod = sampler.MaxLod ?? Math.Max(1000, sampler.MinLod),
        };
        _device = device;
        Handle = SDL_CreateGPUSampler(device, &info);
        if (Handle is null)
        {
            throw SdlRuntime.Failure("create a sampler");
        }
    }

    public SDL_GPUSampler* Handle { get; }

    public override void Dispose() => SDL_ReleaseGPUSampler(_device, Handle);
}

/// <summary>SDL has no such object: this is only what to bind.</summary>
internal sealed unsafe class VulkanGeometry(ReadOnlySpan<VertexSource> streams, DeviceBuffer? indices, int indexBytes)
    : DeviceGeometry
{
    public SDL_GPUBufferBinding[] Streams { get; } = Array.ConvertAll(
        streams.ToArray(),
        stream =>
            new SDL_GPUBufferBinding { buffer = ((VulkanBuffer)stream.Buffer).Handle, offset = (uint)stream.Offset });

    public VulkanBuffer? Indices { get; } = (VulkanBuffer?)indices;

    public SDL_GPUIndexElementSize IndexSize =>
        indexBytes == 2
            ? SDL_GPUIndexElementSize.SDL_GPU_INDEXELEMENTSIZE_16BIT
            : SDL_GPUIndexElementSize.SDL_GPU_INDEXELEMENTSIZE_32BIT;

    public override void Dispose()
    {
    }
}
