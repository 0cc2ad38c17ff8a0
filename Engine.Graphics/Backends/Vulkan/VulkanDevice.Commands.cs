using Engine.Core.Maths;
using Engine.Graphics.Devices;
using SDL;
using static SDL.SDL3;

namespace Engine.Graphics.Backends.Vulkan;

internal sealed unsafe partial class VulkanDevice
{
    private readonly Queue<nint> _fences = new(64);
    private SDL_GPUCommandBuffer* _commands;
    private SDL_GPUCopyPass* _copyPass;
    private SDL_GPURenderPass* _pass;
    private VulkanFramebuffer? _framebuffer;
    private ProgramDescription? _program;
    private (int FirstWord, int RecordWords) _draw;
    private bool _isIndexed;
    private long _finished;

    public override void BeginPass(DeviceFramebuffer framebuffer, in ClearValues clear)
    {
        _pass = (_framebuffer = (VulkanFramebuffer)framebuffer).BeginPass(OutsidePasses(), clear);
        _draw = (-1, -1);
    }

    public override void SetViewport(PixelRect area, float nearDepth, float farDepth)
    {
        var viewport = new SDL_GPUViewport
        {
            x = area.X,
            y = area.Y,
            w = area.Width,
            h = area.Height,
            min_depth = nearDepth,
            max_depth = farDepth,
        };
        SDL_SetGPUViewport(_pass, &viewport);
    }

    public override void SetScissor(PixelRect area)
    {
        var scissor = new SDL_Rect { x = area.X, y = area.Y, w = area.Width, h = area.Height };
        SDL_SetGPUScissor(_pass, &scissor);
    }

    public override void SetTables(DeviceBuffer instances, DeviceBuffer transforms, DeviceBuffer values)
    {
        var tables = stackalloc SDL_GPUTexture*[]
        {
            ((VulkanTable)instances).Handle,
            ((VulkanTable)transforms).Handle,
            ((VulkanTable)values).Handle,
        };
        SDL_BindGPUVertexStorageTextures(_pass, 0, tables, 3);
    }

    public override void SetPipeline(DevicePipeline pipeline)
    {
        var given = (VulkanPipeline)pipeline;
        SDL_BindGPUGraphicsPipeline(_pass, given.Handle);
        SDL_SetGPUBlendConstants(_pass, given.BlendConstants);
        SDL_SetGPUStencilReference(_pass, given.StencilReference);
        _program = given.Program;
    }

    public override void SetUniforms(ReadOnlySpan<byte> block)
    {
        fixed (byte* rows = block)
        {
            SDL_PushGPUVertexUniformData(_commands, 0, (nint)rows, (uint)block.Length);
            SDL_PushGPUFragmentUniformData(_commands, 0, (nint)rows, (uint)block.Length);
        }
    }

    public override void SetTexture(int slot, DeviceTexture texture, DeviceSampler sampler)
    {
        var binding = new SDL_GPUTextureSamplerBinding
        {
            texture = ((VulkanTexture)texture).Handle,
            sampler = ((VulkanSampler)sampler).Handle,
        };
        if (_program!.Vertex.TextureSlots.AsSpan().IndexOf(slot) is var inVertex and >= 0)
        {
            SDL_BindGPUVertexSamplers(_pass, (uint)inVertex, &binding, 1);
        }

        if (_program.Fragment.TextureSlots.AsSpan().IndexOf(slot) is var inFragment and >= 0)
        {
            SDL_BindGPUFragmentSamplers(_pass, (uint)inFragment, &binding, 1);
        }
    }

    public override void SetGeometry(DeviceGeometry geometry)
    {
        var given = (VulkanGeometry)geometry;
        fixed (SDL_GPUBufferBinding* streams = given.Streams)
        {
            SDL_BindGPUVertexBuffers(_pass, 0, streams, (uint)given.Streams.Length);
        }

        _isIndexed = given.Indices is not null;
        if (given.Indices is not null)
        {
            var indices = new SDL_GPUBufferBinding { buffer = given.Indices.Handle };
            SDL_BindGPUIndexBuffer(_pass, &indices, given.IndexSize);
        }
    }

    public override void Draw(in DrawCall call)
    {
        SetRecords(call.FirstWord, call.RecordWords);
        if (_isIndexed)
        {
            SDL_DrawGPUIndexedPrimitives(
                _pass, (uint)call.Count, (uint)call.Instances, (uint)call.First, call.BaseVertex, 0);
        }
        else
        {
            SDL_DrawGPUPrimitives(_pass, (uint)call.Count, (uint)call.Instances, (uint)call.First, 0);
        }
    }

    public override void DrawMany(DeviceBuffer commands, int first, int count, int firstWord, int recordWords)
    {
        SetRecords(firstWord, recordWords);
        var offset = (uint)(first * IndirectDraw.Bytes);
        SDL_DrawGPUIndexedPrimitivesIndirect(_pass, ((VulkanBuffer)commands).Handle, offset, (uint)count);
    }

    public override void EndPass()
    {
        SDL_EndGPURenderPass(_pass);
        _framebuffer!.FinishResolving();
    }

    public override void EndFrame(DeviceTexture? picture)
    {
        ThrowIfLost();
        if (picture is not null && _window?.PixelSize is { X: > 0, Y: > 0 })
        {
            var info = new SDL_GPUBlitInfo
            {
                source = ((VulkanTexture)picture).ToBlit(
                    new(new(0, 0, picture.Description.Width, picture.Description.Height))),
                load_op = SDL_GPULoadOp.SDL_GPU_LOADOP_DONT_CARE,
            };
            if (!SDL_WaitAndAcquireGPUSwapchainTexture(
                OutsidePasses(), _window.Handle, &info.destination.texture, &info.destination.w, &info.destination.h))
            {
                throw SdlRuntime.Failure("get the window's next picture");
            }

            // There is none while the swapchain is being rebuilt.
            if (info.destination.texture is not null)
            {
                SDL_BlitGPUTexture(_commands, &info);
            }
        }

        SubmitFrame();
        _staging.Trim();
    }

    public override void SetVSync(bool enabled)
    {
        if (_window is null)
        {
            return;
        }

        SDL_GPUPresentMode[] unsynchronized = enabled
            ? []
            : [SDL_GPUPresentMode.SDL_GPU_PRESENTMODE_IMMEDIATE, SDL_GPUPresentMode.SDL_GPU_PRESENTMODE_MAILBOX];
        var mode = unsynchronized.FirstOrDefault(
            wanted => SDL_WindowSupportsGPUPresentMode(_device, _window.Handle, wanted),
            SDL_GPUPresentMode.SDL_GPU_PRESENTMODE_VSYNC);
        WaitIdle();
        SDL_SetGPUSwapchainParameters(
            _device, _window.Handle, SDL_GPUSwapchainComposition.SDL_GPU_SWAPCHAINCOMPOSITION_SDR, mode);
    }

    public override long Submit()
    {
        ThrowIfLost();
        var fence = SDL_SubmitGPUCommandBufferAndAcquireFence(OutsidePasses());
        _commands = null;
        _fences.Enqueue(fence is not null ? (nint)fence : throw Lose($"it takes no more work ({SDL_GetError()})"));
        return PendingFence++;
    }

    public override bool HasFinished(long fence)
    {
        if (IsHeldBehind || IsLost)
        {
            return fence <= WaitedFence;
        }

        while (_finished < fence &&
            _fences.TryPeek(out var oldest) &&
            SDL_QueryGPUFence(_device, (SDL_GPUFence*)oldest))
        {
            RetireOldest();
        }

        return _finished >= fence;
    }

    protected override void WaitForSubmitted(long fence)
    {
        while (_finished < fence)
        {
            var oldest = (SDL_GPUFence*)_fences.Peek();
            if (!SDL_WaitForGPUFences(_device, true, &oldest, 1))
            {
                throw Lose($"waiting for the GPU failed ({SDL_GetError()})");
            }

            RetireOldest();
        }
    }

    private void SetRecords(int firstWord, int recordWords)
    {
        if (_draw != (firstWord, recordWords))
        {
            _draw = (firstWord, recordWords);
            var words = new Int2(firstWord, recordWords);
            SDL_PushGPUVertexUniformData(_commands, 1, (nint)(&words), (uint)sizeof(Int2));
        }
    }

    /// <summary>
    /// SDL submits commands of its own for a new texture, and with no window any submit may move resources to
    /// defragment memory. Commands that were recorded but not yet sent would then use, and write to, the old copies.
    /// </summary>
    private void SendCommandsBeforeNewTexture()
    {
        if (_window is not null || _commands is null || IsLost)
        {
            return;
        }

        var wasSent = SDL_SubmitGPUCommandBuffer(OutsidePasses());
        _commands = null;
        if (!wasSent)
        {
            throw Lose($"it takes no more work ({SDL_GetError()})");
        }
    }

    /// <summary>Lets go of the work that a lost device will never finish.</summary>
    private void Abandon()
    {
        if (_commands is not null)
        {
            SDL_CancelGPUCommandBuffer(OutsidePasses());
        }

        SDL_WaitForGPUIdle(_device);
        while (_fences.Count > 0)
        {
            RetireOldest();
        }
    }

    private void RetireOldest()
    {
        SDL_ReleaseGPUFence(_device, (SDL_GPUFence*)_fences.Dequeue());
        _finished++;
    }

    private SDL_GPUCommandBuffer* OutsidePasses()
    {
        if (_copyPass is not null)
        {
            SDL_EndGPUCopyPass(_copyPass);
            _copyPass = null;
        }

        _commands = _commands is null ? SDL_AcquireGPUCommandBuffer(_device) : _commands;
        return _commands is not null ? _commands : throw SdlRuntime.Failure("record commands");
    }

    private SDL_GPUCopyPass* CopyPass() =>
        _copyPass is not null ? _copyPass : _copyPass = SDL_BeginGPUCopyPass(OutsidePasses());
}
