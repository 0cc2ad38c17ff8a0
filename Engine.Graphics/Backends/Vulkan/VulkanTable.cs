using Engine.Graphics.Devices;
using SDL;
using static SDL.SDL3;

namespace Engine.Graphics.Backends.Vulkan;

/// <summary>
/// A table, folded into the rows of a texture: software drivers fetch from those far faster than from storage buffers.
/// </summary>
internal sealed unsafe class VulkanTable : DeviceBuffer
{
    public const int Width = ProgramDescription.TableWidth;

    private readonly SDL_GPUDevice* _device;
    private readonly int _texelBytes;

    public VulkanTable(SDL_GPUDevice* device, BufferKind kind, int size, string label)
        : base(size)
    {
        _device = device;
        _texelBytes = kind == BufferKind.RowTable ? 16 : 4;
        var info = new SDL_GPUTextureCreateInfo
        {
            format = kind == BufferKind.RowTable
                ? SDL_GPUTextureFormat.SDL_GPU_TEXTUREFORMAT_R32G32B32A32_UINT
                : SDL_GPUTextureFormat.SDL_GPU_TEXTUREFORMAT_R32_UINT,
            usage = SDL_GPUTextureUsageFlags.SDL_GPU_TEXTUREUSAGE_GRAPHICS_STORAGE_READ |
                SDL_GPUTextureUsageFlags.SDL_GPU_TEXTUREUSAGE_COMPUTE_STORAGE_WRITE,
            width = Width,
            height = (uint)(((size / _texelBytes) + Width - 1) / Width),
            layer_count_or_depth = 1,
            num_levels = 1,
        };
        Handle = SDL_CreateGPUTexture(device, &info);
        if (Handle is null)
        {
            throw SdlRuntime.Failure($"create {size} bytes for \"{label}\"");
        }
    }

    public SDL_GPUTexture* Handle { get; }

    public bool HoldsRows => _texelBytes == 16;

    /// <summary>
    /// A range is up to three rectangles: the end of a row, whole rows, and the start of one. Returns how many.
    /// </summary>
    public int Upload(SDL_GPUCopyPass* pass, SDL_GPUTransferBufferLocation source, int offset, int length)
    {
        var from = new SDL_GPUTextureTransferInfo { transfer_buffer = source.transfer_buffer, offset = source.offset };
        var copies = 0;
        for (int at = offset / _texelBytes, end = (offset + length) / _texelBytes; at < end;)
        {
            var width = Math.Min(Width - (at % Width), end - at);
            var height = width == Width ? (end - at) / Width : 1;
            var to = new SDL_GPUTextureRegion
            {
                texture = Handle,
                x = (uint)(at % Width),
                y = (uint)(at / Width),
                w = (uint)width,
                h = (uint)height,
                d = 1,
            };
            SDL_UploadToGPUTexture(pass, &from, &to, false);
            at += width * height;
            from.offset += (uint)(width * height * _texelBytes);
            copies++;
        }

        return copies;
    }

    public override void Dispose() => SDL_ReleaseGPUTexture(_device, Handle);
}
