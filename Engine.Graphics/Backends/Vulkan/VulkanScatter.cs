using Engine.Graphics.Devices;
using SDL;
using static SDL.SDL3;

namespace Engine.Graphics.Backends.Vulkan;

/// <summary>Runs Scatter.comp, which puts the pieces of a <see cref="ScatterList"/> into a table.</summary>
internal sealed unsafe class VulkanScatter(SDL_GPUDevice* device) : IDisposable
{
    /// <summary>The longest storage buffer that every driver binds.</summary>
    public const int MostBytes = 1 << 27;

    private const int LeastBytes = 1 << 20;

    // Read now, as the first scatter may fall in a steady frame, which must not allocate.
    private readonly byte[] _rowsCode = Read("ScatterRows.spv");
    private readonly byte[] _wordsCode = Read("ScatterWords.spv");
    private SDL_GPUComputePipeline* _rows;
    private SDL_GPUComputePipeline* _words;
    private SDL_GPUBuffer* _list;
    private int _listBytes;

    public void Upload(SDL_GPUCopyPass* pass, SDL_GPUTransferBufferLocation source, int bytes)
    {
        if (bytes > _listBytes)
        {
            GrowList(bytes);
        }

        var target = new SDL_GPUBufferRegion { buffer = _list, size = (uint)bytes };
        SDL_UploadToGPUBuffer(pass, &source, &target, false);
    }

    /// <summary>Applies the list that was uploaded last.</summary>
    public void Run(SDL_GPUCommandBuffer* commands, VulkanTable table, int pieces)
    {
        ref var pipeline = ref table.HoldsRows ? ref _rows : ref _words;
        if (pipeline is null)
        {
            pipeline = CreatePipeline(table.HoldsRows ? _rowsCode : _wordsCode);
        }

        var target = new SDL_GPUStorageTextureReadWriteBinding { texture = table.Handle };
        var list = _list;
        var pass = SDL_BeginGPUComputePass(commands, &target, 1, null, 0);
        SDL_BindGPUComputePipeline(pass, pipeline);
        SDL_BindGPUComputeStorageBuffers(pass, 0, &list, 1);
        SDL_DispatchGPUCompute(pass, ScatterList.GroupsFor(pieces), 1, 1);
        SDL_EndGPUComputePass(pass);
    }

    public void Dispose()
    {
        SDL_ReleaseGPUComputePipeline(device, _rows);
        SDL_ReleaseGPUComputePipeline(device, _words);
        SDL_ReleaseGPUBuffer(device, _list);
    }

    private static byte[] Read(string name)
    {
        using var stream = typeof(VulkanScatter).Assembly.GetManifestResourceStream(name)!;
        var code = new byte[stream.Length];
        stream.ReadExactly(code);
        return code;
    }

    private void GrowList(int bytes)
    {
        var info = new SDL_GPUBufferCreateInfo
        {
            size = Math.Max(LeastBytes, BitOperations.RoundUpToPowerOf2((uint)bytes)),
            usage = SDL_GPUBufferUsageFlags.SDL_GPU_BUFFERUSAGE_COMPUTE_STORAGE_READ,
        };
        var grown = SDL_CreateGPUBuffer(device, &info);
        if (grown is null)
        {
            throw SdlRuntime.Failure($"create {info.size} bytes for uploads");
        }

        SDL_ReleaseGPUBuffer(device, _list);
        _list = grown;
        _listBytes = (int)info.size;
    }

    private SDL_GPUComputePipeline* CreatePipeline(byte[] code)
    {
        fixed (byte* words = code, entry = "main\0"u8)
        {
            var info = new SDL_GPUComputePipelineCreateInfo
            {
                code = words,
                code_size = (nuint)code.Length,
                entrypoint = entry,
                format = SDL_GPUShaderFormat.SDL_GPU_SHADERFORMAT_SPIRV,
                num_readonly_storage_buffers = 1,
                num_readwrite_storage_textures = 1,
                threadcount_x = ScatterList.GroupSize,
                threadcount_y = 1,
                threadcount_z = 1,
            };
            var pipeline = SDL_CreateGPUComputePipeline(device, &info);
            return pipeline is not null
                ? pipeline
                : throw SdlRuntime.Failure("create the pipeline that updates tables");
        }
    }
}
