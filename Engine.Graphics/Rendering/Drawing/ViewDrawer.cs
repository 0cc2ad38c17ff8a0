using System.Runtime.InteropServices;
using Engine.Core.Data;
using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using Engine.Graphics.Rendering.Scenes;
using Engine.Graphics.Rendering.Tools;
using Engine.Graphics.Resources;
using Engine.Graphics.Shapes;

namespace Engine.Graphics.Rendering.Drawing;

/// <summary>Turns a draw list into device calls. All that can fail is done before the pass begins.</summary>
internal sealed class ViewDrawer(ResourceCache cache, ProgramCache programs) : IDisposable
{
    /// <summary>Counts since the renderer last reset them.</summary>
    public FrameStatistics Counts;

    private readonly LookInputs _inputs = new(cache);
    private readonly PartialClear _partialClear = new(programs);
    private Device _device = cache.Device;
    private (DeviceBuffer Instances, DeviceBuffer Transforms, DeviceBuffer Values) _tables;
    private ClearValues _waitingClear;
    private bool _isInPass;
    private Bound _bound;

    /// <param name="scene">The scene.</param>
    /// <param name="mirror">Its tables, up to date.</param>
    /// <param name="list">What the view draws.</param>
    /// <param name="view">The view.</param>
    /// <param name="wholeClear">For the whole target, first.</param>
    /// <param name="viewportClear">For the viewport, second.</param>
    /// <param name="isBatching">Whether the list was built with batching.</param>
    public void Draw(Scene scene, SceneMirror mirror, DrawList list, View view, in ClearValues wholeClear, in ClearValues viewportClear, bool isBatching)
    {
        _device = cache.Device;
        var filter = _device as DeviceFilter;
        filter?.OnView(view, list);
        Prepare(scene, list, view);
        (_tables, _waitingClear) = ((list.Table.Buffer, mirror.Transforms.Buffer, mirror.Values.Buffer), default);
        try
        {
            Clear(view, view.WholeTarget, wholeClear);
            Clear(view, view.Viewport, viewportClear);
            foreach (ref var command in list.Commands)
            {
                filter?.OnCommand(command);
                if (isBatching && command.Look == _bound.Look && command.Plain.Pipeline is { } pipeline && pipeline == _bound.Pipeline && _isInPass)
                {
                    DrawPlain(command);
                }
                else if (command.Batch.Shape is null)
                {
                    ref readonly var table = ref command.Batch.Look.Key.State.Table;
                    Clear(view, (table.Viewport ?? view.Viewport).Intersect(table.Scissor ?? StateTable.NoScissor), command.Batch.Look.Clear);
                }
                else if (Bind(command, view, scene.Values, isBatching))
                {
                    Submit(command);
                }
            }

            BeginPass(view);
        }
        finally
        {
            EndPass();
        }

        Counts.Culled += list.Culled;
        foreach (var color in view.Mirror.Colors)
        {
            color.RefreshMipmaps();
        }
    }

    public void Dispose() => _partialClear.Dispose();

    private void Prepare(Scene scene, DrawList list, View view)
    {
        var purpose = new PreparedDraw.Purpose(programs, programs.Epoch, view.Mirror.Layout, 0, view.IsMirrored);
        var edits = Edits.Count;
        var unchanged = list.Prepared.Edits == edits && PreparedDraw.AreSame(list.Prepared.Purpose, purpose) ? list.Prepared.Commands : 0;
        Look? look = null;
        list.Prepared = default;
        foreach (ref var command in list.Commands)
        {
            var (batch, isStale) = (command.Batch, --unchanged < 0);
            if ((!isStale && command.Look == look) || batch.Shape is null)
            {
                continue;
            }

            try
            {
                if (isStale)
                {
                    command.Prepared = PreparedDraw.For(batch, purpose with { Mask = command.Mask }, cache);
                    command.Plain = command.Prepared is { BackPipeline: null, Binding.Ranges: [{ InstanceCount: null } range] } plain
                        ? (plain.Pipeline, plain.Binding.Geometry, range.First, range.Count, plain.Topology, plain.Binding.BaseVertex)
                        : default;
                }

                if (batch.Look != look)
                {
                    _inputs.Prepare(look = batch.Look, view);
                }
            }
            catch (Exception error) when (error is ArgumentException or InvalidOperationException || error.GetType() == typeof(GraphicsException))
            {
                var entity = scene.Hierarchy.World.EntityAt(scene.Hierarchy.Tree.EntityOf(batch.Record(command.Sample)[0]));
                throw new GraphicsException($"Cannot draw {entity} with program \"{batch.Look.Key.Use!.Program.Label}\": {error.Message}", error);
            }
        }

        list.Prepared = (purpose, edits, list.Commands.Length);
    }

    private void Clear(View view, PixelRect area, ClearValues clear)
    {
        var layout = view.Mirror.Layout;
        clear = new(layout.Colors.Length > 0 ? clear.Color : null, layout.Depth is not null ? clear.Depth : null, layout.Depth is { HasStencil: true } ? clear.Stencil : null);
        area = area.Intersect(view.WholeTarget);
        if (clear.IsEmpty || area.IsEmpty)
        {
            return;
        }

        if (area == view.WholeTarget)
        {
            EndPass();
            _waitingClear = new(clear.Color ?? _waitingClear.Color, clear.Depth ?? _waitingClear.Depth, clear.Stencil ?? _waitingClear.Stencil);
            return;
        }

        BeginPass(view);
        _partialClear.Draw(view, area, clear);
        _bound = default;
        Counts.DrawCalls++;
    }

    private void BeginPass(View view)
    {
        if (!_isInPass)
        {
            _device.BeginPass(view.Mirror.Framebuffer, _waitingClear);
            (_isInPass, _waitingClear, _bound) = (true, default, default);
            _device.SetTables(_tables.Instances, _tables.Transforms, _tables.Values);
            Counts.Passes++;
        }
    }

    private void EndPass()
    {
        if (_isInPass)
        {
            _isInPass = false;
            _device.EndPass();
        }
    }

    /// <summary>Returns whether there is anything to draw.</summary>
    private bool Bind(in DrawCommand command, View view, ValueTable values, bool isBatching)
    {
        var (look, prepared) = (command.Batch.Look, command.Prepared!);
        if (prepared.Pipeline is null)
        {
            return false;
        }

        BeginPass(view);
        if (_bound.State != look.Key.State)
        {
            ref readonly var table = ref look.Key.State.Table;
            var (viewport, scissor) = (table.Viewport ?? view.Viewport, view.WholeTarget.Intersect(table.Scissor ?? StateTable.NoScissor));

            // Wide points and lines would otherwise spill out of the viewport.
            scissor = scissor.Intersect(viewport);
            if (scissor.IsEmpty)
            {
                return false;
            }

            _device.SetViewport(viewport, table.DepthRange?.Near ?? 0, table.DepthRange?.Far ?? 1);
            _device.SetScissor(scissor);
            (_bound.State, _bound.Viewport) = (look.Key.State, viewport);
        }

        SetPipeline(prepared.Pipeline);
        if (_bound.Look != look || !ReferenceEquals(_bound.Variant, prepared.Variant) || !isBatching)
        {
            (_bound.Look, _bound.Variant) = (look, prepared.Variant);
            _device.SetUniforms(_inputs.Block(command, view, _bound.Viewport, values));
            Counts.TextureBinds += _inputs.BindTextures(look, view);
            Counts.UniformUploads++;
        }

        if (_bound.Geometry != prepared.Binding.Geometry)
        {
            _device.SetGeometry(_bound.Geometry = prepared.Binding.Geometry);
        }

        return true;
    }

    private void SetPipeline(DevicePipeline pipeline)
    {
        if (_bound.Pipeline != pipeline)
        {
            _device.SetPipeline(_bound.Pipeline = pipeline);
            Counts.PipelineBinds++;
        }
    }

    private void Submit(in DrawCommand command)
    {
        var prepared = command.Prepared!;
        var ranges = CollectionsMarshal.AsSpan(prepared.Binding.Ranges);
        var width = command.Width;
        Counts.Shapes += command.Count;

        // Range by range across all entities is another order than entity by entity, and only opaque draws may be reordered.
        var isTogether = prepared.BackPipeline is null && (ranges.Length == 1 || command.Batch.Look.Key.State.IsOpaque);
        foreach (var range in ranges)
        {
            isTogether &= range.InstanceCount is null;
        }

        for (var entity = 0; entity < (isTogether ? 1 : command.Count); entity++)
        {
            SetPipeline(prepared.Pipeline!);
            DrawRanges(ranges, prepared, isTogether ? command.Count : 1, command.FirstWord + (entity * width), isTogether ? width : 0);
            if (prepared.BackPipeline is not null)
            {
                SetPipeline(prepared.BackPipeline);
                DrawRanges(ranges, prepared, 1, command.FirstWord + (entity * width), 0);
            }
        }
    }

    private void DrawRanges(ReadOnlySpan<VertexRange> ranges, PreparedDraw prepared, int entities, int firstWord, int recordWords)
    {
        foreach (var range in ranges)
        {
            Draw(new(range.First, range.Count, range.InstanceCount ?? entities, firstWord, recordWords, prepared.Binding.BaseVertex), prepared.Topology);
        }
    }

    private void DrawPlain(in DrawCommand command)
    {
        _bound.Geometry = null;
        _device.SetGeometry(command.Plain.Geometry);
        Counts.Shapes += command.Count;
        Draw(new(command.Plain.First, command.Plain.Count, command.Count, command.FirstWord, command.Width, command.Plain.BaseVertex), command.Plain.Topology);
    }

    private void Draw(in DrawCall call, Topology topology)
    {
        _device.Draw(call);
        Counts.DrawCalls++;
        Counts.Vertices += (long)call.Count * call.Instances;
        Counts.Primitives += (long)call.Instances * Math.Max(0, topology switch
        {
            Topology.Triangles => call.Count / 3,
            Topology.TriangleStrip => call.Count - 2,
            Topology.Lines => call.Count / 2,
            Topology.LineStrip => call.Count - 1,
            _ => call.Count,
        });
    }

    private struct Bound
    {
        public RenderState? State;
        public PixelRect Viewport;
        public DevicePipeline? Pipeline;
        public ProgramVariant? Variant;
        public Look? Look;
        public DeviceGeometry? Geometry;
    }
}
