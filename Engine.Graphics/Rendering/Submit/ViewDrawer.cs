using System.Runtime.InteropServices;
using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Rendering.Phases;
using Engine.Graphics.Rendering.Retained;
using Engine.Graphics.Rendering.Tools;
using Engine.Graphics.Resources;
using Engine.Graphics.Shapes;

namespace Engine.Graphics.Rendering.Submit;

/// <summary>Turns some phases of a view into device calls. All that can fail is done before the pass begins.</summary>
internal sealed class ViewDrawer(ResourceCache cache, ProgramCache programs, DevicePass pass)
{
    private readonly CallInputs _inputs = new(cache);
    private Device _device = cache.Device;
    private Bound _bound;

    /// <summary>False for the plain path, which sends each draw's uniforms anew.</summary>
    public bool IsBatching { get; set; } = true;

    /// <summary>The view's draw list must be up to date.</summary>
    public void Draw(Scene scene, DeviceView onDevice, View view, PhaseSet phases, in ViewClears clears)
    {
        _device = cache.Device;
        if (pass.WarmUp is { } warmUp)
        {
            Warm(warmUp, scene, onDevice, view, phases);
            return;
        }

        var filter = _device as DeviceFilter;
        filter?.OnView(view, onDevice, phases);
        var tables = scene.MirrorOn<DeviceScene>(cache);
        try
        {
            Prepare(scene, tables, onDevice, view, phases);
            pass.Start(tables, view, clears);
            for (var i = 0; i < onDevice.Phases.Length; i++)
            {
                if (Has(phases, i))
                {
                    DrawPhase(scene, onDevice.Phases[i], view, filter);
                }
            }

            pass.Finish(view);
        }
        finally
        {
            Close();
        }
    }

    private static bool Has(PhaseSet phases, int number) => ((int)phases & (1 << number)) != 0;

    private static long PrimitivesIn(Topology topology, long vertices) => Math.Max(0, topology switch
    {
        Topology.Triangles => vertices / 3,
        Topology.TriangleStrip => vertices - 2,
        Topology.Lines => vertices / 2,
        Topology.LineStrip => vertices - 1,
        _ => vertices,
    });

    private void Close()
    {
        pass.Close();
        _inputs.Clear();
        _bound = default;
    }

    private void Warm(WarmUp warmUp, Scene scene, DeviceView onDevice, View view, PhaseSet phases)
    {
        var tables = scene.MirrorOn<DeviceScene>(cache);
        Prepare(scene, tables, onDevice, view, PhaseSet.None);
        for (var i = 0; i < onDevice.Phases.Length; i++)
        {
            if (Has(phases, i))
            {
                warmUp.WarmPhase(scene, onDevice.Phases[i].Phase, view, cache, DrawAlone);
            }
        }

        void DrawAlone(CallList list)
        {
            try
            {
                list.Prepare(scene, view, IsBatching, cache, programs);
                _inputs.Prepare(scene, list, view);
                pass.Start(tables, view, default);
                DrawPhase(scene, list, view, null);
            }
            finally
            {
                Close();
            }
        }
    }

    private void Prepare(Scene scene, DeviceScene tables, DeviceView onDevice, View view, PhaseSet phases)
    {
        onDevice.List.ShowPoses(scene);
        scene.Uniforms.CopyValues();
        scene.ApplyView(view.Uniforms);
        tables.Upload(scene);
        for (var i = 0; i < onDevice.Phases.Length; i++)
        {
            if (Has(phases, i))
            {
                onDevice.Phases[i].Prepare(scene, view, IsBatching, cache, programs);
                _inputs.Prepare(scene, onDevice.Phases[i], view);
            }
        }
    }

    private void DrawPhase(Scene scene, CallList list, View view, DeviceFilter? filter)
    {
        var commands = list.Phase.Commands;
        foreach (ref readonly var call in list.Calls)
        {
            ref readonly var command = ref commands[call.Command];
            var state = command.Batch.State;
            filter?.OnCall(call, command);
            if (call.Pipelines is null)
            {
                pass.Clear(view, view.ScissorOf(state.Render.Table), state.Clear);
                continue;
            }

            if (call.Pipelines.Main is null)
            {
                continue;
            }

            pass.Open(view, list.Instances(command.Table));
            if (!TryBind(scene, call, command, view))
            {
                continue;
            }

            if (call.CommandCount > 1)
            {
                DrawMany(call, command, list.IndirectCommands);
            }
            else
            {
                DrawOne(call, command);
            }
        }
    }

    /// <summary>False if the state leaves no pixel to draw.</summary>
    private bool TryBind(Scene scene, in Call call, in DrawCommand command, View view)
    {
        if (_bound.Generation != pass.Generation)
        {
            _bound = new() { Generation = pass.Generation };
        }

        var state = command.Batch.State;
        if (_bound.Render != state.Render && !TrySetArea(state.Render, view))
        {
            return false;
        }

        var variant = call.Pipelines!.Variant;
        SetPipeline(call.Pipelines.Main!);
        var isNewProgram = !ReferenceEquals(_bound.Variant, variant);
        if (isNewProgram || !ReferenceEquals(_bound.State, state) || !IsBatching)
        {
            _bound.State = state;
            _bound.Variant = variant;
            _device.SetUniforms(_inputs.Block(scene, command, variant.Translated, view, _bound.Viewport));
            pass.Counts.UniformUploads++;
        }

        if (isNewProgram || _bound.FirstTexture != call.FirstTexture)
        {
            _bound.FirstTexture = call.FirstTexture;
            _inputs.BindTextures(call);
            pass.Counts.TextureBinds += call.TextureCount;
        }

        if (_bound.Geometry != call.Shape.Geometry)
        {
            _bound.Geometry = call.Shape.Geometry;
            _device.SetGeometry(call.Shape.Geometry);
        }

        return true;
    }

    private bool TrySetArea(RenderState state, View view)
    {
        ref readonly var table = ref state.Table;
        var scissor = view.ScissorOf(table);
        if (scissor.IsEmpty)
        {
            return false;
        }

        _bound.Render = state;
        _bound.Viewport = view.ViewportOf(table);
        _device.SetViewport(_bound.Viewport, table.DepthRange?.Near ?? 0, table.DepthRange?.Far ?? 1);
        _device.SetScissor(scissor);
        return true;
    }

    private void SetPipeline(DevicePipeline pipeline)
    {
        if (_bound.Pipeline != pipeline)
        {
            _bound.Pipeline = pipeline;
            _device.SetPipeline(pipeline);
            pass.Counts.PipelineBinds++;
        }
    }

    private void DrawMany(in Call call, in DrawCommand first, DeviceBuffer commands)
    {
        var width = first.Layout.Width;
        _device.DrawMany(commands, call.FirstIndirect, call.CommandCount, first.FirstWord % width, width);
        pass.Counts.DrawCalls++;
        pass.Counts.Shapes += call.Instances;
        pass.Counts.Vertices += call.Vertices;
        pass.Counts.Primitives += PrimitivesIn(call.Pipelines!.Topology, call.Vertices);
    }

    private void DrawOne(in Call call, in DrawCommand command)
    {
        var width = command.Layout.Width;
        var pipelines = call.Pipelines!;
        pass.Counts.Shapes += command.Count;
        if (CanDrawTogether(call, command))
        {
            DrawRanges(call, command.Count, command.FirstWord, width);
            return;
        }

        for (var instance = 0; instance < command.Count; instance++)
        {
            var word = command.FirstWord + (instance * width);
            SetPipeline(pipelines.Main!);
            DrawRanges(call, 1, word, recordWords: 0);
            if (pipelines.ForBackFaces is { } forBackFaces)
            {
                SetPipeline(forBackFaces);
                DrawRanges(call, 1, word, recordWords: 0);
            }
        }
    }

    // Range by range across all items is another order than item by item, and only opaque draws may be reordered.
    private static bool CanDrawTogether(in Call call, in DrawCommand command)
    {
        var ranges = CollectionsMarshal.AsSpan(call.Shape.Ranges);
        foreach (ref readonly var range in ranges)
        {
            if (range.InstanceCount is not null)
            {
                return false;
            }
        }

        return call.Pipelines!.ForBackFaces is null && (ranges.Length == 1 || command.Batch.State.Render.IsOpaque);
    }

    private void DrawRanges(in Call call, int items, int firstWord, int recordWords)
    {
        foreach (ref readonly VertexRange range in CollectionsMarshal.AsSpan(call.Shape.Ranges))
        {
            var instances = range.InstanceCount ?? items;
            _device.Draw(new(range.First, range.Count, instances, firstWord, recordWords, call.Shape.BaseVertex));
            pass.Counts.DrawCalls++;
            pass.Counts.Vertices += (long)range.Count * instances;
            pass.Counts.Primitives += PrimitivesIn(call.Pipelines!.Topology, range.Count) * instances;
        }
    }

    /// <summary>What the device has bound.</summary>
    private struct Bound
    {
        public int Generation;
        public RenderState? Render;
        public PixelRect Viewport;
        public DevicePipeline? Pipeline;
        public ProgramVariant? Variant;
        public DrawState? State;
        public int FirstTexture;
        public DeviceGeometry? Geometry;
    }
}
