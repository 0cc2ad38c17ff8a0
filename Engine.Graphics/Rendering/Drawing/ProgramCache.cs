using Engine.Graphics.Devices;
using Engine.Graphics.Rendering.Scenes;
using Engine.Graphics.Shaders;

namespace Engine.Graphics.Rendering.Drawing;

/// <summary>A program compiled for one choice of per-instance uniforms.</summary>
internal sealed record ProgramVariant(TranslatedProgram Translated, DeviceProgram Program);

/// <summary>One device's programs and pipelines.</summary>
internal sealed class ProgramCache(Device device) : IDisposable
{
    private const int LeastCapacity = 2048;

    private readonly Dictionary<(ProgramInterface Program, ulong Mask, int ColorTargets), ProgramVariant> _variants = [];
    private readonly Dictionary<(ProgramInterface Program, ulong Mask, int ColorTargets), bool> _available = [];
    private readonly Dictionary<(DeviceProgram Program, int Layout, Topology, PipelineState, int Target), DevicePipeline> _pipelines = [];
    private readonly Dictionary<object, int> _layoutNumbers = new(ReferenceEqualityComparer.Instance);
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

    /// <summary>The uniforms to make per instance. With no compiler at hand, a variant that was cached with all of them serves.</summary>
    public ulong MaskFor(Look look, bool isBatching, int colorTargets)
    {
        var use = look.Key.Use!;
        var mask = ((isBatching ? use.Varying : 0) | use.AlwaysPerInstance | look.Key.Repeated) & ~look.Key.FromView;
        if (!_available.TryGetValue((use.Interface, mask, colorTargets), out var isAvailable))
        {
            _hasNewOwners |= _owners.TryAdd(use.Interface, use.Program);
            _available[(use.Interface, mask, colorTargets)] = isAvailable = Device.CanCreateProgram(use.Program.Translate(Device.Dialect, mask, colorTargets).Description);
        }

        return isAvailable ? mask : use.Interface.InstanceableMask & ~look.Key.FromView;
    }

    public ProgramVariant VariantFor(ShaderProgram program, ulong mask, ulong fromView, int colorTargets)
    {
        if (!_variants.TryGetValue((program.Interface, mask, colorTargets), out var variant))
        {
            var translated = program.Translate(Device.Dialect, mask, colorTargets);
            _variants[(program.Interface, mask, colorTargets)] = variant = new(translated, Device.CreateProgram(translated.Description));
            if ((program.Interface.InstanceableMask & ~fromView) is var all && all != mask)
            {
                Device.CacheProgram(program.Translate(Device.Dialect, all, colorTargets).Description);
            }
        }

        return variant;
    }

    public DevicePipeline PipelineFor(in PipelineDescription description)
    {
        var key = (description.Program, NumberOf(description.Vertices), description.Topology, description.State, NumberOf(description.Target));
        if (!_pipelines.TryGetValue(key, out var pipeline))
        {
            _pipelines[key] = pipeline = Device.CreatePipeline(description);
        }

        return pipeline;
    }

    /// <summary>Call between frames. Animated state would fill it without end, so now and then it starts again.</summary>
    public void Trim()
    {
        if (_hasNewOwners)
        {
            DropReplacedVersions();
        }

        _capacity = _wasJustEmptied ? Math.Max(LeastCapacity, 2 * Count) : _capacity;
        _wasJustEmptied = Count > _capacity;
        if (_wasJustEmptied)
        {
            Dispose();
            Epoch++;
        }
    }

    public void Dispose()
    {
        foreach (var created in _pipelines.Values.Concat<DeviceObject>(_variants.Values.Select(variant => variant.Program)))
        {
            created.Dispose();
        }

        _pipelines.Clear();
        _variants.Clear();
        _available.Clear();
        _owners.Clear();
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

    private int NumberOf(object layout) => _layoutNumbers.TryAdd(layout, _layoutNumbers.Count) ? _layoutNumbers.Count - 1 : _layoutNumbers[layout];
}
