using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using SDL;
using static SDL.SDL3;

namespace Engine.Graphics.Backends.Vulkan;

internal sealed unsafe class VulkanProgram : DeviceProgram
{
    private readonly SDL_GPUDevice* _device;

    public VulkanProgram(SDL_GPUDevice* device, ProgramDescription description, (byte[] Vertex, byte[] Fragment) code)
    {
        _device = device;
        Description = description;
        Vertex = Create(code.Vertex, description.Vertex, isVertex: true);
        Fragment = Create(code.Fragment, description.Fragment, isVertex: false);
    }

    public ProgramDescription Description { get; }

    public SDL_GPUShader* Vertex { get; }

    public SDL_GPUShader* Fragment { get; }

    public override void Dispose()
    {
        SDL_ReleaseGPUShader(_device, Vertex);
        SDL_ReleaseGPUShader(_device, Fragment);
    }

    private SDL_GPUShader* Create(byte[] code, StageDescription stage, bool isVertex)
    {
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
                num_samplers = (uint)stage.TextureSlots.Length,
                num_storage_textures = isVertex ? 3u : 0,
                num_uniform_buffers = isVertex ? 2u : 1,
            };
            var shader = SDL_CreateGPUShader(_device, &info);
            return shader is not null
                ? shader
                : throw SdlRuntime.Failure($"create the {stage.Name} shader of program \"{Description.Label}\"");
        }
    }
}

internal sealed unsafe class VulkanPipeline : DevicePipeline
{
    private readonly SDL_GPUDevice* _device;

    public VulkanPipeline(SDL_GPUDevice* device, in PipelineDescription description, SDL_GPUTextureFormat depthStencil)
    {
        var state = description.EffectiveState;
        var target = description.Target;
        var program = (VulkanProgram)description.Program;
        program.Description.RequireOutputsFit(target);
        _device = device;
        Program = program.Description;
        StencilReference = state.FrontStencil.Reference;
        var weighsByAlpha = state.Blend.SourceColor is BlendFactor.ConstantAlpha or BlendFactor.OneMinusConstantAlpha ||
            state.Blend.DestinationColor is BlendFactor.ConstantAlpha or BlendFactor.OneMinusConstantAlpha;
        var (r, g, b, a) = state.BlendColor;
        BlendConstants = weighsByAlpha ? new() { r = a, g = a, b = a, a = a } : new() { r = r, g = g, b = b, a = a };
        var streams = description.Vertices.Streams.Select(StreamOf).ToArray();
        var attributes = Array.ConvertAll(
            description.Vertices.Elements,
            element =>
                new SDL_GPUVertexAttribute
                {
                    location = (uint)element.Location,
                    buffer_slot = (uint)element.Stream,
                    format = element.ToSdl(),
                    offset = (uint)element.Offset,
                });
        var colors = target.Colors
            .Select((format, i) => new SDL_GPUColorTargetDescription
            {
                format = format.ToSdl(depthStencil),
                blend_state = BlendOf(state, format, (program.Description.ColorOutputs & (1 << i)) != 0),
            })
            .ToArray();
        fixed (SDL_GPUVertexBufferDescription* firstStream = streams)
        fixed (SDL_GPUVertexAttribute* firstAttribute = attributes)
        fixed (SDL_GPUColorTargetDescription* firstColor = colors)
        {
            var info = new SDL_GPUGraphicsPipelineCreateInfo
            {
                vertex_shader = program.Vertex,
                fragment_shader = program.Fragment,
                vertex_input_state = new()
                {
                    vertex_buffer_descriptions = firstStream,
                    num_vertex_buffers = (uint)streams.Length,
                    vertex_attributes = firstAttribute,
                    num_vertex_attributes = (uint)attributes.Length,
                },
                primitive_type = description.Topology.ToSdl(),
                rasterizer_state = RasterizerOf(state, description.Topology),
                multisample_state = new()
                {
                    sample_count = VulkanEnums.SampleCount(target.Samples),
                    enable_alpha_to_coverage = state.AlphaToCoverage && colors.Length > 0,
                },
                depth_stencil_state = DepthStencilOf(state),
                target_info = new()
                {
                    color_target_descriptions = firstColor,
                    num_color_targets = (uint)colors.Length,
                    has_depth_stencil_target = target.Depth is not null,
                    depth_stencil_format = target.Depth?.ToSdl(depthStencil) ?? default,
                },
            };
            Handle = SDL_CreateGPUGraphicsPipeline(device, &info);
            if (Handle is null)
            {
                throw SdlRuntime.Failure($"create a pipeline for program \"{Program.Label}\"");
            }
        }
    }

    public SDL_GPUGraphicsPipeline* Handle { get; }

    public ProgramDescription Program { get; }

    public SDL_FColor BlendConstants { get; }

    public byte StencilReference { get; }

    public override void Dispose() => SDL_ReleaseGPUGraphicsPipeline(_device, Handle);

    private static SDL_GPUVertexBufferDescription StreamOf(VertexStream stream, int slot) => new()
    {
        slot = (uint)slot,
        pitch = stream.Step == VertexStep.Constant ? 0 : (uint)stream.Stride,
        input_rate = stream.Step == VertexStep.PerVertex
            ? SDL_GPUVertexInputRate.SDL_GPU_VERTEXINPUTRATE_VERTEX
            : SDL_GPUVertexInputRate.SDL_GPU_VERTEXINPUTRATE_INSTANCE,
    };

    private static SDL_GPUColorTargetBlendState BlendOf(PipelineState state, PixelFormat format, bool writes) => new()
    {
        enable_blend = writes && !format.IsInteger && state.Blend != Blend.Opaque,
        src_color_blendfactor = state.Blend.SourceColor.ToSdl(),
        dst_color_blendfactor = state.Blend.DestinationColor.ToSdl(),
        color_blend_op = state.Blend.ColorEquation.ToSdl(),
        src_alpha_blendfactor = state.Blend.SourceAlpha.ToSdl(),
        dst_alpha_blendfactor = state.Blend.DestinationAlpha.ToSdl(),
        alpha_blend_op = state.Blend.AlphaEquation.ToSdl(),
        enable_color_write_mask = true,
        color_write_mask = writes ? (SDL_GPUColorComponentFlags)state.ColorMask : 0,
    };

    private static SDL_GPURasterizerState RasterizerOf(in PipelineState state, Topology topology) => new()
    {
        cull_mode = state.Cull switch
        {
            CullMode.Back => SDL_GPUCullMode.SDL_GPU_CULLMODE_BACK,
            CullMode.Front => SDL_GPUCullMode.SDL_GPU_CULLMODE_FRONT,
            _ => SDL_GPUCullMode.SDL_GPU_CULLMODE_NONE,
        },
        front_face = state.FrontFace == FrontFace.Clockwise
            ? SDL_GPUFrontFace.SDL_GPU_FRONTFACE_CLOCKWISE
            : SDL_GPUFrontFace.SDL_GPU_FRONTFACE_COUNTER_CLOCKWISE,
        enable_depth_bias = topology.HasFaces && (state.OffsetFactor != 0 || state.OffsetUnits != 0),
        depth_bias_constant_factor = state.OffsetUnits,
        depth_bias_slope_factor = state.OffsetFactor,
        enable_depth_clip = true,
    };

    private static SDL_GPUDepthStencilState DepthStencilOf(in PipelineState state) => new()
    {
        enable_depth_test = state.DepthTest,
        enable_depth_write = state.DepthTest && state.DepthWrite,
        compare_op = state.DepthFunction.ToSdl(),
        enable_stencil_test = state.FrontStencil != Stencil.Off || state.BackStencil != Stencil.Off,
        front_stencil_state = FaceOf(state.FrontStencil),
        back_stencil_state = FaceOf(state.BackStencil),
        compare_mask = state.FrontStencil.ReadMask,
        write_mask = state.FrontStencil.WriteMask,
    };

    private static SDL_GPUStencilOpState FaceOf(Stencil stencil) =>
        new()
        {
            compare_op = stencil.Function.ToSdl(),
            pass_op = stencil.Pass.ToSdl(),
            fail_op = stencil.Fail.ToSdl(),
            depth_fail_op = stencil.DepthFail.ToSdl(),
        };
}
