using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using SDL;
using static SDL.SDL3;

namespace Engine.Graphics.Backends.Vulkan;

/// <summary>The seam on SDL's GPU API, which owns Vulkan's memory, barriers and swapchain.</summary>
internal sealed unsafe partial class VulkanDevice : Device
{
    private readonly SDL_GPUDevice* _device;
    private readonly SdlWindow? _window;
    private readonly SpirvCache _shaders;
    private readonly Staging _staging;
    private readonly VulkanScatter _scatter;
    private readonly SDL_GPUTextureFormat _depthStencil;

    public VulkanDevice(DeviceOptions options, SdlWindow? window)
    {
        SdlRuntime.Acquire();
        _device = Open(options.Validate);
        if (_device is null || (window is not null && !SDL_ClaimWindowForGPUDevice(_device, window.Handle)))
        {
            var failure = SdlRuntime.Failure("start Vulkan", InstallAdvice.Here.Vulkan);
            SDL_DestroyGPUDevice(_device);
            SdlRuntime.Release();
            throw failure;
        }

        _window = window;
        _shaders = new(options.ShaderCacheFolder, Glslang.Find());
        _staging = new(this);
        _scatter = new(_device);
        _depthStencil = SDL_GPUTextureFormat.SDL_GPU_TEXTUREFORMAT_D24_UNORM_S8_UINT;
        if (!Supports(new(TextureKind.Flat, PixelFormat.Depth24Stencil8, 1, 1, 1, 1, TextureUses.Attachment)))
        {
            _depthStencil = SDL_GPUTextureFormat.SDL_GPU_TEXTUREFORMAT_D32_FLOAT_S8_UINT;
        }

        // SDL reports no limits. These are the ones that it checks, or else what Vulkan promises.
        Capabilities = new()
        {
            Backend = Backend.Vulkan,
            Name = $"{SDL_GetStringProperty(SDL_GetGPUDeviceProperties(_device), SDL_PROP_GPU_DEVICE_NAME_STRING, "unknown GPU")}, Vulkan",
            MaxTextureSize = 16384,
            MaxVolumeSize = 2048,
            MaxLayers = 256,
            MaxColorAttachments = 8,
            MaxSamples = Array.Find(
                [8, 4, 2, 1],
                samples =>
                    Supports(new(TextureKind.Flat, PixelFormat.Rgba8, 1, 1, 1, 1, TextureUses.Attachment, samples))),
            MaxAnisotropy = 16,
            MaxLineWidth = 1,

            // When SDL compacts memory it copies every level of a volume at the first one's depth, which writes out of
            // bounds.
            HasVolumeMipmaps = false,
            MaxTableRows = VulkanTable.Width * 16384,
        };
    }

    public override DeviceCapabilities Capabilities { get; }

    public override GlslDialect Dialect => GlslDialect.Vulkan;

    /// <summary>Where a driver lacks it, SDL draws the commands one by one.</summary>
    public override bool HasMultiDraw => true;

    public override void Activate()
    {
        // Vulkan has no current device.
    }

    public override bool Supports(in TextureDescription description)
    {
        var format = description.Format.ToSdl(_depthStencil);
        var isOnlySampled = description.Format.IsCompressed || description.Format == PixelFormat.Rgb565 ||
            description.Format.Traits.Type == ChannelType.SNorm8;
        return format != SDL_GPUTextureFormat.SDL_GPU_TEXTUREFORMAT_INVALID &&
            (!isOnlySampled || description.Uses == TextureUses.Sampled) &&
            (!description.Format.IsCompressed || description.Kind != TextureKind.Volume) &&
            SDL_GPUTextureSupportsFormat(
                _device, format, description.Kind.ToSdl(), VulkanTexture.UsageOf(description)) &&
            SDL_GPUTextureSupportsSampleCount(_device, format, VulkanEnums.SampleCount(description.Samples));
    }

    public override DeviceBuffer CreateBuffer(BufferKind kind, int size, BufferUsage usage, string label)
    {
        if (kind is not (BufferKind.RowTable or BufferKind.WordTable))
        {
            return new VulkanBuffer(_device, kind, size, label);
        }

        SendCommandsBeforeNewTexture();
        return new VulkanTable(_device, kind, size, label);
    }

    public override void WriteBuffer(DeviceBuffer buffer, int offset, ReadOnlySpan<byte> data)
    {
        var source = Stage(data);
        if (buffer is VulkanTable table)
        {
            Transfers += table.Upload(CopyPass(), source, offset, data.Length);
            return;
        }

        var target = new SDL_GPUBufferRegion
        {
            buffer = ((VulkanBuffer)buffer).Handle,
            offset = (uint)offset,
            size = (uint)data.Length,
        };
        SDL_UploadToGPUBuffer(CopyPass(), &source, &target, false);
        Transfers++;
    }

    public override int WriteRanges(
        DeviceBuffer buffer, ReadOnlySpan<byte> table, ReadOnlySpan<(int Start, int End)> ranges)
    {
        if (buffer is VulkanTable target && ScatterList.IsScattered(ranges) &&
            ScatterList.TryMeasure(ranges, out var pieces, out var bytes) && bytes <= VulkanScatter.MostBytes)
        {
            ScatterList.Pack(table, ranges, pieces, _staging.Open(bytes, out var list, out var offset));
            list.Unmap();
            _scatter.Upload(
                CopyPass(), new() { transfer_buffer = ((VulkanTransfer)list).Handle, offset = (uint)offset }, bytes);
            _scatter.Run(OutsidePasses(), target, pieces);
            Transfers += 2;
            return bytes;
        }

        (int Start, int End) span = default;
        var sent = 0;
        foreach (var (start, end) in ScatterList.AsFewCopies(ranges, ref span))
        {
            WriteBuffer(buffer, start, table[start..end]);
            sent += end - start;
        }

        return sent;
    }

    public override DeviceTexture CreateTexture(in TextureDescription description, string label)
    {
        SendCommandsBeforeNewTexture();
        return new VulkanTexture(_device, description, description.Format.ToSdl(_depthStencil), label);
    }

    public override void WriteTexture(
        DeviceTexture texture, in TextureRegion region, ReadOnlySpan<byte> data, int rowBytes) =>
        Upload(Stage(data), rowBytes, texture, region);

    public override void ReadTexture(DeviceTexture texture, in TextureRegion region, Span<byte> destination)
    {
        ThrowIfLost();
        using var transfer = CreateTransfer(destination.Length, isDownload: true);
        Download(texture, region, transfer);
        WaitIdle();
        new ReadOnlySpan<byte>((void*)transfer.Map(), destination.Length).CopyTo(destination);
        transfer.Unmap();
    }

    public override void Blit(
        DeviceTexture source,
        in TextureRegion from,
        DeviceTexture target,
        in TextureRegion to,
        Filter filter,
        bool flipsRows)
    {
        var info = new SDL_GPUBlitInfo
        {
            source = ((VulkanTexture)source).ToBlit(from),
            destination = ((VulkanTexture)target).ToBlit(to),
            filter = filter.ToSdl(),
            flip_mode = flipsRows ? SDL_FlipMode.SDL_FLIP_VERTICAL : SDL_FlipMode.SDL_FLIP_NONE,
        };
        SDL_BlitGPUTexture(OutsidePasses(), &info);
    }

    public override DeviceTransfer CreateTransfer(int size, bool isDownload) =>
        new VulkanTransfer(_device, size, isDownload);

    public override void Download(DeviceTexture texture, in TextureRegion region, DeviceTransfer target)
    {
        var from = ((VulkanTexture)texture).ToCopy(region);
        var to = new SDL_GPUTextureTransferInfo { transfer_buffer = ((VulkanTransfer)target).Handle };
        SDL_DownloadFromGPUTexture(CopyPass(), &from, &to);
    }

    public override void Upload(DeviceTransfer source, int rowBytes, DeviceTexture texture, in TextureRegion region) =>
        Upload(
            new SDL_GPUTransferBufferLocation { transfer_buffer = ((VulkanTransfer)source).Handle },
            rowBytes,
            texture,
            region);

    // SDL's own call lets the short side of an oblong reach zero, and so leaves its last levels unwritten.
    public override void GenerateMipmaps(DeviceTexture texture)
    {
        var size = texture.Description;
        TextureRegion Whole(int layer, int level) =>
            new(new(0, 0, Math.Max(1, size.Width >> level), Math.Max(1, size.Height >> level)), layer, level);
        for (var layer = 0; layer < size.Layers; layer++)
        {
            for (var level = 1; level < size.MipLevels; level++)
            {
                Blit(texture, Whole(layer, level - 1), texture, Whole(layer, level), Filter.Linear, flipsRows: false);
            }
        }
    }

    public override DeviceSampler CreateSampler(in Sampler sampler) => new VulkanSampler(_device, sampler);

    public override bool HasCompiler => _shaders.HasCompiler;

    public override bool IsCachingForShipping => _shaders.IsForShipping;

    public override bool CanCreateProgram(ProgramDescription description) => _shaders.CanSupply(description);

    public override void CacheProgram(ProgramDescription description)
    {
        if (_shaders.IsForShipping)
        {
            _shaders.Get(description);
        }
    }

    public override DeviceProgram CreateProgram(ProgramDescription description) =>
        new VulkanProgram(_device, description, _shaders.Get(description));

    public override DevicePipeline CreatePipeline(in PipelineDescription description) =>
        new VulkanPipeline(_device, description, _depthStencil);

    public override DeviceGeometry CreateGeometry(
        VertexLayout layout, ReadOnlySpan<VertexSource> streams, DeviceBuffer? indices, int indexBytes) =>
        new VulkanGeometry(streams, indices, indexBytes);

    public override DeviceFramebuffer CreateFramebuffer(ReadOnlySpan<Attachment> colors, Attachment? depth) =>
        new VulkanFramebuffer(this, [.. colors], depth);

    public override void Dispose()
    {
        IsClosing = true;
        WaitIdle();
        if (IsLost)
        {
            Abandon();
        }

        _scatter.Dispose();
        _staging.Dispose();
        if (_window is not null)
        {
            SDL_ReleaseWindowFromGPUDevice(_device, _window.Handle);
        }

        SDL_DestroyGPUDevice(_device);
        SdlRuntime.Release();
    }

    // SDL's debug mode would load the validation layer, but it also forbids what only other APIs lack, such as
    // sampling integer textures. So the layer is asked of Vulkan's loader instead.
    private static SDL_GPUDevice* Open(bool validate)
    {
        const string Layers = "VK_INSTANCE_LAYERS";
        var addsLayer = validate && string.IsNullOrEmpty(Environment.GetEnvironmentVariable(Layers));
        if (addsLayer)
        {
            SDL_setenv_unsafe(Layers, "VK_LAYER_KHRONOS_validation", 1);
            SDL_setenv_unsafe("VK_LAYER_ENABLES", "VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT", 0);
        }

        var device = SDL_CreateGPUDevice(SDL_GPUShaderFormat.SDL_GPU_SHADERFORMAT_SPIRV, false, "vulkan");
        if (addsLayer)
        {
            SDL_unsetenv_unsafe(Layers);
        }

        return device;
    }

    private SDL_GPUTransferBufferLocation Stage(ReadOnlySpan<byte> data)
    {
        var (buffer, offset) = _staging.Stage(data);
        return new() { transfer_buffer = ((VulkanTransfer)buffer).Handle, offset = (uint)offset };
    }

    private void Upload(
        SDL_GPUTransferBufferLocation source, int rowBytes, DeviceTexture texture, in TextureRegion region)
    {
        var format = texture.Description.Format;
        var from = new SDL_GPUTextureTransferInfo
        {
            transfer_buffer = source.transfer_buffer,
            offset = source.offset,
            pixels_per_row = format.IsCompressed ? 0 : (uint)(rowBytes / format.BlockBytes),
        };
        var to = ((VulkanTexture)texture).ToCopy(region);
        SDL_UploadToGPUTexture(CopyPass(), &from, &to, false);
    }
}
