using System.Runtime.CompilerServices;
using Engine.Core.Maths;
using Engine.Graphics.Devices;
using SDL;
using static SDL.SDL3;

namespace Engine.Graphics.Backends.Vulkan;

/// <summary>SDL has no such object: this is only what a pass begins with.</summary>
internal sealed unsafe class VulkanFramebuffer(Device device, Attachment[] colors, Attachment? depth)
    : DeviceFramebuffer
{
    // SDL resolves into the first layer whichever it is told, so other layers and levels are reached through a flat
    // texture.
    private readonly DeviceTexture?[] _detours = Array.ConvertAll(colors, color =>
        color.Resolve is not null && (color.ResolveLayer > 0 || color.Level > 0)
            ? device.CreateTexture(
                color.Texture.Description with { Samples = 1, Uses = color.Resolve.Description.Uses }, "resolve")
            : null);

    public SDL_GPURenderPass* BeginPass(SDL_GPUCommandBuffer* commands, in ClearValues clear)
    {
        static SDL_GPULoadOp Load(bool clears) =>
            clears ? SDL_GPULoadOp.SDL_GPU_LOADOP_CLEAR : SDL_GPULoadOp.SDL_GPU_LOADOP_LOAD;
        var targets = stackalloc SDL_GPUColorTargetInfo[8];
        for (var i = 0; i < colors.Length; i++)
        {
            targets[i] = new()
            {
                texture = ((VulkanTexture)colors[i].Texture).Handle,
                layer_or_depth_plane = (uint)colors[i].Layer,
                mip_level = (uint)colors[i].DrawnLevel,

                // SDL hands these bits to Vulkan as they are, so they serve for integers too.
                clear_color = Unsafe.BitCast<UInt4, SDL_FColor>(clear.ColorWords(colors[i].Texture.Description.Format)),
                load_op = Load(clear.Color is not null),
                store_op = colors[i].Resolve is null
                    ? SDL_GPUStoreOp.SDL_GPU_STOREOP_STORE
                    : SDL_GPUStoreOp.SDL_GPU_STOREOP_RESOLVE_AND_STORE,
                resolve_texture = (_detours[i] ?? colors[i].Resolve) is VulkanTexture resolve ? resolve.Handle : null,
            };
        }

        var depthTarget = new SDL_GPUDepthStencilTargetInfo
        {
            texture = depth?.Texture is VulkanTexture texture ? texture.Handle : null,
            clear_depth = clear.Depth ?? 1,
            load_op = Load(clear.Depth is not null),
            clear_stencil = clear.Stencil ?? 0,
            stencil_load_op = Load(clear.Stencil is not null),
        };
        return SDL_BeginGPURenderPass(commands, targets, (uint)colors.Length, depth is null ? null : &depthTarget);
    }

    /// <summary>Call when its pass has ended.</summary>
    public void FinishResolving()
    {
        for (var i = 0; i < colors.Length; i++)
        {
            if (_detours[i] is { } detour)
            {
                var whole = new TextureRegion(new(0, 0, detour.Description.Width, detour.Description.Height));
                device.Blit(
                    detour, whole, colors[i].Resolve!,
                    whole with { Layer = colors[i].ResolveLayer, Level = colors[i].Level }, Filter.Nearest,
                    flipsRows: false);
            }
        }
    }

    public override void Dispose()
    {
        foreach (var detour in _detours)
        {
            detour?.Dispose();
        }
    }
}
