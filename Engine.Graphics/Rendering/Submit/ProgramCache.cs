using Engine.Core.Diagnostics;
using Engine.Graphics.Devices;
using Engine.Graphics.Rendering.Phases;
using Engine.Graphics.Rendering.Retained;
using Engine.Graphics.Shaders;

namespace Engine.Graphics.Rendering.Submit;

/// <summary>A program compiled for one choice of per-instance uniforms and textures.</summary>
internal sealed record ProgramVariant(VariantKey Key, TranslatedProgram Translated, DeviceProgram Program);

/// <summary>One device's programs and pipelines.</summary>
internal sealed class ProgramCache(Device device) : IDeviceLimits, IDisposable
{
    private const int LeastCapacity = 2048;
    private const int AllFeatures = ~0;

    private readonly Dictionary<(ProgramInterface Program, VariantKey Key), ProgramVariant> _variants = [];
    private readonly Dictionary<(ProgramInterface Program, VariantKey Key), bool> _available = [];
    private readonly Dictionary<PipelineDescription, DevicePipeline> _pipelines = [];
    private readonly Dictionary<ProgramInterface, ShaderProgram> _owners = [];
    private int _capacity = LeastCapacity;
    private bool _wasJustEmptied;
    private bool _hasNewOwners;

    /// <summary>Tools put a filter here for the length of a frame.</summary>
    public Device Device { get; set; } = device;

    /// <summary>Rises when things that it handed out have been disposed.</summary>
    public int Epoch { get; private set; }

    public int Count => _pipelines.Count + _variants.Count;

    public IEnumerable<ProgramVariant> Variants => _variants.Values;

    public bool HasMultiDraw => Device.HasMultiDraw;

    /// <summary>With no compiler at hand, a variant that was cached with every uniform per instance serves.</summary>
    public ulong AvailableMask(DrawState state, ulong wanted, int colorTargets)
    {
        if (Device.HasCompiler || IsAvailable(state.Use!.Program, ForAnyTextures(state, wanted, colorTargets)))
        {
            return wanted;
        }

        return state.Use.Interface.InstanceableMask & ~state.FromView;
    }

    /// <summary>
    /// The variant for a state's draws. It may have more texture sets and features than the key asks for.
    /// </summary>
    public ProgramVariant VariantFor(DrawState state, VariantKey key)
    {
        var program = state.Use!.Program;
        var forAnyTextures = ForAnyTextures(state, key.PerInstance, key.ColorTargets);
        if (!Device.HasCompiler && !IsAvailable(program, key))
        {
            return VariantFor(program, forAnyTextures);
        }

        // A game that ships its shaders must be able to draw scenes that it did not meet while they were gathered.
        if (Device.IsCachingForShipping && !_variants.ContainsKey((program.Interface, key)))
        {
            var forAnyValues = forAnyTextures with
            {
                PerInstance = program.Interface.InstanceableMask & ~state.FromView,
            };
            Device.CacheProgram(program.Translate(Device.Dialect, forAnyTextures).Description);
            Device.CacheProgram(program.Translate(Device.Dialect, forAnyValues).Description);
        }

        return VariantFor(program, key);
    }

    public ProgramVariant VariantFor(ShaderProgram program, VariantKey key)
    {
        if (!_variants.TryGetValue((program.Interface, key), out var variant))
        {
            using var compiling = Profiler.Scope($"Compile {program.Label}");
            var translated = program.Translate(Device.Dialect, key);
            variant = new(key, translated, Device.CreateProgram(translated.Description));
            _variants[(program.Interface, key)] = variant;
            _hasNewOwners |= _owners.TryAdd(program.Interface, program);
        }

        return variant;
    }

    public DevicePipeline PipelineFor(in PipelineDescription description)
    {
        if (!_pipelines.TryGetValue(description, out var pipeline))
        {
            using var creating = Profiler.Scope("Create pipeline");
            pipeline = Device.CreatePipeline(description);
            _pipelines[description] = pipeline;
        }

        return pipeline;
    }

    /// <summary>
    /// Call between frames. Animated state would fill it without end, so now and then it starts again.
    /// </summary>
    public void Trim()
    {
        if (_hasNewOwners)
        {
            DropReplacedVersions();
        }

        // What one frame needed must fit.
        if (_wasJustEmptied)
        {
            _capacity = Math.Max(LeastCapacity, 2 * Count);
        }

        _wasJustEmptied = Count > _capacity;
        if (_wasJustEmptied)
        {
            Dispose();
            Epoch++;
        }
    }

    public void Dispose()
    {
        foreach (var pipeline in _pipelines.Values)
        {
            pipeline.Dispose();
        }

        foreach (var variant in _variants.Values)
        {
            variant.Program.Dispose();
        }

        _pipelines.Clear();
        _variants.Clear();
        _available.Clear();
        _owners.Clear();
    }

    private static VariantKey ForAnyTextures(DrawState state, ulong mask, int colorTargets)
    {
        var features = state.Use!.Program.SwitchedTexture is null ? 0 : AllFeatures;
        return new(mask, colorTargets, state.SwitchedTextures, TextureGroup.MostSetsFor(state), features);
    }

    private bool IsAvailable(ShaderProgram program, VariantKey key)
    {
        if (!_available.TryGetValue((program.Interface, key), out var isAvailable))
        {
            isAvailable = Device.CanCreateProgram(program.Translate(Device.Dialect, key).Description);
            _available[(program.Interface, key)] = isAvailable;
            _hasNewOwners |= _owners.TryAdd(program.Interface, program);
        }

        return isAvailable;
    }

    private void DropReplacedVersions()
    {
        _hasNewOwners = false;
        foreach (var (version, program) in _owners)
        {
            if (version != program.Interface)
            {
                Drop(version);
            }
        }
    }

    private void Drop(ProgramInterface version)
    {
        foreach (var (key, variant) in _variants.Where(pair => pair.Key.Program == version))
        {
            foreach (var (pipelineKey, pipeline) in _pipelines.Where(pair => pair.Key.Program == variant.Program))
            {
                pipeline.Dispose();
                _pipelines.Remove(pipelineKey);
            }

            variant.Program.Dispose();
            _variants.Remove(key);
        }

        foreach (var key in _available.Keys.Where(key => key.Program == version))
        {
            _available.Remove(key);
        }

        _owners.Remove(version);
        Epoch++;
    }
}
