using Engine.Core.Hierarchy;
using Engine.Graphics.Devices;
using Engine.Graphics.Rendering;
using Engine.Graphics.Rendering.Drawing;
using Engine.Graphics.Rendering.Scenes;
using Engine.Graphics.Shapes;

namespace Engine.Inspector.Entities;

/// <summary>What becomes of one of a node's shapes. Item is null when the node draws nothing.</summary>
internal sealed record DrawReport(string Title, Item? Item, Part? Part, List<string> Findings);

/// <summary>Says why a node is or is not drawn, and batched, from the draw lists of a dry run.</summary>
internal sealed class DrawDiagnosis(Node node, Renderer renderer)
{
    private const int MaxReports = 12;

    private readonly Scene _scene = Scene.Of(node.World);

    public List<DrawReport> Run()
    {
        try
        {
            return Diagnose();
        }
        catch (Exception error) when (error is GraphicsException or ObjectDisposedException)
        {
            // A game may leave its world unfit to draw between frames, and mend it in its next update.
            return [new("What it passes down", null, null, [$"The world cannot be drawn as it stands between frames. {error.Message}"])];
        }
    }

    private static bool Holds(DrawList list, in DrawCommand command, int node)
    {
        var width = 1 + BitOperations.PopCount(command.Mask);
        for (var i = 0; command.Batch.Shape is not null && i < command.Count; i++)
        {
            if (list.Words[command.FirstWord + (i * width)] == node)
            {
                return true;
            }
        }

        return false;
    }

    private static List<string> Differences(Batch one, Batch other)
    {
        var (a, b) = (one.Look, other.Look);
        var isSameProgram = a.Key.Use == b.Key.Use;
        (bool Differs, string What)[] parts =
        [
            (one.Shape != other.Shape, "shape (equal shapes must be the same object)"),
            (!isSameProgram, "program"),
            (isSameProgram && !a.Textures.SequenceEqual(b.Textures), "textures"),
            (a.Key.Layers != b.Key.Layers, "layers"),
            (a.Key.Order != b.Key.Order, "draw order"),
            (a.Key.SortLayer != b.Key.SortLayer, "sort layer"),
            (a.Key.HasNoShadow != b.Key.HasNoShadow, "casting shadows"),
            (a.Key.IsMirrored != b.Key.IsMirrored, "mirroring (a negative scale)"),
            (isSameProgram && a.Key.FromView != b.Key.FromView, "which uniforms the camera supplies"),
        ];
        return
        [
            .. parts.Where(part => part.Differs).Select(part => part.What),
            .. Origins.Differences(a.Key.State.Table, b.Key.State.Table).Select(item => $"state {item}"),
            .. a.Key.Use!.Interface.Uniforms.Where((_, i) => isSameProgram && a.SharedRows[i] != b.SharedRows[i]).Select(uniform => $"uniform {uniform.Name}, which cannot be per instance"),
        ];
    }

    private List<DrawReport> Diagnose()
    {
        _scene.Update();
        var reports = Items().Take(MaxReports).ToList();
        if (reports.Count == 0)
        {
            return [new("What it passes down", null, null, [WhyNothing()])];
        }

        renderer.DryRun(node.World, (view, list) =>
        {
            if (!view.IsShadow)
            {
                reports.ForEach(report => Explain(report, view, list));
            }
        });
        return reports;
    }

    private IEnumerable<DrawReport> Items()
    {
        var items = new List<Item>();
        for (var item = _scene.Sequence.FirstItem(node.Id); item != 0; item = _scene.Store.NextOf(item))
        {
            items.Add(_scene.Store.Items[item]);
        }

        // Emitted parts come last.
        var parts = items.Count > 0 && node.Entity.TryGet<EmittedParts>(out var emitted) ? emitted.Parts : [];
        foreach (var (i, item) in items.Index())
        {
            if (_scene.Store.Batches[item.Batch].Shape is { } shape)
            {
                var at = i - (items.Count - parts.Count);
                yield return at < 0 ? new($"{shape}", item, null, []) : new($"{parts[at].Emitter} part {at + 1} of {parts.Count}", item, parts[at].Part, []);
            }
        }
    }

    private string WhyNothing() => node.IsWorld ? "Every root entity inherits these."
        : node.Lineage.FirstOrDefault(holder => !holder.Entity.IsEnabled) is { IsWorld: false } disabled
            ? $"Not drawn: {(disabled == node ? "it" : $"its ancestor {disabled.Title}")} is disabled."
            : $"Not drawn: it has no {nameof(Shape)}, and no component that makes one.";

    private void Explain(DrawReport report, View view, DrawList list)
    {
        var batch = _scene.Store.Batches[report.Item!.Value.Batch];
        var (key, camera) = (batch.Look.Key, view.Camera.IsAlive ? $"the camera of {view.Camera}" : "the default view");
        var commands = list.Commands.ToArray();
        var own = Array.FindIndex(commands, command => command.Batch == batch && Holds(list, command, node.Id));
        var hidden = (key.Layers & view.Layers) == 0 ? $"it is on layers 0x{key.Layers:X}, and that draws 0x{view.Layers:X}"
            : own < 0 ? "its bounds are outside the view, so it is culled"
            : WhyInvisible(batch, view);
        if (hidden is not null)
        {
            report.Findings.Add($"Not drawn by {camera}: {hidden}.");
        }
        else if (commands[own].Count > 1)
        {
            report.Findings.Add($"Drawn by {camera}, in one batch of {commands[own].Count} instances.");
        }
        else
        {
            report.Findings.Add($"Drawn by {camera}, in a draw call of its own.");
            report.Findings.Add($"Not batched: {WhyAlone(batch, commands.Where((other, i) => i != own && other.Batch.Shape is not null), view)}.");
        }
    }

    private string? WhyInvisible(Batch batch, View view)
    {
        var (state, shape) = (batch.Look.Key.State, batch.Shape!);
        var matrix = HierarchySystem.Of(node.World).Transforms.Matrices[node.Id].ToMatrix();
        return !float.IsFinite(Vector4.Sum(matrix.X + matrix.Y + matrix.Z + matrix.W)) ? "its world matrix holds something that is not a number"
            : (matrix.X, matrix.Y, matrix.Z) == default ? "it, or an ancestor, has a scale of zero. Start from Transform.Identity"
            : shape.VertexCount == 0 || shape.InstanceCount == 0 ? "its shape has no vertices or no instances"
            : state.Pipeline.Cull == CullMode.Both && shape.Primitive <= Primitive.TriangleFan ? "its state culls both faces"
            : view.WholeTarget.Intersect(state.Table.Scissor ?? StateTable.NoScissor).Intersect(state.Table.Viewport ?? view.Viewport).IsEmpty ? "its scissor and viewport leave no pixel"
            : state.Pipeline is { DepthTest: true, DepthFunction: CompareFunction.Never } ? "its depth test never passes"
            : null;
    }

    private string WhyAlone(Batch batch, IEnumerable<DrawCommand> others, View view)
    {
        if (!renderer.IsBatching)
        {
            return "batching is switched off";
        }

        var nearest = others.Select(other => (Command: other, Differences: Differences(batch, other.Batch))).OrderBy(pair => pair.Differences.Count).FirstOrDefault();
        if (nearest.Differences is null)
        {
            return "nothing else is drawn there";
        }

        var other = new Node(node.World, nearest.Command.Batch.Record(nearest.Command.Sample)[0]).Title;
        return nearest.Differences.Count > 0 ? $"the most alike is {other}, which differs in {string.Join("; ", nearest.Differences)}"
            : view.Target.DepthFormat is null ? $"{other} is alike, but a target with no depth is drawn in tree order, and other draws lie between them"
            : batch.Look.Key.Order == DrawOrder.BackToFront ? $"{other} is alike, but both are sorted by distance, and other draws lie between them"
            : !batch.Look.Key.State.IsOpaque || batch.Look.Key.Order != DrawOrder.Tree ? $"{other} is alike, but draws that are not opaque keep their order, and other draws lie between them"
            : $"{other} is alike, but a clear or a draw that is not opaque lies between them in the tree";
    }
}
