using System.Diagnostics;
using Engine.Graphics.Devices;
using Engine.Graphics.Rendering.Phases;
using Engine.Graphics.Rendering.Retained;
using Engine.Graphics.Resources;
using Engine.Graphics.Shaders;
using Engine.Graphics.Shapes;

namespace Engine.Graphics.Rendering.Submit;

/// <summary>
/// Stands in for the drawing of views while a renderer warms a world. It draws one instance with each pipeline that
/// has not been used so, since many drivers finish compiling only at the first draw.
/// </summary>
internal sealed class WarmUp
{
    private readonly HashSet<Job> _done = [];
    private readonly HashSet<Job> _met = [];
    private long _start;
    private TimeSpan _timeLimit;
    private int _epoch;
    private int _left;
    private bool _hasWorked;

    /// <summary>The share of the present step's jobs that are done.</summary>
    public float Progress => _left == 0 ? 1 : 1 - ((float)_left / _met.Count);

    public void StartStep(TimeSpan timeLimit, int programEpoch)
    {
        if (programEpoch != _epoch)
        {
            _done.Clear();
            _epoch = programEpoch;
        }

        _met.Clear();
        _start = Stopwatch.GetTimestamp();
        _timeLimit = timeLimit;
        _left = 0;
        _hasWorked = false;
    }

    public void WarmEffect(ShaderProgram program, View view, Blend blend, Action draw, Device device)
    {
        var state = new PipelineState { Blend = blend };
        var target = view.TargetOnDevice.Layout;
        Run(new(program.Interface, default, state, target, null, default, IsMirrored: false), draw, device);
    }

    /// <summary>Warms each command of a phase, in every variant that a part of its items could need.</summary>
    public void WarmPhase(Scene scene, RenderPhase phase, View view, ResourceCache cache, Action<CallList> draw)
    {
        var target = view.TargetOnDevice.Layout;
        var mixes = FeatureMixes(scene);
        foreach (var command in phase.Commands)
        {
            if (command.Batch is not { Shape: { } shape, State: var state })
            {
                continue;
            }

            var layout = CallList.BindShape(command.Batch, cache).Layout;
            var isMirrored = state.IsMirrored != view.IsMirrored;
            foreach (var variant in VariantsWithin(CallList.VariantOf(command, target), mixes))
            {
                var job = new Job(
                    state.Use!.Interface, variant, state.Render.Pipeline, target, layout, shape.Primitive, isMirrored);
                Run(job, () => DrawOnce(new OneInstance(phase, command), variant, draw), cache.Device);
            }
        }
    }

    private static void DrawOnce(RenderPhase phase, VariantKey variant, Action<CallList> draw)
    {
        var list = new CallList(phase) { Variant = variant };
        try
        {
            draw(list);
        }
        finally
        {
            list.Release();
        }
    }

    /// <summary>The features that a draw can have: those of any of the scene's batches, taken together.</summary>
    private static HashSet<int> FeatureMixes(Scene scene)
    {
        HashSet<int> mixes = [];
        for (var id = 0; id < scene.Batches.IdLimit; id++)
        {
            if (scene.Batches[new(id)] is { Textures.Features: var features } && !mixes.Contains(features))
            {
                mixes.UnionWith([features, .. mixes.Select(other => other | features)]);
            }
        }

        return mixes;
    }

    /// <summary>A view that sees fewer items may need fewer texture sets, and fewer features.</summary>
    private static IEnumerable<VariantKey> VariantsWithin(VariantKey whole, HashSet<int> mixes)
    {
        yield return whole;

        // Features of 0 are another program's, unless this one has none either.
        var within = mixes.Where(mix => mix == whole.Features || (mix != 0 && (mix & ~whole.Features) == 0));
        foreach (var features in within)
        {
            foreach (var size in TextureGroup.CompiledSizes)
            {
                var sets = Math.Min(size, whole.TextureSets);
                var switched = sets > 1 ? whole.SwitchedTextures : 0;
                yield return whole with { TextureSets = sets, SwitchedTextures = switched, Features = features };
            }
        }
    }

    private void Run(in Job job, Action draw, Device device)
    {
        if (!_met.Add(job) || _done.Contains(job))
        {
            return;
        }

        // Each step does one job at least, so that warming always ends.
        if (_hasWorked && Stopwatch.GetElapsedTime(_start) >= _timeLimit)
        {
            _left++;
            return;
        }

        draw();
        device.WaitIdle();
        _done.Add(job);
        _hasWorked = true;
    }

    private readonly record struct Job(
        ProgramInterface Program,
        VariantKey Variant,
        PipelineState State,
        TargetLayout Target,
        VertexLayout? Vertices,
        Primitive Primitive,
        bool IsMirrored);

    /// <summary>A phase with only the first instance of another's command.</summary>
    private sealed class OneInstance : RenderPhase
    {
        private readonly DrawCommand[] _commands;
        private readonly InstanceTable[] _tables = [new()];

        public OneInstance(RenderPhase source, DrawCommand command)
        {
            _commands = [command with { Table = 0, FirstWord = 0, Count = 1 }];
            _tables[0].ReplaceFrom(
                0, source.Tables[command.Table].Words.Slice(command.FirstWord, command.Layout.Width));
        }

        public override ReadOnlySpan<DrawCommand> Commands => _commands;

        public override ReadOnlySpan<InstanceTable> Tables => _tables;

        public override void Clear() => throw new NotSupportedException();

        public override void Add(ItemId item, Batch batch, PhaseContext context) => throw new NotSupportedException();

        public override void Remove(ItemId item) => throw new NotSupportedException();

        public override void Commit(PhaseContext context) => throw new NotSupportedException();
    }
}
