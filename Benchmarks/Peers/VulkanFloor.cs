using System.Runtime.InteropServices;
using Benchmarks.Scenes;
using Benchmarks.Scoreboard;
using SDL;
using static SDL.SDL3;

namespace Benchmarks.Peers;

/// <summary>The box field straight on SDL's GPU API: one upload, one instanced draw.</summary>
internal sealed unsafe class VulkanFloor : IDisposable
{
    private const int Size = BoxField.TargetSize;
    private const SDL_GPUTextureFormat ColorFormat = SDL_GPUTextureFormat.SDL_GPU_TEXTUREFORMAT_R8G8B8A8_UNORM;
    private const SDL_GPUTextureFormat DepthFormat = SDL_GPUTextureFormat.SDL_GPU_TEXTUREFORMAT_D24_UNORM_S8_UINT;

    private const string Vertex = """
        #version 450
        layout(set = 1, binding = 0) uniform View { mat4 uProjection; };
        layout(location = 0) in vec3 aVertex;
        layout(location = 1) in vec4 aColor;
        layout(location = 2) in mat4 aModel;
        layout(location = 0) flat out vec4 vColor;
        void main() { vColor = aColor; gl_Position = uProjection * (aModel * vec4(aVertex, 1.0)); }
        """;

    private const string Fragment =
        "#version 450\nlayout(location = 0) flat in vec4 vColor; layout(location = 0) out vec4 color; " +
        "void main() { color = vColor; }";

    private readonly BoxField _field;
    private readonly FlatHierarchy _hierarchy;
    private readonly SDL_GPUDevice* _device;
    private readonly SDL_GPUTransferBuffer* _transfer;
    private readonly SDL_GPUTexture* _color;
    private readonly SDL_GPUTexture* _depth;
    private readonly SDL_GPUGraphicsPipeline* _pipeline;
    private readonly SDL_GPUBufferBinding[] _buffers;

    public VulkanFloor(BoxField field)
    {
        _ = App.HasDisplay;
        _field = field;
        _hierarchy = new(field);
        _device = SDL_CreateGPUDevice(SDL_GPUShaderFormat.SDL_GPU_SHADERFORMAT_SPIRV, false, "vulkan");
        var transfer = new SDL_GPUTransferBufferCreateInfo { size = (uint)(field.Count * sizeof(Matrix4x4)) };
        _transfer = _device is not null
            ? SDL_CreateGPUTransferBuffer(_device, &transfer)
            : throw new MissingPeerException("no Vulkan driver: sudo apt install libvulkan1 mesa-vulkan-drivers");
        _color = NewTexture(ColorFormat, SDL_GPUTextureUsageFlags.SDL_GPU_TEXTUREUSAGE_COLOR_TARGET);
        _depth = NewTexture(DepthFormat, SDL_GPUTextureUsageFlags.SDL_GPU_TEXTUREUSAGE_DEPTH_STENCIL_TARGET);
        _buffers =
        [
            NewBuffer<Vector3>(field.Corners),
            NewBuffer<Color>(field.Colors),
            NewBuffer<Matrix4x4>(_hierarchy.World),
            NewBuffer<ushort>(field.Indices),
        ];
        _pipeline = NewPipeline();
    }

    public void MoveAll()
    {
        _hierarchy.MoveAll();
        var commands = SDL_AcquireGPUCommandBuffer(_device);
        Upload<Matrix4x4>(commands, _buffers[2].buffer, _hierarchy.World);
        var color = new SDL_GPUColorTargetInfo
        {
            texture = _color,
            load_op = SDL_GPULoadOp.SDL_GPU_LOADOP_CLEAR,
            clear_color = new() { a = 1 },
        };
        var depth = new SDL_GPUDepthStencilTargetInfo
        {
            texture = _depth,
            load_op = color.load_op,
            stencil_load_op = color.load_op,
            clear_depth = 1,
        };
        var pass = SDL_BeginGPURenderPass(commands, &color, 1, &depth);
        var projection = BoxField.Projection;
        SDL_BindGPUGraphicsPipeline(pass, _pipeline);
        SDL_PushGPUVertexUniformData(commands, 0, (nint)(&projection), (uint)sizeof(Matrix4x4));
        fixed (SDL_GPUBufferBinding* buffers = _buffers)
        {
            SDL_BindGPUVertexBuffers(pass, 0, buffers, 3);
            SDL_BindGPUIndexBuffer(pass, buffers + 3, SDL_GPUIndexElementSize.SDL_GPU_INDEXELEMENTSIZE_16BIT);
        }

        SDL_DrawGPUIndexedPrimitives(pass, (uint)_field.Indices.Length, (uint)_field.Count, 0, 0, 0);
        SDL_EndGPURenderPass(pass);
        Finish(commands);
    }

    public Image ReadScreen()
    {
        var commands = SDL_AcquireGPUCommandBuffer(_device);
        var pass = SDL_BeginGPUCopyPass(commands);
        var from = new SDL_GPUTextureRegion { texture = _color, w = Size, h = Size, d = 1 };
        var to = new SDL_GPUTextureTransferInfo { transfer_buffer = _transfer };
        SDL_DownloadFromGPUTexture(pass, &from, &to);
        SDL_EndGPUCopyPass(pass);
        Finish(commands);
        return new(
            Size,
            Size,
            PixelFormat.Rgba8,
            new ReadOnlySpan<byte>((void*)SDL_MapGPUTransferBuffer(_device, _transfer, false), Size * Size * 4));
    }

    public void Dispose() => SDL_DestroyGPUDevice(_device);

    private void Finish(SDL_GPUCommandBuffer* commands)
    {
        var fence = SDL_SubmitGPUCommandBufferAndAcquireFence(commands);
        SDL_WaitForGPUFences(_device, true, &fence, 1);
        SDL_ReleaseGPUFence(_device, fence);
    }

    private void Upload<T>(SDL_GPUCommandBuffer* commands, SDL_GPUBuffer* buffer, ReadOnlySpan<T> data)
        where T : unmanaged
    {
        data.CopyTo(new Span<T>((void*)SDL_MapGPUTransferBuffer(_device, _transfer, false), data.Length));
        SDL_UnmapGPUTransferBuffer(_device, _transfer);
        var pass = SDL_BeginGPUCopyPass(commands);
        var from = new SDL_GPUTransferBufferLocation { transfer_buffer = _transfer };
        var to = new SDL_GPUBufferRegion { buffer = buffer, size = (uint)MemoryMarshal.AsBytes(data).Length };
        SDL_UploadToGPUBuffer(pass, &from, &to, false);
        SDL_EndGPUCopyPass(pass);
    }

    private SDL_GPUBufferBinding NewBuffer<T>(ReadOnlySpan<T> data)
        where T : unmanaged
    {
        var usage = typeof(T) == typeof(ushort)
            ? SDL_GPUBufferUsageFlags.SDL_GPU_BUFFERUSAGE_INDEX
            : SDL_GPUBufferUsageFlags.SDL_GPU_BUFFERUSAGE_VERTEX;
        var info = new SDL_GPUBufferCreateInfo { usage = usage, size = (uint)(data.Length * sizeof(T)) };
        var buffer = SDL_CreateGPUBuffer(_device, &info);
        var commands = SDL_AcquireGPUCommandBuffer(_device);
        Upload(commands, buffer, data);
        Finish(commands);
        return new() { buffer = buffer };
    }

    private SDL_GPUTexture* NewTexture(SDL_GPUTextureFormat format, SDL_GPUTextureUsageFlags usage)
    {
        var info = new SDL_GPUTextureCreateInfo
        {
            format = format,
            usage = usage,
            width = Size,
            height = Size,
            layer_count_or_depth = 1,
            num_levels = 1,
        };
        return SDL_CreateGPUTexture(_device, &info);
    }

    private SDL_GPUShader* NewShader(string source, bool isVertex)
    {
        var path = Path.Combine(AppContext.BaseDirectory, isVertex ? "floor.vert" : "floor.frag");
        File.WriteAllText(path, source);
        Tool.Run("glslang-tools", "glslangValidator", "-V", path, "-o", path + ".spv");
        var code = File.ReadAllBytes(path + ".spv");
        fixed (byte* words = code, entry = "main\0"u8)
        {
            var info = new SDL_GPUShaderCreateInfo
            {
                code = words,
                code_size = (nuint)code.Length,
                entrypoint = entry,
                format = SDL_GPUShaderFormat.SDL_GPU_SHADERFORMAT_SPIRV,
                stage = isVertex
                    ? SDL_GPUShaderStage.SDL_GPU_SHADERSTAGE_VERTEX
                    : SDL_GPUShaderStage.SDL_GPU_SHADERSTAGE_FRAGMENT,
                num_uniform_buffers = isVertex ? 1u : 0,
            };
            return SDL_CreateGPUShader(_device, &info);
        }
    }

    private SDL_GPUGraphicsPipeline* NewPipeline()
    {
        const SDL_GPUVertexInputRate PerInstance = SDL_GPUVertexInputRate.SDL_GPU_VERTEXINPUTRATE_INSTANCE;
        var streams = stackalloc SDL_GPUVertexBufferDescription[]
        {
            new() { pitch = 12 },
            new() { slot = 1, pitch = 16, input_rate = PerInstance },
            new() { slot = 2, pitch = 64, input_rate = PerInstance },
        };
        var attributes = stackalloc SDL_GPUVertexAttribute[6];
        for (var location = 0u; location < 6; location++)
        {
            var format = location == 0
                ? SDL_GPUVertexElementFormat.SDL_GPU_VERTEXELEMENTFORMAT_FLOAT3
                : SDL_GPUVertexElementFormat.SDL_GPU_VERTEXELEMENTFORMAT_FLOAT4;
            attributes[location] = new()
            {
                location = location,
                buffer_slot = Math.Min(location, 2),
                format = format,
                offset = 16 * (Math.Max(location, 2) - 2),
            };
        }

        var target = new SDL_GPUColorTargetDescription { format = ColorFormat };
        var info = new SDL_GPUGraphicsPipelineCreateInfo
        {
            vertex_shader = NewShader(Vertex, isVertex: true),
            fragment_shader = NewShader(Fragment, isVertex: false),
            vertex_input_state = new()
            {
                vertex_buffer_descriptions = streams,
                num_vertex_buffers = 3,
                vertex_attributes = attributes,
                num_vertex_attributes = 6,
            },
            rasterizer_state = new() { cull_mode = SDL_GPUCullMode.SDL_GPU_CULLMODE_BACK, enable_depth_clip = true },
            depth_stencil_state = new()
            {
                enable_depth_test = true,
                enable_depth_write = true,
                compare_op = SDL_GPUCompareOp.SDL_GPU_COMPAREOP_LESS,
            },
            target_info = new()
            {
                color_target_descriptions = &target,
                num_color_targets = 1,
                has_depth_stencil_target = true,
                depth_stencil_format = DepthFormat,
            },
        };
        return SDL_CreateGPUGraphicsPipeline(_device, &info);
    }
}
